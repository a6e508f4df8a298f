import type { Budget } from '../../base/budget';
import { Alphabet } from '../../boolean/alphabet';
import { Routes } from '../../synthesis/routes';
import type { Specification } from '../../synthesis/specification';
import { Translations } from '../../synthesis/translations';
import { readSubject } from '../subject';
import type { Game } from './game';

function readGame(game: Game, budget: Budget): Specification {
  const statements = game.statements.map(({ role, subject }) => ({
    role,
    property: readSubject(subject, new Alphabet(budget)),
  }));
  return { ...game, statements };
}

export function routesOf(game: Game, budget: Budget): Routes {
  return new Routes(readGame(game, budget), Translations.for(game, budget));
}
