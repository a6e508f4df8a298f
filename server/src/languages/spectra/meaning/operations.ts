import { allOf, anyOf, equivalence, implication, negation, NO, YES } from '../../../ltl/constructors';
import type { Formula } from '../../../ltl/formula';
import {
  casesOf,
  chosen,
  constantOf,
  fromCases,
  type Integer,
  isLess,
  negative,
  product,
  sum,
} from '../../../model/arithmetic';
import { type Span, type SyntaxCode } from '../../problem';
import { excerpt } from '../../text';
import type { Expression } from '../syntax/tree';
import { areEqual, type Content, either, KIND_NAMES, number, symbol, truth } from './values';

/** Why an expression has no value. Without a message, that has been reported elsewhere. */
export class Fault extends Error {
  constructor(
    readonly at: Span,
    readonly code: SyntaxCode = 'type',
    message = '',
  ) {
    super(message);
  }
}

/** An operand with its text. */
export interface Operand {
  readonly content: Content;
  readonly at: Expression;
}

/** Division, remainder and a computed index go through each value of their operands. */
const MOST_CASES = 20_000;
const LARGEST_NUMBER = 2 ** 40;

export function mismatch({ content, at }: Operand, wanted: string): Fault {
  const hint =
    content.kind === 'array'
      ? '; take one element, as in [0]'
      : content.kind !== 'boolean' && wanted === KIND_NAMES.boolean
        ? '; compare it with ='
        : '';
  return new Fault(at, 'type', `this is ${KIND_NAMES[content.kind]}, where ${wanted} is needed${hint}`);
}

export function asCondition(operand: Operand): Formula {
  if (operand.content.kind !== 'boolean') throw mismatch(operand, KIND_NAMES.boolean);
  return operand.content.formula;
}

export function asInteger(operand: Operand): Integer {
  if (operand.content.kind !== 'integer') throw mismatch(operand, KIND_NAMES.integer);
  return operand.content.integer;
}

export function asConstant(operand: Operand): number {
  const value = constantOf(asInteger(operand));
  if (value === undefined) throw new Fault(operand.at, 'type', 'this must be a constant');
  return value;
}

export function connected(op: string, left: Formula, right: Formula): Formula | undefined {
  if (op === '&') return allOf([left, right]);
  if (op === '|') return anyOf([left, right]);
  if (op === '->') return implication(left, right);
  return op === '<->'
    ? equivalence(left, right)
    : op === 'xor'
      ? negation(equivalence(left, right))
      : undefined;
}

/** All but the past operators. */
export function applied(op: string, left: Operand, right: Operand, at: Span): Content {
  if (['&', '|', '->', '<->', 'xor'].includes(op))
    return truth(connected(op, asCondition(left), asCondition(right))!);
  if (op === '=' || op === '!=')
    return truth(op === '=' ? equality(left, right) : negation(equality(left, right)));
  const [a, b] = [asInteger(left), asInteger(right)];
  if (op === '<' || op === '>=') return truth(op === '<' ? isLess(a, b) : negation(isLess(a, b)));
  if (op === '>' || op === '<=') return truth(op === '>' ? isLess(b, a) : negation(isLess(b, a)));
  if (op === '+' || op === '-') return bounded(sum(a, op === '+' ? b : negative(b)), at);
  if (op === '*') return multiplied(a, b, at);
  if (b.least <= 0 && b.most >= 0)
    throw new Fault(right.at, 'evaluation', 'this can be 0, and nothing can be divided by 0');
  if ((a.most - a.least + 1) * (b.most - b.least + 1) > MOST_CASES)
    throw new Fault(at, 'limit', `the operands of ${op} have more than ${MOST_CASES} values together`);
  const result = (x: number, y: number): number =>
    (op === '/' ? Math.trunc(x / y) : ((x % y) + Math.abs(y)) % y) + 0;
  const divisors = casesOf(b);
  return number(
    fromCases(
      casesOf(a).flatMap(([x, first]) =>
        divisors.map(([y, second]) => [result(x, y), allOf([first, second])] as const),
      ),
    ),
  );
}

