import { type Condition, fin, inf, maxParity, negate } from '../automata/acceptance';
import type { ColoredEdge, Graph, Marks, ParityAutomaton } from '../automata/automaton';
import { mergeBisimilar } from '../automata/reduction/bisimulation';
import { decompose } from '../automata/cycles/alternating-cycle-decomposition';
import { EdgeIndex } from '../automata/edge-index';
import { colorRange, completed, mapColors } from '../automata/parity';
import { paritizeFrom } from '../automata/conversion/paritize';
import { redirect } from '../automata/redirect';
import { reduce, reduceNested, trimmedDecomposition, withFewestColors } from '../automata/reduction/reduce';
import { isWeak, minimizeWeak } from '../automata/reduction/weak';
import { TRUE } from '../boolean/bdd';

/** How a part accepts. An edge's color is only a label here, which stands for a set of marks. */
export interface Acceptance {
  readonly condition: Condition;
  readonly setCount: number;
  /** By label. With one set, the only labels in use are `good` and `bad`. */
  readonly marks: readonly Marks[];
  /** A label that accepts when it alone recurs. */
  readonly good: number;
  /** A label that rejects when it alone recurs. */
  readonly bad: number;
  /** There is one set, and all edges of a cycle have the same label. */
  readonly isWeak: boolean;
}

/** A piece of a translation: a complete deterministic automaton with any acceptance, starting in state 0. */
export interface Part {
  readonly graph: Graph<ColoredEdge>;
  readonly acceptance: Acceptance;
  /** It is a reduced parity automaton, or the complement of one. */
  readonly isReduced: boolean;
  /** Its truth depends on no finite part of the word, so it may start over at any time. */
  readonly isLimit?: boolean;
}

const CO_BUCHI: Acceptance = {
  condition: fin(0),
  setCount: 1,
  marks: [[], [0]],
  good: 0,
  bad: 1,
  isWeak: false,
};
export const WEAK: Acceptance = { ...CO_BUCHI, isWeak: true };
export const BUCHI: Acceptance = {
  condition: inf(0),
  setCount: 1,
  marks: [[], [], [0]],
  good: 2,
  bad: 1,
  isWeak: false,
};

/** Saying that it `isComplete` spares a weak automaton the loss of its rejecting sink, which is costly to put back. */
export function partOf(parity: ParityAutomaton, isComplete = false): Part {
  const decomposition = decompose(parity);
  if (isWeak(decomposition)) {
    const graph = isComplete
      ? minimizeWeak(decomposition)
      : completed(minimizeWeak(trimmedDecomposition(parity, decomposition)));
    return { graph, acceptance: WEAK, isReduced: true };
  }
  const graph = completed(withFewestColors(reduceNested(trimmedDecomposition(parity, decomposition))));
  const { lowest, highest } = colorRange(graph);
  if (highest - lowest === 1) return { graph, acceptance: lowest === 0 ? CO_BUCHI : BUCHI, isReduced: true };
  const setCount = highest - lowest + 1;
  const acceptance = {
    condition: maxParity(lowest === 0 ? 'even' : 'odd', setCount),
    setCount,
    marks: Array.from({ length: highest + 1 }, (_, color) => [color - lowest]),
    good: 2,
    bad: 1,
    isWeak: false,
  };
  return { graph, acceptance, isReduced: true };
}

export function negatedPart({ graph, acceptance, isReduced, isLimit }: Part): Part {
  const { condition, setCount, marks, good, bad, isWeak } = acceptance;
  return {
    graph,
    acceptance: { condition: negate(condition), setCount, marks, good: bad, bad: good, isWeak },
    isReduced,
    isLimit,
  };
}

function paritized({ graph, acceptance }: Part): ParityAutomaton {
  const { condition, marks, good } = acceptance;
  if ('set' in condition) {
    const accepting = condition.kind === 'inf' ? 2 : 0;
    return mapColors(graph, (label) => (label === good ? accepting : 1));
  }
  const { alphabet } = graph;
  const edges = graph.edges.map((outgoing) =>
    outgoing.map(({ to, guard, color }) => ({ to, guard, marks: marks[color] })),
  );
  return { alphabet, edges: paritizeFrom({ alphabet, edges }, 0, condition).edges, stateNames: undefined };
}

/** It is reduced, and has the fewest colors. */
export function parityOf(part: Part): ParityAutomaton {
  if (!part.isReduced) return withFewestColors(reduce(paritized(part)));
  const decomposition = trimmedDecomposition(paritized(part));
  return withFewestColors(decomposition.index.graph, decomposition);
}

/**
 * Makes a part smaller before it enters a product. It gets a parity condition only if that costs no
 * states, since one conversion of the whole product is better than one per factor.
 */
export function compacted(part: Part): Part {
  if (part.isReduced) return part;
  const { graph, acceptance } = part;
  const parity = graph.alphabet.budget.attempt({ states: graph.edges.length }, () => paritized(part));
  return parity
    ? partOf(parity, true)
    : { graph: mergeBisimilar(graph, { isDeterministic: true }), acceptance, isReduced: false };
}

/** The state that loops on every letter and rejects, or -1. */
export function deadState({ graph, acceptance }: Part): number {
  return graph.edges.findIndex(
    ([{ to, guard, color }], state) => to === state && guard === TRUE && color === acceptance.bad,
  );
}

/** The part that skips `steps` letters first. */
export function delayed({ graph, acceptance }: Part, steps: number): Part {
  const waiting = Array.from({ length: steps }, (_, state) => [
    { to: state + 1, guard: TRUE, color: acceptance.good },
  ]);
  const shifted = graph.edges.map((edges) =>
    edges.map(({ to, guard, color }) => ({ to: to + steps, guard, color })),
  );
  return {
    graph: { alphabet: graph.alphabet, edges: [...waiting, ...shifted] },
    acceptance,
    isReduced: false,
  };
}

/** For a part whose states all have one language: a last component is enough. */
export function lastComponent({ graph, acceptance, isReduced }: Part): Part {
  const start = new EdgeIndex(graph).components().indexOf(0);
  return { graph: redirect(graph, (state) => (state === 0 ? start : state)), acceptance, isReduced };
}
