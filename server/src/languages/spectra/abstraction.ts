import { fold } from '../../base/fold';
import { recurse, type Recursive } from '../../base/recursion';
import { allOf, anyOf, equivalence, negation } from '../../ltl/constructors';
import { binary, type Formula, unary } from '../../ltl/formula';
import { sourceText } from '../formula-records';
import { Conditions, conjunctsAbove } from '../monitor-records';
import { applyEdits } from '../text';
import { type Evaluator, type Locals, temporal } from './meaning/evaluator';
import { asCondition, connected, Fault } from './meaning/operations';
import { type Expression, operandsIn, type Parameter, partsOf, withoutGroups } from './syntax/tree';

/** The conjuncts of an LTL formula over its conditions. The text of a condition has values for the quantified names. */
export function abstractionOf(
  root: Expression,
  evaluator: Evaluator,
  text: string,
  outermost: Locals,
): { conjuncts: readonly Formula[]; conditions: Conditions } {
  const conditions = new Conditions();
  const hasLtl = new Map<Expression, boolean>();
  fold(root, operandsIn, ({ kind }, below) => kind === 'ltl' || below.includes(true), hasLtl);
  const parameters = new Set(outermost.keys());

  const textWith = (condition: Expression, values: ReadonlyMap<object, string>): string => {
    const edits = partsOf(condition).flatMap((part) => {
      const value = part.kind === 'name' ? values.get(evaluator.bindingOf(part.name).declaration) : undefined;
      return value === undefined
        ? []
        : { start: part.start - condition.start, end: part.end - condition.start, text: value };
    });
    const edited = applyEdits(text.slice(condition.start, condition.end), edits);
    const written = sourceText(edited, { start: 0, end: edited.length });
    // A condition goes on one line, so its comments stay behind.
    const plain = written.replace(/\/\*[^]*?\*\/|(?:\/\/|--)[^\r\n]*/g, ' ').replace(/\s+/g, ' ');
    return ['name', 'index', 'call', 'next', 'reduction', 'constant'].includes(condition.kind)
      ? plain
      : `(${plain})`;
  };

  function* abstracted(
    written: Expression,
    locals: Locals,
    values: ReadonlyMap<Parameter, string>,
  ): Recursive<Formula> {
    const part = withoutGroups(written);
    if (part.kind === 'prefix' && part.op === '!')
      return negation(yield abstracted(part.args[0], locals, values));
    if (!hasLtl.get(part)) {
      const formula = asCondition({ content: evaluator.value(part, locals), at: part });
      // Conditions that are alike for one value of a parameter may differ for another.
      const varies = partsOf(part).some(
        (each) => each.kind === 'name' && parameters.has(evaluator.bindingOf(each.name).declaration),
      );
      return conditions.propositionFor(formula, textWith(part, values), varies);
    }
    const operands: Formula[] = [];
    if (part.kind === 'quantifier') {
      for (const instance of evaluator.instances([part.binder], locals))
        operands.push(
          yield abstracted(
            part.args[0],
            instance.locals,
            new Map([...values, [part.binder, instance.texts[0]]]),
          ),
        );
      return (part.op === 'forall' ? allOf : anyOf)(operands);
    }
    for (const operand of part.args) operands.push(yield abstracted(operand, locals, values));
    const [left, right] = operands;
    const op = 'op' in part ? part.op : '';
    if (op === '=' || op === '!=')
      return op === '=' ? equivalence(left, right) : negation(equivalence(left, right));
    if (op === 'T') return anyOf([binary('S', left, right), unary('H', left)]);
    const formula =
      part.kind === 'ltl' || /^[YOHS]$/.test(op)
        ? temporal(op, operands)
        : right && connected(op, left, right);
    if (!formula)
      throw new Fault(
        part,
        'type',
        "LTL's operators can be joined only by logical operators and quantifiers",
      );
    return formula;
  }

  return { conjuncts: conjunctsAbove(recurse(abstracted(root, outermost, new Map()))), conditions };
}