export function equality(left: Operand, right: Operand): Formula {
  const [first, second] = [asListedBy(right, left), asListedBy(left, right)];
  if (first.kind === 'array' || second.kind === 'array')
    throw mismatch(first.kind === 'array' ? left : right, 'a single value');
  if (first.kind !== second.kind) throw mismatch(right, KIND_NAMES[first.kind]);
  if (first.kind === 'enumeration' && second.kind === 'enumeration') {
    const listed = (list: readonly string[]): string => `{${list.join(', ')}}`;
    if (first.list && second.list && first.list.join() !== second.list.join())
      throw new Fault(
        right.at,
        'type',
        `this is one of ${listed(second.list)}, which cannot be compared with one of ${listed(first.list)}`,
      );
    for (const [{ list }, { cases }, { at }] of [
      [first, second, right],
      [second, first, left],
    ] as const) {
      const stranger = list && [...cases.keys()].find((name) => !list.includes(name));
      if (stranger) throw new Fault(at, 'type', `${excerpt(stranger)} is none of ${listed(list)}`);
    }
  }
  return areEqual(first, second);
}

/** Beside an enumeration, a number or a name that it lists is that value, whatever else has the name. */
function asListedBy({ content: other }: Operand, { content, at }: Operand): Content {
  if (other.kind !== 'enumeration' || content.kind === 'enumeration') return content;
  if (at.kind === 'name' && other.list?.includes(at.name.text)) return symbol(at.name.text);
  const value = content.kind === 'integer' ? constantOf(content.integer) : undefined;
  return value !== undefined && other.list?.some((name) => /^\d/.test(name)) ? symbol(`${value}`) : content;
}

export function element(array: Operand, index: Operand): Content {
  if (array.content.kind !== 'array') throw mismatch(array, KIND_NAMES.array);
  const { elements } = array.content;
  const position = asInteger(index);
  const { least, most } = position;
  if (least < 0 || most >= elements.length) {
    const stray = least < 0 ? least : most;
    const remark = least === most ? '' : ', even where a guard rules that out';
    throw new Fault(
      index.at,
      'index-range',
      `this index ${least === most ? 'is' : 'can be'} ${stray}, and the array has only 0 to ${elements.length - 1}${remark}`,
    );
  }
  return casesOf(position).reduce(
    (rest, [at, condition]) => (at === least ? rest : either(condition, elements[at], rest)),
    elements[least],
  );
}

export function reduced(op: string, array: Operand, at: Span): Content {
  if (array.content.kind !== 'array') throw mismatch(array, KIND_NAMES.array);
  const scalarsOf = (content: Content): Operand[] =>
    content.kind === 'array' ? content.elements.flatMap(scalarsOf) : [{ content, at: array.at }];
  const scalars = scalarsOf(array.content);
  if (op === 'all' || op === 'any') return truth((op === 'all' ? allOf : anyOf)(scalars.map(asCondition)));
  const combine = (a: Integer, b: Integer): Integer => {
    if (op === 'sum' || op === 'prod')
      return asInteger({
        content: op === 'sum' ? bounded(sum(a, b), at) : multiplied(a, b, at),
        at: array.at,
      });
    const isFirst = op === 'min' ? isLess(a, b) : isLess(b, a);
    return isFirst === YES || isFirst === NO ? (isFirst === YES ? a : b) : chosen(isFirst, a, b);
  };
  return number(scalars.map(asInteger).reduce(combine));
}

function multiplied(a: Integer, b: Integer, at: Span): Content {
  const extent = ({ offset, most }: Integer): number => Math.abs(offset) + Math.abs(most);
  if (extent(a) * extent(b) > 16 * LARGEST_NUMBER) throw tooLarge(at);
  return bounded(product(a, b), at);
}

function bounded(integer: Integer, at: Span): Content {
  if (Math.max(-integer.least, -integer.offset, integer.most) > LARGEST_NUMBER) throw tooLarge(at);
  return number(integer);
}

function tooLarge(at: Span): Fault {
  return new Fault(at, 'limit', 'this can be larger than 2^40, the limit on numbers');
}
