import type { ColoredEdge, Graph, ParityAutomaton } from './automaton';
import { mergeBisimilar } from './bisimulation';
import { type ColorForest, colorForest, highestNeeded, recolored } from './cycle-forest';
import { redirect } from './redirect';
import { mergeEquivalent } from './residuals';
import { trimmed } from './trim';
import { isWeak, minimizeWeak } from './weak';

export function trimmedForest(graph: Graph<ColoredEdge>): ColorForest {
  const forest = colorForest(graph);
  const live = trimmed(forest);
  return live === graph ? forest : colorForest(live);
}

/** Drops dead states, and merges bisimilar states and parallel edges. Nondeterminism is allowed. */
export function tidy(graph: Graph<ColoredEdge>): Graph<ColoredEdge> {
  return mergeBisimilar(recolored(trimmedForest(graph), 0));
}

/** A small automaton for the same language, without dead states: the smallest, if the language is weak. */
export function reduce(parity: ParityAutomaton): ParityAutomaton {
  const forest = trimmedForest(parity);
  return isWeak(forest) ? minimizeWeak(forest) : reduceNested(forest);
}

/** Reduces a trimmed automaton that is not weak. */
export function reduceNested(forest: ColorForest): ParityAutomaton {
  let current = mergeBisimilar(recolored(forest, 0));
  while (current.edges.length > 1) {
    const merged = mergeEquivalent(current);
    if (merged === current) break;
    current = tidy(merged);
  }
  return current;
}

/** The fewest colors that the automaton's cycles allow. Weak languages get Büchi's, other ties start at 0. */
export function withFewestColors(graph: Graph<ColoredEdge>): Graph<ColoredEdge> {
  const forest = colorForest(graph);
  const fromZero = highestNeeded(forest.nodes, 0) + 1;
  const fromOne = highestNeeded(forest.nodes, 1);
  const lowest = fromOne < fromZero || (fromOne === 2 && fromZero === 2) ? 1 : 0;
  return redirect(recolored(forest, lowest));
}
