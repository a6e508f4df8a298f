import type { Alphabet } from '../boolean/alphabet';
import type { ColoredEdge, Graph } from './automaton';

function compareEdges(a: ColoredEdge, b: ColoredEdge): number {
  return a.to - b.to || a.color - b.color;
}

const MOST_FOR_INSERTION_SORT = 12;

/** Sorts the edges, and joins those with the same target and color. */
export function mergeEdges(alphabet: Alphabet, edges: readonly ColoredEdge[]): ColoredEdge[] {
  const merged: ColoredEdge[] = [];
  for (const edge of edges.length > MOST_FOR_INSERTION_SORT ? edges.toSorted(compareEdges) : edges) {
    let at = merged.length;
    while (at > 0 && compareEdges(merged[at - 1], edge) > 0) at--;
    if (at > 0 && compareEdges(merged[at - 1], edge) === 0) {
      merged[at - 1] = {
        to: edge.to,
        guard: alphabet.bdd.or(merged[at - 1].guard, edge.guard),
        color: edge.color,
      };
      continue;
    }
    for (let later = merged.length; later > at; later--) merged[later] = merged[later - 1];
    merged[at] = edge;
  }
  return merged;
}

/**
 * Sends every edge, and the start, to `replacement` of its target (-1 drops it). Keeps what is
 * reachable, numbered breadth first, with parallel edges joined.
 */
export function redirect(
  graph: Graph<ColoredEdge>,
  replacement: (state: number) => number = (state) => state,
): Graph<ColoredEdge> {
  const { alphabet, stateNames } = graph;
  const states = [replacement(0)];
  if (states[0] < 0) return { alphabet, edges: [[]], stateNames: undefined };
  const ids = new Array<number>(graph.edges.length).fill(-1);
  ids[states[0]] = 0;
  const edges: ColoredEdge[][] = [];
  for (const state of states) {
    const kept: ColoredEdge[] = [];
    for (const { to, guard, color } of graph.edges[state]) {
      const target = replacement(to);
      if (target < 0) continue;
      if (ids[target] < 0) ids[target] = states.push(target) - 1;
      kept.push({ to: ids[target], guard, color });
    }
    alphabet.budget.tick(kept.length);
    edges.push(mergeEdges(alphabet, kept));
  }
  return { alphabet, edges, stateNames: stateNames && states.map((state) => stateNames[state]) };
}
