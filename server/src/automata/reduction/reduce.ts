import type { ColoredEdge, Graph, ParityAutomaton } from '../automaton';
import { type BisimulationOptions, mergeBisimilar } from './bisimulation';
import {
  type Decomposition,
  decompose,
  highestNeeded,
  recolored,
} from '../cycles/alternating-cycle-decomposition';
import { redirect } from '../redirect';
import { mergeEquivalent } from './residuals';
import { trimmed } from './trim';
import { isWeak, minimizeWeak } from './weak';

export function trimmedDecomposition(
  graph: Graph<ColoredEdge>,
  decomposition = decompose(graph),
): Decomposition {
  const live = trimmed(decomposition);
  return live === graph ? decomposition : decompose(live);
}

/** Drops dead states, and merges bisimilar states and parallel edges. Nondeterminism is allowed. */
export function tidy(graph: Graph<ColoredEdge>, options?: BisimulationOptions): Graph<ColoredEdge> {
  return mergeBisimilar(recolored(trimmedDecomposition(graph), 0), options);
}

/** A small automaton for the same language, without dead states: the smallest, if the language is weak. */
export function reduce(parity: ParityAutomaton): ParityAutomaton {
  const decomposition = trimmedDecomposition(parity);
  return isWeak(decomposition) ? minimizeWeak(decomposition) : reduceNested(decomposition);
}

/** Reduces a trimmed automaton that is not weak. */
export function reduceNested(decomposition: Decomposition): ParityAutomaton {
  let current = mergeBisimilar(recolored(decomposition, 0), { isDeterministic: true });
  while (current.edges.length > 1) {
    const merged = mergeEquivalent(current);
    if (merged === current) break;
    current = tidy(merged, { isDeterministic: true });
  }
  return current;
}

/** The fewest colors that the automaton's cycles allow. Weak languages get Büchi's, other ties start at 0. */
export function withFewestColors(
  graph: Graph<ColoredEdge>,
  decomposition = decompose(graph),
): Graph<ColoredEdge> {
  const fromZero = highestNeeded(decomposition.nodes, 0) + 1;
  const fromOne = highestNeeded(decomposition.nodes, 1);
  const lowest = fromOne < fromZero || (fromOne === 2 && fromZero === 2) ? 1 : 0;
  return redirect(recolored(decomposition, lowest));
}
