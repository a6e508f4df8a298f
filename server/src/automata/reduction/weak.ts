import { TRUE } from '../../boolean/bdd';
import { enabledLetters, type ParityAutomaton } from '../automaton';
import { mergeBisimilar } from './bisimulation';
import type { Decomposition } from '../cycles/alternating-cycle-decomposition';

/** Whether the cycles of each component all have one verdict. */
export function isWeak({ nodes }: Decomposition): boolean {
  return nodes.every((node) => node.children.length === 0);
}

/**
 * The smallest automaton for a weak one that is trimmed or complete (Löding, "Efficient minimization of deterministic
 * weak ω-automata", 2001). All edges of a state get the same color, 0 or 1.
 */
export function minimizeWeak({ index, nodes }: Decomposition): ParityAutomaton {
  const { graph } = index;
  const component = index.components();
  const parityOf = new Map(
    nodes.map((node) => [component[index.source[node.cycle[0]]], node.accepting ? 0 : 1]),
  );

  // A rank counts how often the verdict can still change, so equal languages get equal ranks.
  const ranks = component.map(() => 0);
  for (const state of [...component.keys()].sort((a, b) => component[a] - component[b])) {
    const own = component[state];
    const outgoing = graph.edges[state];
    let rank = ranks[own];
    for (let at = 0; at < outgoing.length; at++) rank = Math.max(rank, ranks[component[outgoing[at].to]]);
    // A letter without an edge leads to rank 1. Joining the guards is costly, so that is looked at last.
    if (rank === 0 && parityOf.get(own) !== 1 && enabledLetters(graph.alphabet, outgoing) !== TRUE) rank = 1;
    ranks[own] = (parityOf.get(own) ?? rank % 2) === rank % 2 ? rank : rank + 1;
  }

  const edges = graph.edges.map((outgoing, state) =>
    outgoing.map(({ to, guard }) => ({ to, guard, color: ranks[component[state]] % 2 })),
  );
  const initial = component.map((own) => ranks[own]);
  return mergeBisimilar({ ...graph, edges }, { isDeterministic: true, initial });
}
