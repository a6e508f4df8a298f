import type { Direction } from '../approximation/choice';
import type { ParityAutomaton } from '../automata/automaton';
import { LIMITS } from '../base/limits';
import { strictGameAsWritten } from './export/as-written';
import { winningPart } from './game/parity-game';
import { type GamesWith, type Solution, solve, upToMainGame } from './game/solve';
import { type GameInTurns, wonByTurns } from './game/turns';
import { type Route, Routes } from './routes';
import { effortAt, Translations } from './translations';

export interface Approximated {
  readonly route: Route;
  readonly n: number;
}

/** A verdict, with how it was found. */
export type Decision = { readonly isRealizable: boolean } &
  // The game on the monitors was solved. It is `exact` if their conditions show that it is GR(1).
  (
    | { readonly method: 'exact' | 'symbolic'; readonly solution: Solution }
    // Serving requests in turn wins that game.
    | {
        readonly method: 'turns';
        readonly games: GamesWith<GameInTurns>;
        readonly translations: Translations;
      }
    | ({ readonly method: Direction; readonly solution: Solution } & Approximated)
    // The game was played on the automaton of the whole.
    | {
        readonly method: 'automaton';
        readonly isGr1: boolean;
        readonly automaton: ParityAutomaton;
        readonly strategy?: ParityAutomaton;
      }
  );

/** The steps that the other ways get for each of the symbolic game's. */
const RIVALS_SHARE = 0.25;

/** Decides realizability, or runs out of budget. No way is best for all input, so the first answer wins. */
export function decide(routes: Routes): Decision {
  const { translations, specification, finer } = routes;
  const { budget } = translations;
  if (routes.isOneAutomaton) return onAutomaton(routes, Infinity)!;
  const isAsWritten = strictGameAsWritten(specification) !== undefined;
  const onMonitors = (): Decision => {
    const isGr1 = isAsWritten || routes.plainForm(effortAt(1)) !== undefined;
    const small = isGr1 ? undefined : onAutomaton(routes, effortAt(1));
    if (small) return small;
    const solution = solve(translations.gameOf(finer), budget);
    return { method: isGr1 ? 'exact' : 'symbolic', isRealizable: solution.isRealizable, solution };
  };
  // Such a game has no monitors that another way could spare.
  if (isAsWritten) return onMonitors();
  return budget.race(
    onMonitors,
    (own) => otherWays(new Routes(specification, Translations.for(specification, own))),
    RIVALS_SHARE,
  );
}

/** Monitors that mostly repeat each other make a hard game but a small product, and an approximation may have smaller monitors. */
function* otherWays(routes: Routes): Generator<void, Decision | undefined> {
  const { translations } = routes;
  const { budget } = translations;
  const byTurns = (): GamesWith<GameInTurns> | false => {
    const games = upToMainGame(translations.gameOf(routes.finer), budget);
    const main = wonByTurns(games.main);
    return main ? { ...games, main } : false;
  };
  let mayWinByTurns = true;
  for (let n = 1; n <= LIMITS.precision; n *= 2) {
    const effort = effortAt(n);
    if (mayWinByTurns && routes.plainForm(effortAt(1)) === undefined) {
      const games = budget.attempt({ steps: effort }, byTurns);
      if (games) return { method: 'turns', isRealizable: true, games, translations };
      mayWinByTurns = games === undefined;
      yield;
    }
    const whole = onAutomaton(routes, effort);
    if (whole) return whole;
    for (const direction of ['under', 'over'] as const) {
      yield;
      const solution = budget.attempt({ steps: effort }, () => routes.formulas.solutionAt(direction, n));
      const isRealizable = direction === 'under';
      if (solution?.isRealizable === isRealizable)
        return { method: direction, isRealizable, route: 'formulas', n, solution };
    }
    yield;
  }
  return undefined;
}

function onAutomaton(routes: Routes, effort: number): Decision | undefined {
  const whole = routes.wholeAutomaton(effort);
  return (
    whole &&
    routes.translations.budget.attempt({ steps: 4 * effort }, () => {
      const strategy = winningPart(whole.parity, routes.specification);
      return {
        method: 'automaton',
        isRealizable: strategy !== undefined,
        isGr1: whole.isGr1,
        automaton: whole.parity,
        strategy,
      };
    })
  );
}

/** The first route whose underapproximation for n is realizable. */
export async function realizableRoute(
  routes: Routes,
  candidates: readonly Route[],
  n: number,
  effort: number,
): Promise<Route | undefined> {
  const { translations } = routes;
  for (const route of candidates) {
    const approximation = await routes.approximated(route, 'under', n, effort);
    if (approximation && solve(translations.gameOf(approximation), translations.budget).isRealizable)
      return route;
  }
  return undefined;
}
