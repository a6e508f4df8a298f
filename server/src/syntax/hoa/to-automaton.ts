import {
  type AlternatingAutomaton,
  type AlternatingEdge,
  type Marks,
  unionOfMarks,
} from '../../automata/automaton';
import type { Alphabet } from '../../boolean/alphabet';
import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import { toCondition } from './condition';
import { type ExpressionBuilder, readExpression } from './expression';
import { Scanner } from './scanner';
import type { AutomatonNode, LabelNode, StateNode, Valued } from './tree';

/** A function that gives the guard of each edge of a state, `FALSE` included. The automaton must be valid. */
export function edgeGuards(automaton: AutomatonNode, alphabet: Alphabet): (state: StateNode) => Bdd[] {
  const { bdd, budget } = alphabet;
  const propositions = automaton.propositions.map(({ value }) => alphabet.proposition(value));
  const known = new Map<string, Bdd>([
    ['t', TRUE],
    ['f', FALSE],
  ]);
  const builder: ExpressionBuilder<Bdd> = {
    operand(scanner) {
      const guard = scanner.is('number') ? propositions[scanner.value] : known.get(scanner.source)!;
      budget.tick();
      scanner.advance();
      return guard;
    },
    not,
    junction: (kind, operands) => (kind === 'and' ? bdd.andAll(operands) : bdd.orAll(operands)),
  };
  const guardOf = ({ text }: LabelNode): Bdd => {
    if (!known.has(text)) known.set(text, readExpression(new Scanner(text), builder));
    return known.get(text)!;
  };
  for (const { name, label } of automaton.aliases) known.set(name.value, guardOf(label));

  // Under implicit labels, edge i reads the letter whose bits are those of i.
  const letters: Bdd[] = [];
  const letter = (index: number): Bdd =>
    (letters[index] ??= bdd.andAll(propositions.map((each, bit) => ((index >> bit) & 1 ? each : not(each)))));

  return (state) => {
    budget.tick(1 + state.edges.length);
    const shared = state.label && guardOf(state.label);
    return state.edges.map(({ label }, index) => shared ?? (label ? guardOf(label) : letter(index)));
  };
}

export function distinctValues(numbers: readonly Valued<number>[]): number[] {
  const values = numbers.map(({ value }) => value);
  return values.length < 2 ? values : [...new Set(values)].sort((a, b) => a - b);
}

/**
 * The automaton of a valid tree. Propositions are matched by name, the marks of a state move to its
 * edges, and each complemented set becomes a fresh one after those declared.
 */
export function toAutomaton(automaton: AutomatonNode, alphabet: Alphabet): AlternatingAutomaton {
  alphabet.budget.checkStates(automaton.stateCount);
  const declaredSets = automaton.setCount!.value;
  const complements = new Map<number, number>();
  const acceptance = toCondition(automaton.acceptance!, (set) => {
    if (!complements.has(set)) complements.set(set, declaredSets + complements.size);
    return complements.get(set)!;
  });
  const withComplements = (marks: Marks): Marks => {
    alphabet.budget.tick(marks.length + complements.size);
    if (complements.size === 0) return marks;
    const present = new Set(marks);
    return marks.concat([...complements].flatMap(([set, fresh]) => (present.has(set) ? [] : [fresh])));
  };

  const guardsOf = edgeGuards(automaton, alphabet);
  const edges = Array.from({ length: automaton.stateCount }, (): AlternatingEdge[] => []);
  const stateNames = edges.map((): string | undefined => undefined);
  for (const state of automaton.states) {
    const stateMarks = distinctValues(state.marks);
    stateNames[state.id.value] = state.name?.value;
    guardsOf(state).forEach((guard, index) => {
      if (guard === FALSE) return;
      const { targets, marks } = state.edges[index];
      const allMarks = withComplements(unionOfMarks(stateMarks, distinctValues(marks)));
      edges[state.id.value].push({ to: distinctValues(targets), guard, marks: allMarks });
    });
  }
  return {
    alphabet,
    edges,
    ...(automaton.states.some(({ name }) => name) && { stateNames }),
    initial: automaton.starts.map(distinctValues),
    acceptance,
    setCount: declaredSets + complements.size,
  };
}
