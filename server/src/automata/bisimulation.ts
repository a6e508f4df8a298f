import type { Graph, Transition } from './automaton';
import { mergeEdges, predecessors, redirect } from './explore';

type LabelOf<E> = (edge: E) => string | number;

/**
 * Splits the blocks of `initial`, numbered from 0, until the states of a block agree on the label and
 * the next block of every letter. Only states whose successors moved are looked at again, and the
 * largest part of a block never moves (Jacobs and Wißmann, "Fast coalgebraic bisimilarity minimization", 2023).
 */
export function stableBlocks<E extends Transition>(
  graph: Graph<E>,
  labelOf: LabelOf<E>,
  initial: readonly number[] = graph.edges.map(() => 0),
): number[] {
  const { alphabet } = graph;
  const blockOf = initial.slice();
  const members: Set<number>[] = [];
  blockOf.forEach((block, state) => (members[block] ??= new Set()).add(state));
  const sources = predecessors(graph);
  const unsettled = new Map(members.map((states, block) => [block, new Set(states)]));

  const signature = (state: number): string => {
    alphabet.budget.tick(graph.edges[state].length);
    const toBlocks = graph.edges[state].map((edge) => ({ ...edge, to: blockOf[edge.to] }));
    let text = '';
    for (const edge of mergeEdges(alphabet, toBlocks, labelOf))
      text += `${edge.to} ${labelOf(edge)} ${edge.guard};`;
    return text;
  };

  // A Map's iterator also visits what is added meanwhile.
  for (const [block, touched] of unsettled) {
    unsettled.delete(block);
    if (members[block].size === 1) continue;
    const groups = new Map<string, number[]>();
    for (const state of touched) {
      const key = signature(state);
      const group = groups.get(key);
      if (group) group.push(state);
      else groups.set(key, [state]);
    }
    // A touched state leads to a new block and an untouched one does not, so they never agree.
    const parts = [...groups.values()].sort((a, b) => a.length - b.length);
    const untouched = members[block].size - touched.size;
    if (untouched < parts[parts.length - 1].length) {
      parts.pop();
      if (untouched > 0) parts.push([...members[block]].filter((state) => !touched.has(state)));
    }
    for (const part of parts) {
      for (const state of part) {
        members[block].delete(state);
        blockOf[state] = members.length;
      }
      members.push(new Set(part));
    }
    for (const state of parts.flat()) {
      for (const source of sources[state]) {
        const waiting = unsettled.get(blockOf[source]);
        if (waiting) waiting.add(source);
        else unsettled.set(blockOf[source], new Set([source]));
      }
    }
  }
  return blockOf;
}

/** Merges bisimilar states and parallel edges of a graph that starts in state 0. */
export function mergeBisimilar<E extends Transition>(graph: Graph<E>, labelOf: LabelOf<E>): Graph<E> {
  if (graph.edges.length === 1) return redirect(graph, Number, labelOf);
  const blockOf = stableBlocks(graph, labelOf);
  const firstOf: number[] = [];
  blockOf.forEach((block, state) => (firstOf[block] ??= state));
  return redirect(graph, (state) => firstOf[blockOf[state]], labelOf);
}
