import { addProduct, scrambled } from '../../boolean/fingerprints';
import type { ColoredEdge, Graph } from '../automaton';
import { mergeEdges, redirect } from '../redirect';
import { Partition } from './partition';

export interface BisimulationOptions {
  /** The guards of each state are known to be disjoint, which allows a much faster search. */
  readonly isDeterministic?: boolean;
  /** Numbered from 0. States that start in different blocks stay apart. */
  readonly initial?: readonly number[];
  readonly ignoresColors?: boolean;
}

/** Splits the states into blocks, numbered from 0, whose states agree on the color and the next block of every letter. */
export function stableBlocks(graph: Graph<ColoredEdge>, options: BisimulationOptions = {}): number[] {
  const { alphabet, edges } = graph;
  const { budget, fingerprints } = alphabet;
  const { isDeterministic, initial, ignoresColors } = options;
  const partition = new Partition(graph, initial?.slice() ?? edges.map(() => 0));
  const { blockOf } = partition;

  const fingerprint = (state: number): number => {
    const outgoing = edges[state];
    budget.tick(outgoing.length);
    let sum = 0;
    for (let at = 0; at < outgoing.length; at++) {
      const { to, guard, color } = outgoing[at];
      const outcome = blockOf[to] + (ignoresColors ? 0 : color * edges.length);
      sum = addProduct(sum, fingerprints.of(guard), scrambled(outcome));
    }
    return sum;
  };
  const signature = (state: number): string => {
    budget.tick(edges[state].length);
    const toBlocks = edges[state].map(({ to, guard, color }) => ({
      to: blockOf[to],
      guard,
      color: ignoresColors ? 0 : color,
    }));
    return mergeEdges(alphabet, toBlocks).reduce(
      (text, { to, guard, color }) => `${text}${to} ${color} ${guard};`,
      '',
    );
  };

  // Fingerprints do nearly all of the splitting. The exact signatures then confirm the blocks that are left.
  if (isDeterministic) partition.refine(fingerprint);
  partition.refine(signature);
  return blockOf;
}

/** Merges bisimilar states and parallel edges of a graph that starts in state 0. */
export function mergeBisimilar(graph: Graph<ColoredEdge>, options?: BisimulationOptions): Graph<ColoredEdge> {
  return graph.edges.length === 1 ? redirect(graph) : quotient(graph, stableBlocks(graph, options));
}

/** The first state of each block stands for the rest. */
function quotient(graph: Graph<ColoredEdge>, blockOf: readonly number[]): Graph<ColoredEdge> {
  const firstOf = blockOf.slice();
  for (let state = blockOf.length - 1; state >= 0; state--) firstOf[blockOf[state]] = state;
  return redirect(graph, (state) => firstOf[blockOf[state]]);
}
