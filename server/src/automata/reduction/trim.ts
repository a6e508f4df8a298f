import { TRUE } from '../../boolean/bdd';
import { type ColoredEdge, enabledLetters, type Graph } from '../automaton';
import type { Decomposition } from '../cycles/alternating-cycle-decomposition';
import { predecessors, reaching } from '../explore';
import { redirect } from '../redirect';

export interface StateVerdicts {
  /** Whether each state accepts some word. */
  readonly isLive: readonly boolean[];
  /** Whether each state has a run on every word, and only accepting ones. */
  readonly isUniversal: readonly boolean[];
}

export function stateVerdicts({ index, nodes }: Decomposition): StateVerdicts {
  const { graph } = index;
  const accepting: number[] = [];
  const failing: number[] = [];
  for (const node of nodes) (node.accepting ? accepting : failing).push(index.source[node.cycle[0]]);
  const sources = predecessors(graph);
  const canFail = reaching(sources, failing);
  // Joining the guards is costly, and one state that lacks a letter settles all that reach it.
  for (let state = graph.edges.length - 1; state >= 0; state--) {
    if (!canFail[state] && enabledLetters(graph.alphabet, graph.edges[state]) !== TRUE)
      reaching(sources, [state], canFail);
  }
  return { isLive: reaching(sources, accepting), isUniversal: canFail.map((fails) => !fails) };
}

/** Drops the states that accept nothing, and makes one sink of those that accept everything. */
export function trimmed(decomposition: Decomposition): Graph<ColoredEdge> {
  const { graph } = decomposition.index;
  const { isLive, isUniversal } = stateVerdicts(decomposition);
  const sink = isUniversal.indexOf(true);
  const isPlain = sink < 0 || (sink === isUniversal.lastIndexOf(true) && graph.edges[sink].length === 1);
  if (isPlain && !isLive.includes(false)) return graph;
  const edges = sink < 0 ? graph.edges : graph.edges.with(sink, [{ to: sink, guard: TRUE, color: 0 }]);
  return redirect({ ...graph, edges }, (state) => (isUniversal[state] ? sink : isLive[state] ? state : -1));
}
