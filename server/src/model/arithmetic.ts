import { allOf, anyOf, choice, equivalence, negation, NO, YES } from '../ltl/constructors';
import type { Formula } from '../ltl/formula';

/**
 * An exact integer as formulas: `offset` plus the number that `bits` spell, the lowest first. It lies between `least`
 * and `most` wherever the variables are within their domains, and only there do the operations mean anything.
 */
export interface Integer {
  readonly bits: readonly Formula[];
  readonly offset: number;
  readonly least: number;
  readonly most: number;
}

export function integerConstant(value: number): Integer {
  return { bits: [], offset: value, least: value, most: value };
}

export function constantOf({ least, most }: Integer): number | undefined {
  return least === most ? least : undefined;
}

export function sum(left: Integer, right: Integer): Integer {
  const [offset, least, most] = (['offset', 'least', 'most'] as const).map((key) => left[key] + right[key]);
  return { bits: added(left.bits, right.bits).slice(0, widthOf(most - offset)), offset, least, most };
}

export function negative({ bits, offset, least, most }: Integer): Integer {
  return {
    bits: bits.map(negation),
    offset: 1 - offset - 2 ** bits.length,
    least: 0 - most,
    most: 0 - least,
  };
}

export function product(left: Integer, right: Integer): Integer {
  const [first, second] = [left, right].map(({ bits, offset, most }): Integer => ({
    bits,
    offset: 0,
    least: 0,
    most: most - offset,
  }));
  const { bits, offset } = [
    integerConstant(left.offset * right.offset + 0),
    scaled(first, right.offset),
    scaled(second, left.offset),
    ...second.bits.map((bit, place) =>
      scaled({ ...first, bits: first.bits.map((each) => allOf([each, bit])) }, 2 ** place),
    ),
  ].reduce(sum);
  const corners = [left.least, left.most].flatMap((end) => [end * right.least + 0, end * right.most + 0]);
  return { bits, offset, least: Math.min(...corners), most: Math.max(...corners) };
}

export function isLess(left: Integer, right: Integer): Formula {
  if (left.most < right.least || left.least >= right.most) return left.most < right.least ? YES : NO;
  return isBelow(...aligned(left, right));
}

export function isEqual(left: Integer, right: Integer): Formula {
  if (left.most < right.least || right.most < left.least) return NO;
  if (left.least === left.most && right.least === right.most) return YES;
  return allOf(paired(...aligned(left, right)).map(([a, b]) => equivalence(a, b)));
}

/** That the bits spell one of `count` numbers from 0 on. It is the one test that does not take the domain for granted. */
export function isAmongFirst(bits: readonly Formula[], count: number): Formula {
  return count >= 2 ** bits.length ? YES : isBelow(bits, constantBits(count));
}

export function chosen(condition: Formula, then: Integer, otherwise: Integer): Integer {
  const bits = paired(...aligned(then, otherwise)).map(([a, b]) => (a === b ? a : choice(condition, a, b)));
  const offset = Math.min(then.offset, otherwise.offset);
  return {
    bits,
    offset,
    least: Math.min(then.least, otherwise.least),
    most: Math.max(then.most, otherwise.most),
  };
}

/** Each value with the condition under which the integer has it. */
export function casesOf(integer: Integer): [value: number, condition: Formula][] {
  const { least, most } = integer;
  return Array.from({ length: most - least + 1 }, (_, at) => [
    least + at,
    isEqual(integer, integerConstant(least + at)),
  ]);
}

/** Exactly one of the conditions must hold. */
export function fromCases(cases: readonly (readonly [value: number, condition: Formula])[]): Integer {
  const least = cases.reduce((low, [value]) => Math.min(low, value), Infinity);
  const most = cases.reduce((high, [value]) => Math.max(high, value), -Infinity);
  const bits = Array.from({ length: widthOf(most - least) }, (_, place) =>
    anyOf(cases.filter(([value]) => hasBit(value - least, place)).map(([, condition]) => condition)),
  );
  return { bits, offset: least, least, most };
}

function widthOf(most: number): number {
  return most <= 0 ? 0 : most.toString(2).length;
}

function hasBit(value: number, place: number): boolean {
  return Math.floor(value / 2 ** place) % 2 === 1;
}

function constantBits(value: number): Formula[] {
  return Array.from({ length: widthOf(value) }, (_, place) => (hasBit(value, place) ? YES : NO));
}

function paired(left: readonly Formula[], right: readonly Formula[]): [Formula, Formula][] {
  return Array.from({ length: Math.max(left.length, right.length) }, (_, at) => [
    left[at] ?? NO,
    right[at] ?? NO,
  ]);
}

function added(left: readonly Formula[], right: readonly Formula[]): Formula[] {
  let carry = NO;
  const bits = paired(left, right).map(([a, b]) => {
    const differ = negation(equivalence(a, b));
    const bit = negation(equivalence(differ, carry));
    carry = anyOf([allOf([a, b]), allOf([differ, carry])]);
    return bit;
  });
  return carry === NO ? bits : [...bits, carry];
}

/** The bits of both, counted from the lower offset. */
function aligned(left: Integer, right: Integer): [Formula[], Formula[]] {
  const base = Math.min(left.offset, right.offset);
  return [
    added(left.bits, constantBits(left.offset - base)),
    added(right.bits, constantBits(right.offset - base)),
  ];
}

function isBelow(left: readonly Formula[], right: readonly Formula[]): Formula {
  return paired(left, right).reduce(
    (lower, [a, b]) => anyOf([allOf([negation(a), b]), allOf([anyOf([negation(a), b]), lower])]),
    NO,
  );
}

/** Of an integer without an offset. */
function scaled(integer: Integer, factor: number): Integer {
  if (factor < 0) return negative(scaled(integer, -factor));
  const terms = constantBits(factor).flatMap((bit, place) =>
    bit === YES
      ? {
          ...integer,
          bits: [...Array<Formula>(place).fill(NO), ...integer.bits],
          most: integer.most * 2 ** place,
        }
      : [],
  );
  return terms.reduce(sum, integerConstant(0));
}
