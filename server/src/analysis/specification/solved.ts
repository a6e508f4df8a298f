import type { Budget } from '../../base/budget';
import type { Model } from '../../model/model';
import { type Winner, winnerOf } from '../../synthesis/circuit/synthesize';
import { mayBeVacuous } from '../../synthesis/explain';
import { decide, type Verdict } from '../../synthesis/realize';
import { type Routes, routesOf } from '../../synthesis/routes';
import { keyOf } from '../keys';

export interface SolvedGame {
  readonly routes: Routes;
  readonly decision: Verdict;
  readonly mayBeVacuous: boolean;
}

interface Kept extends SolvedGame {
  readonly key: string;
  /** No further work has reordered its BDDs. */
  isUntouched: boolean;
  winner?: Winner;
}

/** The game that this thread solved last, since the questions that follow a verdict are about the same game. */
let kept: Kept | undefined;

function withKept<Result>(
  game: Model,
  budget: Budget,
  fits: (solved: Kept) => boolean,
  read: (solved: Kept) => Result,
): Result {
  const key = keyOf('', game);
  let solved = kept?.key === key && fits(kept) ? kept : undefined;
  // Work that is stopped can leave the BDDs in any state, so the game is kept only after success.
  kept = undefined;
  solved?.routes.translations.budget.renew(budget);
  if (!solved) {
    const routes = routesOf(game, budget);
    const decision = decide(routes);
    solved = {
      key,
      routes,
      decision,
      mayBeVacuous: decision.isRealizable && mayBeVacuous(routes, decision),
      isUntouched: true,
    };
  }
  const result = read(solved);
  kept = solved;
  return result;
}

/** For a reader that does no work on the game. */
export function solvedGame(game: Model, budget: Budget): SolvedGame {
  return withKept(
    game,
    budget,
    () => true,
    (solved) => solved,
  );
}

export function withSolved<Result>(
  game: Model,
  budget: Budget,
  read: (solved: SolvedGame) => Result,
): Result {
  return withKept(
    game,
    budget,
    () => true,
    (solved) => {
      solved.isUntouched = false;
      return read(solved);
    },
  );
}

/** A circuit depends on the order of the variables, so it is made from a game that is just as its verdict left it. */
export function withWinner<Result>(
  game: Model,
  budget: Budget,
  read: (winner: Winner, solved: SolvedGame) => Result,
): Result {
  return withKept(
    game,
    budget,
    ({ isUntouched, winner }) => isUntouched || winner !== undefined,
    (solved) => {
      solved.isUntouched = false;
      return read((solved.winner ??= winnerOf(solved.routes, solved.decision)), solved);
    },
  );
}
