import { type Bdd, FALSE } from '../boolean/bdd';
import { combine, type Condition, mapSets } from './acceptance';
import type { Automaton, Graph, Marks, Transition } from './automaton';
import { explore } from './explore';

export type Pair = readonly [number, number];

export interface ProductOptions {
  /** The pairs that need no further look become one state without edges. */
  readonly isSettled?: (first: number, second: number) => boolean;
  /** The second graph is, so the search for an edge's partners ends at one that has all its letters. */
  readonly isDeterministic?: boolean;
}

/** Runs two graphs side by side from each of `starts`. */
export function product<A extends Transition, B extends Transition, E>(
  first: Graph<A>,
  second: Graph<B>,
  starts: readonly Pair[],
  makeEdge: (to: number, guard: Bdd, first: A, second: B) => E,
  { isSettled, isDeterministic }: ProductOptions = {},
): Graph<E> {
  const { bdd, budget } = first.alphabet;
  const width = second.edges.length;
  const codeOf = (a: number, b: number): number => (isSettled?.(a, b) ? -1 : a * width + b);
  return explore<number, E>(
    first.alphabet,
    starts.map(([a, b]) => codeOf(a, b)),
    (code) => code,
    (code, idOf) => {
      const edges: E[] = [];
      if (code < 0) return edges;
      const others = second.edges[code % width];
      const own = first.edges[Math.floor(code / width)];
      for (let at = 0; at < own.length; at++) {
        const a = own[at];
        budget.tick(others.length);
        for (let other = 0; other < others.length; other++) {
          const b = others[other];
          const guard = bdd.and(a.guard, b.guard);
          if (guard === FALSE) continue;
          edges.push(makeEdge(idOf(codeOf(a.to, b.to)), guard, a, b));
          if (isDeterministic && guard === a.guard) break;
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
