import type { Alphabet } from '../boolean/alphabet';
import type { ColoredEdge, Graph } from './automaton';

function compareEdges(a: ColoredEdge, b: ColoredEdge): number {
  return a.to - b.to || a.color - b.color;
}

const MOST_FOR_INSERTION_SORT = 24;

function isInOrder(edges: readonly ColoredEdge[]): boolean {
  for (let at = 1; at < edges.length; at++) if (compareEdges(edges[at - 1], edges[at]) >= 0) return false;
  return true;
}

/** Sorts the edges, and joins those with the same target and color. */
export function mergeEdges(alphabet: Alphabet, edges: readonly ColoredEdge[]): ColoredEdge[] {
  if (isInOrder(edges)) return edges.slice();
  const merged: ColoredEdge[] = [];
  const given = edges.length > MOST_FOR_INSERTION_SORT ? edges.toSorted(compareEdges) : edges;
  for (let next = 0; next < given.length; next++) {
    const edge = given[next];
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
  while (edges.length < states.length) {
    const outgoing = graph.edges[states[edges.length]];
    const kept: ColoredEdge[] = [];
    for (let at = 0; at < outgoing.length; at++) {
      const edge = outgoing[at];
      const target = replacement(edge.to);
      if (target < 0) continue;
      if (ids[target] < 0) ids[target] = states.push(target) - 1;
      kept.push(ids[target] === edge.to ? edge : { to: ids[target], guard: edge.guard, color: edge.color });
    }
    alphabet.budget.tick(kept.length);
    edges.push(mergeEdges(alphabet, kept));
  }
  return { alphabet, edges, stateNames: stateNames && states.map((state) => stateNames[state]) };
}
