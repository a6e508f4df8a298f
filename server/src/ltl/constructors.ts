import { fold } from '../base/fold';
import { binary, constant, type Formula, junction, operandsOf, rebuilt, unary } from './formula';

export const YES = constant(true);
export const NO = constant(false);

// These constructors fold constants away.

export function negation(formula: Formula): Formula {
  if (formula.op === 'true') return NO;
  if (formula.op === 'false') return YES;
  return formula.op === 'not' ? formula.args[0] : unary('not', formula);
}

export function allOf(formulas: readonly Formula[]): Formula {
  if (formulas.some(({ op }) => op === 'false')) return NO;
  const operands = [...new Set(formulas)].filter(({ op }) => op !== 'true');
  return operands.length === 0 ? YES : junction('and', operands);
}

export function anyOf(formulas: readonly Formula[]): Formula {
  if (formulas.some(({ op }) => op === 'true')) return YES;
  const operands = [...new Set(formulas)].filter(({ op }) => op !== 'false');
  return operands.length === 0 ? NO : junction('or', operands);
}

export function implication(left: Formula, right: Formula): Formula {
  return isConstant(left) || isConstant(right)
    ? anyOf([negation(left), right])
    : binary('implies', left, right);
}

export function equivalence(left: Formula, right: Formula): Formula {
  if (isConstant(left)) return left.op === 'true' ? right : negation(right);
  return isConstant(right) ? equivalence(right, left) : binary('iff', left, right);
}

export function choice(condition: Formula, then: Formula, otherwise: Formula): Formula {
  if (then === otherwise) return then;
  if (then.op === 'true') return anyOf([condition, otherwise]);
  if (otherwise.op === 'true') return anyOf([negation(condition), then]);
  return anyOf([allOf([condition, then]), allOf([negation(condition), otherwise])]);
}

export function isConstant({ op }: Formula): boolean {
  return op === 'true' || op === 'false';
}

/** The operator of `formula` on other operands. */
export function withOperands(formula: Formula, operands: readonly Formula[]): Formula {
  const [left, right] = operands;
  switch (formula.op) {
    case 'true':
    case 'false':
      return formula.op === 'true' ? YES : NO;
    case 'atom':
      return formula;
    case 'not':
      return negation(left);
    case 'and':
      return allOf(operands);
    case 'or':
      return anyOf(operands);
    case 'implies':
      return implication(left, right);
    case 'iff':
      return equivalence(left, right);
    case 'xor':
      return negation(equivalence(left, right));
    case 'X':
    case 'F':
    case 'G':
      return isConstant(left) ? left : unary(formula.op, left);
    case 'Y':
    case 'O':
    case 'H':
      return unary(formula.op, left);
    default:
      return binary(formula.op, left, right);
  }
}

/** A function that puts `replacement(name)` for each atom that has one. What is shared stays shared. */
export function replacing(replacement: (name: string) => Formula | undefined): (formula: Formula) => Formula {
  const known = new Map<Formula, Formula>();
  const rebuild = (part: Formula, operands: Formula[]): Formula =>
    part.op === 'atom' ? (replacement(part.name) ?? part) : withOperands(part, operands);
  return (formula) => fold(formula, operandsOf, rebuild, known);
}

/** A function that gives a condition in the next state. What is shared stays shared. */
export function shifter(): (formula: Formula) => Formula {
  const known = new Map<Formula, Formula>();
  return (formula) =>
    fold(
      formula,
      operandsOf,
      (part, operands) => (part.op === 'atom' ? unary('X', part) : rebuilt(part, operands)),
      known,
    );
}
