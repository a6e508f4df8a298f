import { type Condition, fin, negate } from '../automata/acceptance';
import type { Edge, Graph, Marks, ParityAutomaton } from '../automata/automaton';
import { mergeBisimilar } from '../automata/bisimulation';
import { colorForest } from '../automata/cycle-forest';
import { asAutomaton, colorRange, completed } from '../automata/parity';
import { paritizeFrom } from '../automata/paritize';
import { reduce, withFewestColors } from '../automata/reduce';
import { marksKey } from '../automata/state-based';
import { isWeak } from '../automata/weak';
import { TRUE } from '../boolean/bdd';

/** A piece of a translation: a complete deterministic automaton with any acceptance, starting in state 0. */
export interface Part extends Graph<Edge> {
  readonly acceptance: Condition;
  readonly setCount: number;
  /** Marks that accept when they alone recur. */
  readonly good: Marks;
  /** Marks that reject when they alone recur. */
  readonly bad: Marks;
  /** There is one set, and the edges of a cycle are all in it or all outside. */
  readonly isWeak: boolean;
  /** The reduced parity automaton of the same language, where it is known already. */
  readonly reduced?: ParityAutomaton;
}

const UNMARKED: Marks = [];
export const MARKED: Marks = [0];

export function partOf(parity: ParityAutomaton): Part {
  const reduced = reduce(parity);
  const { alphabet } = reduced;
  if (isWeak(colorForest(reduced))) {
    const edges = completed(reduced).edges.map((outgoing) =>
      outgoing.map(({ to, guard, color }) => ({ to, guard, marks: color === 1 ? MARKED : UNMARKED })),
    );
    return {
      alphabet,
      edges,
      acceptance: fin(0),
      setCount: 1,
      good: UNMARKED,
      bad: MARKED,
      isWeak: true,
      reduced,
    };
  }
  const colored = completed(withFewestColors(reduced));
  const { edges, acceptance, setCount } = asAutomaton(colored);
  const [lowest, next] = setCount === 1 ? [UNMARKED, MARKED] : [[0], [1]];
  const [good, bad] = colorRange(colored).lowest === 0 ? [lowest, next] : [next, lowest];
  return { alphabet, edges, acceptance, setCount, good, bad, isWeak: false, reduced };
}

export function negatedPart(part: Part): Part {
  return { ...part, acceptance: negate(part.acceptance), good: part.bad, bad: part.good, reduced: undefined };
}

function paritized(part: Part): ParityAutomaton {
  return { alphabet: part.alphabet, edges: paritizeFrom(part, 0, part.acceptance).edges };
}

export function parityOf(part: Part): ParityAutomaton {
  return part.reduced ?? reduce(paritized(part));
}

/**
 * Makes a part smaller before it enters a product. It gets a parity condition only if that costs no
 * states, since one conversion of the whole product is better than one per factor.
 */
export function compacted(part: Part): Part {
  if (part.reduced) return part;
  if (part.setCount === 1) return partOf(paritized(part));
  const parity = part.alphabet.budget.attempt({ states: part.edges.length }, () => paritized(part));
  return parity ? partOf(parity) : { ...part, edges: mergeBisimilar(part, marksKey).edges };
}

/** The state that loops on every letter with these marks, or -1. */
export function sinkOf(part: Part, marks: Marks): number {
  return part.edges.findIndex(
    ([edge], state) => edge.to === state && edge.guard === TRUE && marksKey(edge) === marks.join(),
  );
}

/** The part that skips `steps` letters first. */
export function delayed(part: Part, steps: number): Part {
  const waiting = Array.from({ length: steps }, (_, state) => [
    { to: state + 1, guard: TRUE, marks: part.good },
  ]);
  const shifted = part.edges.map((edges) => edges.map((edge) => ({ ...edge, to: edge.to + steps })));
  return { ...part, edges: [...waiting, ...shifted], reduced: undefined };
}
