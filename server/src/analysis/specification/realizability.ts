import type { Direction } from '../../approximation/approximate';
import { BudgetExceeded } from '../../base/budget';
import { printHoa } from '../../syntax/hoa/print';
import { controllerOf } from '../../synthesis/controller';
import { conflictingGuarantees, mayBeVacuous, vacuity } from '../../synthesis/explain';
import type { Vacuity } from '../../synthesis/game/plays';
import { realizablePrecisions } from '../../synthesis/least-precision';
import { type Approximated, decide } from '../../synthesis/realize';
import type { Context } from '../question';
import type { Game } from './game';
import { routesOf } from './read-game';

export interface Realizability {
  readonly isRealizable: boolean;
  readonly method: 'exact' | 'automaton' | Direction;
  /** Whether the language is GR(1), if the method showed it. */
  readonly isGr1?: boolean;
  /** The approximation that decided it. */
  readonly approximated?: Approximated;
  /** Whether the question `vacuousWin` is worth asking. */
  readonly mayBeVacuous: boolean;
}

export async function realizability(game: Game, { budget }: Context): Promise<Realizability> {
  const routes = routesOf(game, budget);
  const decision = await decide(routes);
  const { isRealizable, method } = decision;
  return {
    isRealizable,
    method,
    isGr1: method === 'automaton' ? decision.isGr1 : method === 'exact' || undefined,
    approximated: 'route' in decision ? { route: decision.route, n: decision.n } : undefined,
    mayBeVacuous: isRealizable && mayBeVacuous(routes, decision),
  };
}

/** Of a realizable specification that is not GR(1): the least realizable n of the routes found, the best first. */
export async function leastPrecisions(game: Game, { budget }: Context): Promise<Approximated[]> {
  const found: Approximated[] = [];
  await untilOutOfBudget(async () => {
    for await (const approximated of realizablePrecisions(routesOf(game, budget)))
      found.unshift(approximated);
  });
  return found;
}

export interface Conflict {
  /** Of the game's statements. */
  readonly indices: readonly number[];
  readonly isMinimal: boolean;
}

/** Of an unrealizable specification. */
export async function conflict(game: Game, { budget }: Context): Promise<Conflict> {
  let indices = [...game.statements.keys()].filter((index) => game.statements[index].role === 'guarantee');
  const isMinimal = await untilOutOfBudget(async () => {
    for await (const fewer of conflictingGuarantees(routesOf(game, budget))) indices = fewer;
  });
  return { indices, isMinimal };
}

/** Of a realizable specification. */
export async function vacuousWin(game: Game, { budget }: Context): Promise<Vacuity | undefined> {
  const routes = routesOf(game, budget);
  return vacuity(routes, await decide(routes));
}

/** A Mealy machine in HOA, unless the specification is unrealizable. */
export async function controller(game: Game, { budget }: Context): Promise<string | undefined> {
  const routes = routesOf(game, budget);
  const decision = await decide(routes);
  if (!decision.isRealizable) return undefined;
  return printHoa(controllerOf(routes, decision), { name: 'controller', controllable: game.outputs });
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
