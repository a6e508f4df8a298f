import { colorRange } from '../automata/parity';
import { LIMITS } from '../base/limits';
import { type Approximated, firstProof } from './realize';
import type { Route, Routes } from './routes';
import { FIRST_EFFORT } from './translations';

/** Each odd color costs a counter, and counters multiply. */
const MOST_COLORS = 16;
/** How much further than the whole the statements are tried. They may be unrealizable at every n. */
const PATIENCE = 4;

/**
 * Raises n until an underapproximation is realizable, and yields the least n of each route that it finds,
 * each better than the last. Statement by statement is best: the result is small, and keeps the user's text.
 */
export async function* realizablePrecisions(routes: Routes): AsyncGenerator<Approximated> {
  const { translations } = routes;
  let fallback: Approximated | undefined;
  for (let n = 1, effort = FIRST_EFFORT / 2; n <= LIMITS.precision; n++, effort *= 2) {
    const works = async (route: Route): Promise<boolean> =>
      (await firstProof(routes, [route], 'under', n, effort)) !== undefined;
    const whole = fallback
      ? undefined
      : translations.automatonOf(routes.whole, routes.isOneAutomaton ? Infinity : effort);
    const isTooColorful = whole && colorRange(whole.parity).highest > MOST_COLORS;
    if (routes.isOneAutomaton && isTooColorful) return;
    if (!routes.isOneAutomaton && (await works('statements'))) return yield { route: 'statements', n };
    if (fallback) {
      if (n >= fallback.n + PATIENCE) return;
      continue;
    }
    const route = whole && !isTooColorful ? 'whole' : routes.inParts().find((each) => each !== 'statements');
    if (route && (await works(route))) yield (fallback = { route, n });
    if (fallback && routes.isOneAutomaton) return;
  }
}
