import type { AlternatingAutomaton, AlternatingEdge, Marks } from '../../automata/automaton';
import type { Alphabet } from '../../boolean/alphabet';
import { DEFAULT_CONTEXT } from '../../syntax/document';
import { toCondition } from '../../syntax/hoa/condition';
import { distinctValues, edgeGuards } from '../../syntax/hoa/to-automaton';
import { type AutomatonNode, signalsOf } from '../../syntax/hoa/tree';
import { readStatement } from '../../syntax/statement';

/**
 * An automaton as it is written, which is how it is drawn. Marks stay on states, an edge labelled `f`
 * keeps its place, and set `setCount` + i in the condition stands for the complement of set i.
 */
export interface Figure extends AlternatingAutomaton {
  readonly stateMarks: readonly Marks[];
  /** Of a Mealy machine, whose labels read `inputs / outputs`. */
  readonly outputs?: readonly string[];
}

/** The text must be one valid automaton. */
export function readHoa(hoa: string): AutomatonNode {
  return readStatement(hoa, DEFAULT_CONTEXT).automaton!;
}

export function figureOf(node: AutomatonNode, alphabet: Alphabet): Figure {
  alphabet.budget.checkStates(node.stateCount);
  const guardsOf = edgeGuards(node, alphabet);
  const setCount = node.setCount!.value;
  const edges = Array.from({ length: node.stateCount }, (): AlternatingEdge[] => []);
  const stateNames = edges.map((): string | undefined => undefined);
  const stateMarks = edges.map((): Marks => []);
  for (const state of node.states) {
    const id = state.id.value;
    stateNames[id] = state.name?.value;
    stateMarks[id] = distinctValues(state.marks);
    edges[id] = guardsOf(state).map((guard, index) => {
      const { targets, marks } = state.edges[index];
      return { guard, to: distinctValues(targets), marks: distinctValues(marks) };
    });
  }
  return {
    alphabet,
    edges,
    stateNames,
    stateMarks,
    setCount,
    initial: node.starts.map(distinctValues),
    acceptance: toCondition(node.acceptance!, (set) => setCount + set),
    outputs: setCount === 0 ? signalsOf(node)?.outputs : undefined,
  };
}
