import { automatonGame, type GameSite, gamesOf } from '../analysis/specification/game';
import { EXIT } from './exit';
import type { Item } from './items';
import type { Report } from './run';

export const NO_SPECIFICATION: Report = {
  notes: [
    'error: this is no specification: declare inputs and outputs, or give the automaton controllable-AP',
  ],
  exit: EXIT.no,
};

export function gameOfItem({ input: { document }, statement }: Item): GameSite | undefined {
  return statement ? automatonGame(document, statement) : gamesOf(document)[0];
}
