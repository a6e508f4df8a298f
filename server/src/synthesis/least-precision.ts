import { stateCount } from '../automata/automaton';
import { colorRange } from '../automata/parity';
import { LIMITS } from '../base/limits';
import { type Approximated, firstProof } from './realize';
import type { Route, Routes } from './routes';
import { effortAt, USUAL_EFFORT } from './translations';

/** Each odd color costs a counter, and counters multiply. */
const MOST_COLORS = 16;
/** An automaton of the whole with at most this many states is so quick to approximate that it goes first. */
const FEW_STATES = 50;
/** The statements may be unrealizable at every n, so they have only this lead on the whole, or one for each. */
const PATIENCE = 4;

/**
 * Raises n until an underapproximation is realizable, and yields the least n of each route that it finds,
 * each better than the last. Statement by statement is best: the result is small, and keeps the user's text.
 */
export async function* realizablePrecisions(routes: Routes): AsyncGenerator<Approximated> {
  const { translations, specification, isOneAutomaton } = routes;
  const effortFor = (n: number): number => Math.max(effortAt(n), USUAL_EFFORT / 4);
  const works = async (route: Route, n: number): Promise<boolean> => {
    const whole = route === 'whole' ? routes.wholeAutomaton(effortFor(n)) : undefined;
    if (whole && colorRange(whole.parity).highest > MOST_COLORS) return false;
    return (
      n <= LIMITS.precision && (await firstProof(routes, [route], 'under', n, effortFor(n))) !== undefined
    );
  };
  const least = async (route: Route, most: number): Promise<Approximated | undefined> => {
    for (let n = 1; n <= most; n++) if (await works(route, n)) return { route, n };
    return undefined;
  };

  const small = routes.wholeAutomaton(effortAt(1));
  const fallback =
    small && (isOneAutomaton || stateCount(small.parity) <= FEW_STATES)
      ? await least('whole', LIMITS.precision)
      : undefined;
  if (fallback) yield fallback;
  if (isOneAutomaton) return;

  const suspects = specification.statements.filter(({ property }) => !translations.isPlainlyBuchi(property));
  const lead = Math.max(PATIENCE, suspects.length);
  const best = await least('statements', lead + (fallback?.n ?? 0));
  if (best) yield best;
  if (best ?? fallback) return;

  for (let n = 1; n <= LIMITS.precision; n++) {
    for (const route of ['whole', ...routes.inParts()] as const) {
      const precision = route === 'statements' ? n + lead : n;
      if (await works(route, precision)) return yield { route, n: precision };
    }
  }
}
