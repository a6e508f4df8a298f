import { BudgetExceeded } from '../../base/budget';
import { LIMITS } from '../../base/limits';
import type { Model } from '../../model/model';
import { conflictingGuarantees, vacuity } from '../../synthesis/explain';
import type { Vacuity } from '../../synthesis/game/plays';
import { leastOn, realizablePrecisions } from '../../synthesis/least-precision';
import { type Approximated, type Verdict } from '../../synthesis/realize';
import { routesOf } from '../../synthesis/routes';
import { USUAL_EFFORT } from '../../synthesis/translations';
import type { Context } from '../question';
import { solvedGame, withSolved } from './solved';

export interface Realizability {
  readonly isRealizable: boolean;
  readonly method: Verdict['method'];
  /** Whether the language is GR(1), if the method showed it. */
  readonly isGr1?: boolean;
  /** The approximation that decided it. */
  readonly approximated?: Approximated;
  /** Whether the question `vacuousWin` is worth asking. */
  readonly mayBeVacuous: boolean;
}

export function realizability(game: Model, { budget }: Context): Realizability {
  const { decision, mayBeVacuous } = solvedGame(game, budget);
  const { isRealizable, method } = decision;
  return {
    isRealizable,
    method,
    isGr1: method === 'automaton' ? decision.isGr1 : method === 'exact' || undefined,
    approximated: 'route' in decision ? { route: decision.route, n: decision.n } : undefined,
    mayBeVacuous,
  };
}

/** Of a realizable specification that is not GR(1): the least realizable n of the routes found, the best first. */
export async function leastPrecisions(game: Model, { budget }: Context): Promise<Approximated[]> {
  const found: Approximated[] = [];
  await untilOutOfBudget(async () => {
    for await (const approximated of realizablePrecisions(routesOf(game, budget)))
      found.unshift(approximated);
  });
  return found;
}

/** The same for the automaton of the whole alone, if that is small enough to build. */
export async function leastWholePrecision(game: Model, { budget }: Context): Promise<number | undefined> {
  const routes = routesOf(game, budget);
  return routes.wholeAutomaton(USUAL_EFFORT) && (await leastOn(routes, 'whole', LIMITS.precision))?.n;
}

export interface Conflict {
  /** Of the game's statements. */
  readonly indices: readonly number[];
  readonly isMinimal: boolean;
}

/** Of an unrealizable specification. */
export async function conflict(game: Model, { budget }: Context): Promise<Conflict> {
  let indices = [...game.statements.keys()].filter(
    (index) => game.statements[index].role === 'guarantee' && !game.statements[index].isImplicit,
  );
  const isMinimal = await untilOutOfBudget(async () => {
    for (const fewer of conflictingGuarantees(routesOf(game, budget))) indices = fewer;
  });
  return { indices, isMinimal };
}

/** Of a realizable specification. */
export function vacuousWin(game: Model, { budget }: Context): Vacuity | undefined {
  return withSolved(game, budget, ({ routes, decision }) => vacuity(routes, decision));
}

/** Whether the work came to its end. */
async function untilOutOfBudget(work: () => Promise<void>): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if (error instanceof BudgetExceeded && error.resource !== 'cancelled') return false;
    throw error;
  }
}
