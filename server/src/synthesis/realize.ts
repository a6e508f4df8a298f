import type { Direction } from '../approximation/choice';
import type { ParityAutomaton } from '../automata/automaton';
import { postorder } from '../base/fold';
import { LIMITS } from '../base/limits';
import { operandsOf } from '../ltl/formula';
import { hasAutomata } from '../model/parts';
import { asFormula, type Property } from '../model/property';
import { strictGameAsWritten } from './export/as-written';
import { winningPart } from './game/parity-game';
import { type GamesWith, type Solution, solve, upToMainGame } from './game/solve';
import { type GameInTurns, wonByTurns } from './game/turns';
import { type Route, Routes } from './routes';
import { winsByMirroring, withoutUnateSignals } from './shortcuts';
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

/** A verdict that may have come from an argument about the formula, and then has no strategy with it. */
export type Verdict = Decision | { readonly isRealizable: boolean; readonly method: 'mirroring' | 'unate' };

/** A formula with more parts seldom has a small automaton, so only the rivals try that. */
const LONGEST_FOR_AUTOMATON = 3000;
const RIVALS = { headStart: 400_000, share: 0.25 };

/** Decides realizability, or runs out of budget. No way is best for all input, so the first answer wins. */
export function decide(routes: Routes): Verdict {
  return raced<Verdict>(routes, function* (own) {
    const { specification } = own;
    const { budget } = own.translations;
    if (winsByMirroring(specification, budget)) return { method: 'mirroring', isRealizable: true };
    const simpler = withoutUnateSignals(specification, budget);
    return yield* otherWays(own, (effort) => {
      const decision =
        simpler && budget.attempt({ steps: effort }, () => onMonitors(new Routes(simpler, own.translations)));
      return decision && { method: 'unate', isRealizable: decision.isRealizable };
    });
  });
}

/** The same verdict with a strategy, which may take a game that the verdict did without. */
export function withStrategy(routes: Routes, verdict: Verdict): Decision {
  return verdict.method === 'mirroring' || verdict.method === 'unate'
    ? raced<Decision>(routes, otherWays)
    : (verdict as Decision);
}

function raced<Result>(
  routes: Routes,
  rival: (routes: Routes) => Generator<void, Result | Decision | undefined>,
): Result | Decision {
  const { translations, specification } = routes;
  if (routes.isOneAutomaton) return onAutomaton(routes, Infinity)!;
  // Such a game has no monitors that another way could spare.
  if (strictGameAsWritten(specification)) return onMonitors(routes, true);
  return translations.budget.race<Result | Decision>(
    () => onMonitors(routes),
    (own) => rival(new Routes(specification, Translations.for(specification, own))),
    RIVALS,
  );
}

function onMonitors(routes: Routes, isGr1 = routes.plainForm(effortAt(1)) !== undefined): Decision {
  const { translations, finer } = routes;
  const small = isGr1 || isLong(routes.whole) ? undefined : onAutomaton(routes, effortAt(1));
  if (small) return small;
  const solution = solve(translations.gameOf(finer), translations.budget);
  return { method: isGr1 ? 'exact' : 'symbolic', isRealizable: solution.isRealizable, solution };
}

function isLong(whole: Property): boolean {
  return !hasAutomata(whole) && postorder(asFormula(whole), operandsOf).length > LONGEST_FOR_AUTOMATON;
}

/** Monitors that mostly repeat each other make a hard game but a small product, and an approximation may have smaller monitors. */
function* otherWays<Result = never>(
  routes: Routes,
  shortcut?: (effort: number) => Result | undefined,
): Generator<void, Decision | Result | undefined> {
  const { translations } = routes;
  const { budget } = translations;
  const byTurns = (): GamesWith<GameInTurns> | false => {
    if (routes.plainForm(effortAt(1))) return false;
    const games = upToMainGame(translations.gameOf(routes.finer), budget);
    const main = wonByTurns(games.main);
    return main ? { ...games, main } : false;
  };
  let mayWinByTurns = true;
  for (let n = 1; n <= LIMITS.precision; n *= 2) {
    const effort = effortAt(n);
    const early = shortcut?.(effort);
    if (early) return early;
    if (mayWinByTurns) {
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
