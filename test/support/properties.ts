import { parseFormula } from '../../server/src/syntax/statement';

export const formulaProperty = (formula) => ({
  kind: 'formula',
  formula: typeof formula === 'string' ? parseFormula(formula) : formula,
});

/** The property of an automaton without universal branching. */
export const automatonProperty = (automaton) => ({
  kind: 'automaton',
  automaton: {
    ...automaton,
    initial: automaton.initial.map((state) => [state]),
    edges: automaton.edges.map((edges) => edges.map((edge) => ({ ...edge, to: [edge.to] }))),
  },
});
