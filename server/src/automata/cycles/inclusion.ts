import { type Lasso, shortestForm } from '../../ltl/lasso';
import type { ColoredEdge, Graph, ParityAutomaton, Transition } from '../automaton';
import { type Cycle, EdgeIndex } from '../edge-index';
import { completed } from '../parity';
import { type Pair, product, type ProductOptions } from '../product';
import { runThrough, wordOf } from './walks';

export interface TwoColorEdge extends Transition {
  readonly colors: Pair;
}

export function twoColorProduct(
  first: Graph<ColoredEdge>,
  second: Graph<ColoredEdge>,
  starts: readonly Pair[],
  options?: ProductOptions,
): Graph<TwoColorEdge> {
  return product(
    first,
    second,
    starts,
    (to, guard, a, b): TwoColorEdge => ({
      to,
      guard,
      colors: [a.color, b.color],
    }),
    options,
  );
}

/** The largest cycles that side `accepting` (0 or 1) accepts and the other side rejects, with their highest colors. */
export function* disagreements(
  index: EdgeIndex<TwoColorEdge>,
  accepting: 0 | 1,
  within = index.cycles(),
): Generator<{ cycle: Cycle; highest: Pair }> {
  const pending = within.slice();
  for (const cycle of pending) {
    const highest: [number, number] = [-1, -1];
    for (const edge of cycle) {
      const { colors } = index.edges[edge];
      if (colors[0] % 2 === accepting) highest[0] = Math.max(highest[0], colors[0]);
      if (colors[1] % 2 !== accepting) highest[1] = Math.max(highest[1], colors[1]);
    }
    if (highest[0] < 0 || highest[1] < 0) continue;
    const rest = cycle.filter((edge) => {
      const { colors } = index.edges[edge];
      return colors[0] <= highest[0] && colors[1] <= highest[1];
    });
    if (rest.length === cycle.length) yield { cycle, highest };
    else for (const inner of index.cycles(rest)) pending.push(inner);
  }
}

/** A word that `inner` accepts and `outer` does not, if there is one. `inner` may be nondeterministic. */
export function wordOutside(inner: Graph<ColoredEdge>, outer: ParityAutomaton): Lasso | undefined {
  const index = new EdgeIndex(twoColorProduct(inner, completed(outer), [[0, 0]]));
  for (const { cycle, highest } of disagreements(index, 0)) {
    const goals = [0, 1].map((side) => (edge: number) => index.edges[edge].colors[side] === highest[side]);
    return shortestForm(wordOf(index, runThrough(index, [0], cycle, goals)));
  }
  return undefined;
}

export function areEquivalent(first: ParityAutomaton, second: ParityAutomaton): boolean {
  const index = new EdgeIndex(
    twoColorProduct(completed(first), completed(second), [[0, 0]], { isDeterministic: true }),
  );
  // Only a cycle on which the two colors differ somewhere can be accepted by one alone.
  const cycles = index
    .cycles()
    .filter((cycle) => cycle.some((edge) => index.edges[edge].colors[0] !== index.edges[edge].colors[1]));
  return disagreements(index, 0, cycles).next().done! && disagreements(index, 1, cycles).next().done!;
}
