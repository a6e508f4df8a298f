import { binary, type Formula, junction, unary } from '../../ltl/formula';
import { lookahead } from '../../ltl/gr1-shape';
import { allOf, negation } from '../../ltl/constructors';
import { flatOperands } from '../../ltl/normal-form';

/** How many steps ahead a formula looks: the depth of its X, or Infinity. */
export type Horizon = (formula: Formula) => number;

export function horizons(): Horizon {
  const known = new Map<Formula, number>();
  return (formula) => lookahead(formula, known);
}

/** The same formula with an `and`, an `or` or a temporal operator on top, where one step does that. */
function exposed(formula: Formula): Formula {
  while (formula.op === 'not' && formula.args[0].op === 'not') formula = formula.args[0].args[0];
  if (formula.op === 'implies') return junction('or', [negation(formula.args[0]), formula.args[1]]);
  if (formula.op !== 'not') return formula;
  const [operand] = formula.args;
  switch (operand.op) {
    case 'and':
    case 'or':
      return { op: operand.op === 'and' ? 'or' : 'and', args: operand.args.map(negation) };
    case 'implies':
      return junction('and', [operand.args[0], negation(operand.args[1])]);
    case 'X':
      return unary('X', negation(operand.args[0]));
    case 'F':
    case 'G':
      return unary(operand.op === 'F' ? 'G' : 'F', negation(operand.args[0]));
    default:
      return formula;
  }
}

/** What surrounds a part of a formula, from the inside out: X, or bounded alternatives. */
interface Context {
  readonly alternatives?: readonly Formula[];
  readonly outer?: Context;
}

function within(innermost: Context | undefined, formula: Formula): Formula {
  for (let context = innermost; context; context = context.outer) {
    formula = context.alternatives ? junction('or', [...context.alternatives, formula]) : unary('X', formula);
  }
  return formula;
}

/**
 * Formulas whose conjunction is `root`, or with `isAlways` formulas f whose G f together are G `root`.
 * A conjunction is found below X, and below a disjunction whose other operands are bounded, as in
 * `a -> X(F b & G c)`. Each part has a small automaton where the whole would have their product.
 */
export function conjuncts(root: Formula, horizon: Horizon, isAlways: boolean): Formula[] {
  const found: Formula[] = [];
  const pending: { formula: Formula; context?: Context }[] = [{ formula: root }];
  const seenOnTop = new Set<Formula>();
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { context } = item;
    if (!context && seenOnTop.has(item.formula)) continue;
    if (!context) seenOnTop.add(item.formula);
    const formula = exposed(item.formula);
    const unbounded = formula.args.filter((operand) => horizon(operand) === Infinity);
    if (formula.op === 'and' && (!context || unbounded.length > 0)) {
      for (const operand of formula.args.toReversed()) pending.push({ formula: operand, context });
    } else if (formula.op === 'G' && isAlways && !context) {
      pending.push({ formula: formula.args[0] });
    } else if (formula.op === 'X' && unbounded.length === 1) {
      pending.push({ formula: unbounded[0], context: { outer: context } });
    } else if (formula.op === 'or' && unbounded.length === 1) {
      const alternatives = formula.args.filter((operand) => operand !== unbounded[0]);
      pending.push({ formula: unbounded[0], context: { alternatives, outer: context } });
    } else found.push(within(context, horizon(item.formula) === Infinity ? formula : item.formula));
  }
  return found;
}

/** The operands of a disjunction however it is written, or else the formula alone. */
function alternativesOf(root: Formula): Formula[] {
  const found = new Set<Formula>();
  const pending = new Set([root]);
  for (const written of pending) {
    const formula = exposed(written);
    if (formula.op === 'or') for (const operand of formula.args) pending.add(operand);
    else found.add(formula);
  }
  return [...found];
}

/**
 * The same language as a conjunction or disjunction of smaller temporal formulas, if a law gives one. Unlike
 * `conjuncts` it copies unbounded operands, so it is for a formula whose own monitor is large.
 */
export function distributed(formula: Formula, horizon: Horizon): Formula | undefined {
  const isWide = (op: 'and' | 'or', part: Formula): boolean =>
    part.op === op && part.args.length > 1 && horizon(part) > 0;
  if (formula.op === 'U' || formula.op === 'W') {
    const { op } = formula;
    const [left, right] = formula.args.map(exposed);
    if (isWide('and', left))
      return junction(
        'and',
        left.args.map((part) => binary(op, part, right)),
      );
    return isWide('or', right)
      ? junction(
          'or',
          right.args.map((part) => binary(op, left, part)),
        )
      : undefined;
  }
  if (formula.op !== 'G') return undefined;
  const alternatives = alternativesOf(formula.args[0]);
  const always = (parts: readonly Formula[]): Formula => unary('G', junction('or', parts));
  const conjunction = alternatives.find((part) => isWide('and', part) && horizon(part) === Infinity);
  if (conjunction) {
    const others = alternatives.filter((part) => part !== conjunction);
    return junction(
      'and',
      flatOperands(conjunction).map((part) => always([...others, part])),
    );
  }
  // Once the F have failed they fail for ever, and the G that holds then holds for ever.
  const [eventual, lasting] = ['F', 'G'].map((op) => alternatives.filter((part) => part.op === op));
  return lasting.length > 1 && eventual.length + lasting.length === alternatives.length
    ? junction(
        'or',
        lasting.map((part) => always([...eventual, part])),
      )
    : undefined;
}

/** Reads a formula as `trigger -> X…X response`, with two Boolean operands. */
export function asDelayedResponse(
  formula: Formula,
  horizon: Horizon,
): { trigger: Formula; delay: number; response: Formula } | undefined {
  const alternatives = alternativesOf(formula);
  const later = alternatives.filter((part) => horizon(part) > 0);
  if (later.length !== 1 || alternatives.length === 1) return undefined;
  let [response, delay] = [later[0], 0];
  for (; response.op === 'X'; delay++) response = exposed(response.args[0]);
  const trigger = allOf(alternatives.filter((part) => part !== later[0]).map(negation));
  return horizon(response) === 0 ? { trigger, delay, response } : undefined;
}
