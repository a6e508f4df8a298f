import { Alphabet } from '../../boolean/alphabet';
import { namesIn } from '../../synthesis/isolate';
import { USUAL_EFFORT, Translations } from '../../synthesis/translations';
import { type WholeVerdict, wholeVerdict } from '../../synthesis/verdict';
import { isWrittenAsGr1 } from '../properties/as-written';
import type { Context } from '../question';
import { readSubject, type Subject } from '../subject';
import type { Game } from './game';
import { routesOf } from './read-game';

/** Part of a GR(1) specification as it stands; after an exact rewrite; or, as far as we know, not by itself. */
export type StatementVerdict = 'written' | 'buchi' | 'beyond';

export function statementVerdict(subject: Subject, { budget }: Context): StatementVerdict {
  const property = readSubject(subject, new Alphabet(budget));
  if (isWrittenAsGr1({ kind: 'and', operands: [property] })) return 'written';
  // The verdict on the whole may not need this one, so a large statement must not hold it up.
  return new Translations(namesIn(property), budget).isBuchi(property, USUAL_EFFORT / 20)
    ? 'buchi'
    : 'beyond';
}

/** The verdict on the whole. Unless it is GR(1), the statements that are no Büchi conditions are to blame. */
export function specificationVerdict(game: Game, { budget }: Context): WholeVerdict & { blamed: number[] } {
  const routes = routesOf(game, budget);
  const verdict = wholeVerdict(routes);
  const { specification, translations } = routes;
  const isToBlame = (index: number): boolean =>
    !translations.isBuchi(specification.statements[index].property, USUAL_EFFORT / 4);
  return { ...verdict, blamed: verdict.isGr1 ? [] : [...game.statements.keys()].filter(isToBlame) };
}
