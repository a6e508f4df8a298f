import { type Bdd, FALSE } from '../boolean/bdd';
import { combine, type Condition, mapSets } from './acceptance';
import type { Automaton, Graph, Marks, Transition } from './automaton';
import { explore, type Explored } from './explore';

export type Pair = readonly [number, number];

/** Runs two graphs side by side from each of `starts`. `settle` may replace a pair by an equivalent one. */
export function product<A extends Transition, B extends Transition, E>(
  first: Graph<A>,
  second: Graph<B>,
  starts: readonly Pair[],
  makeEdge: (to: number, guard: Bdd, first: A, second: B) => E,
  settle: (pair: Pair) => Pair = (pair) => pair,
): Explored<Pair, E> {
  const { bdd, budget } = first.alphabet;
  return explore<Pair, E>(
    first.alphabet,
    starts.map(settle),
    (pair) => pair[0] * second.edges.length + pair[1],
    (pair, idOf) => {
      const edges: E[] = [];
      for (const a of first.edges[pair[0]]) {
        budget.tick(second.edges[pair[1]].length);
        for (const b of second.edges[pair[1]]) {
          const guard = bdd.and(a.guard, b.guard);
          if (guard !== FALSE) edges.push(makeEdge(idOf(settle([a.to, b.to])), guard, a, b));
        }
        budget.checkEdges(edges.length);
      }
      return edges;
    },
  );
}

/** The marks of both, the second's renumbered to come after the `offset` sets of the first. */
export function marksSideBySide(first: Marks, second: Marks, offset: number): Marks {
  return second.length === 0 ? first : first.concat(second.map((mark) => mark + offset));
}

export function shiftSets(condition: Condition, offset: number): Condition {
  return mapSets(condition, (kind, set) => ({ kind, set: set + offset }));
}

export function intersection(first: Automaton, second: Automaton): Automaton {
  const starts = first.initial.flatMap((a) => second.initial.map((b): Pair => [a, b]));
  const { alphabet, edges } = product(first, second, starts, (to, guard, a, b) => ({
    to,
    guard,
    marks: marksSideBySide(a.marks, b.marks, first.setCount),
  }));
  return {
    alphabet,
    edges,
    initial: [...starts.keys()],
    acceptance: combine('and', [first.acceptance, shiftSets(second.acceptance, first.setCount)]),
    setCount: first.setCount + second.setCount,
  };
}
