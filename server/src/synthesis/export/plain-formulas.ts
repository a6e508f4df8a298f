import { type Condition, foldCondition } from '../../automata/acceptance';
import type { Budget } from '../../base/budget';
import { atom, type Formula, unary } from '../../ltl/formula';
import { Encoder } from '../form/encoder';
import { allOf, anyOf, equivalence, implication, negation } from '../form/step';
import type { Signature, Specification } from '../specification';

/** A specification without automata. */
export interface PlainFormulas extends Signature {
  readonly assumptions: readonly Formula[];
  readonly guarantees: readonly Formula[];
  /** The last of the outputs. */
  readonly monitors: readonly string[];
}

/**
 * Formulas stay as they are, and each automaton becomes a monitor on fresh outputs. The system must compute
 * those. It cannot escape an assumption by computing them wrongly, since the assumption then holds.
 */
export function plainFormulas(specification: Specification, budget: Budget): PlainFormulas {
  const { inputs, outputs, semantics } = specification;
  const encoder = new Encoder([...inputs, ...outputs], budget);
  const { circuit } = encoder;
  const always = (formula: Formula): Formula =>
    formula.args.length === 0 && formula.op !== 'atom' ? formula : unary('G', formula);
  const [assumptions, guarantees, monitors]: [Formula[], Formula[], string[]] = [[], [], []];

  for (const { role, property } of specification.statements) {
    if (property.kind === 'formula') {
      (role === 'assume' ? assumptions : guarantees).push(property.formula);
      continue;
    }
    const accepts = foldCondition<Formula>(encoder.conditionOf(property), (part: Condition, operands) => {
      if (!('set' in part)) return part.kind === 'and' ? allOf(operands) : anyOf(operands);
      const { kind, step } = circuit.observations[part.set];
      const holds = always(kind === 'invariant' ? step : unary('F', step));
      return (part.kind === 'fin') === (kind === 'invariant') ? holds : negation(holds);
    });
    const latches = circuit.latchesBehind([accepts]);
    const definitions = latches.flatMap(({ name, next }) => [
      negation(atom(name)),
      always(equivalence(unary('X', atom(name)), next)),
    ]);
    for (const { name } of latches) monitors.push(name);
    for (const definition of definitions) guarantees.push(definition);
    if (role === 'assume') assumptions.push(implication(allOf(definitions), accepts));
    else guarantees.push(accepts);
  }
  return { inputs, outputs: [...outputs, ...monitors], semantics, assumptions, guarantees, monitors };
}

export function asOneFormula({ assumptions, guarantees }: PlainFormulas): Formula {
  return implication(allOf(assumptions), allOf(guarantees));
}
