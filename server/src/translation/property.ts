import type { AlternatingAutomaton, Automaton } from '../automata/automaton';
import type { Formula } from '../ltl/formula';

/** A language as the user gave it: a formula, an automaton, or a Boolean combination such as a specification. */
export type Property =
  | { readonly kind: 'formula'; readonly formula: Formula }
  | { readonly kind: 'automaton'; readonly automaton: AlternatingAutomaton }
  | { readonly kind: 'not'; readonly operand: Property }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Property[] };

export function subproperties(property: Property): readonly Property[] {
  if (property.kind === 'not') return [property.operand];
  return 'operands' in property ? property.operands : [];
}

export function automatonProperty(automaton: Automaton): Property {
  const edges = automaton.edges.map((outgoing) => outgoing.map((edge) => ({ ...edge, to: [edge.to] })));
  return {
    kind: 'automaton',
    automaton: { ...automaton, edges, initial: automaton.initial.map((state) => [state]) },
  };
}
