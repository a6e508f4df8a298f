import { allOf, anyOf, choice, equivalence, NO, YES } from '../../../ltl/constructors';
import { atom, type Formula } from '../../../ltl/formula';
import { chosen, type Integer, integerConstant, isAmongFirst, isEqual } from '../../../model/arithmetic';
import { codedVariable, type Variable } from '../../../model/variables';

/** What an expression holds as it is written, with its macros expanded. Constant folding does not change it. */
export const HOLDS = { next: 1, system: 2, nextSystem: 4, past: 8, ltl: 16 } as const;

export type Content =
  | { readonly kind: 'boolean'; readonly formula: Formula }
  | { readonly kind: 'integer'; readonly integer: Integer }
  // A value that is written by itself has no list.
  | {
      readonly kind: 'enumeration';
      readonly cases: ReadonlyMap<string, Formula>;
      readonly list?: readonly string[];
    }
  | { readonly kind: 'array'; readonly elements: readonly Content[] };

export type Value = Content & { readonly holds: number };

/** A type with its numbers worked out. */
export interface Domain {
  readonly scalar: 'boolean' | readonly string[] | { readonly least: number; readonly most: number };
  readonly sizes: readonly number[];
}

export const KIND_NAMES: Readonly<Record<Content['kind'], string>> = {
  boolean: 'a condition',
  integer: 'a number',
  enumeration: 'a value of an enumeration',
  array: 'an array',
};

export function truth(formula: Formula): Content {
  return { kind: 'boolean', formula };
}

export function number(integer: Integer): Content {
  return { kind: 'integer', integer };
}

export function symbol(name: string): Content {
  return { kind: 'enumeration', cases: new Map([[name, YES]]) };
}

export function countOf({ scalar }: Domain): number {
  return scalar === 'boolean' ? 2 : 'least' in scalar ? scalar.most - scalar.least + 1 : scalar.length;
}

/** Each value of a scalar domain, with its text. */
export function constantsOf(domain: Domain): { content: Content; text: string }[] {
  const { scalar } = domain;
  if (scalar === 'boolean')
    return [NO, YES].map((formula) => ({ content: truth(formula), text: formula.op }));
  if (!('least' in scalar)) return scalar.map((text) => ({ content: symbol(text), text }));
  return Array.from({ length: countOf(domain) }, (_, at) => ({
    content: number(integerConstant(scalar.least + at)),
    text: `${scalar.least + at}`,
  }));
}

/** A declared or generated variable: its value, its scalar parts, and the condition that all are within their domain. */
export interface Storage {
  readonly content: Content;
  readonly variables: readonly Variable[];
  readonly isInDomain: Formula;
}

export function storageFor(name: string, domain: Domain, origin?: Variable['origin']): Storage {
  const [variables, conditions]: [Variable[], Formula[]] = [[], []];
  const { scalar, sizes } = domain;
  const build = (own: string, depth: number): Content => {
    if (depth < sizes.length)
      return {
        kind: 'array',
        elements: Array.from({ length: sizes[depth] }, (_, at) => build(`${own}[${at}]`, depth + 1)),
      };
    const variable = scalar === 'boolean' ? { name: own, bits: [own] } : codedVariable(own, scalar);
    variables.push({ ...variable, ...(origin && { origin }) });
    const bits = variable.bits.map(atom);
    if (scalar === 'boolean') return truth(bits[0]);
    conditions.push(isAmongFirst(bits, countOf(domain)));
    if ('least' in scalar) return number({ bits, offset: scalar.least, ...scalar });
    const index = { bits, offset: 0, least: 0, most: scalar.length - 1 };
    return {
      kind: 'enumeration',
      list: scalar,
      cases: new Map(scalar.map((value, at) => [value, isEqual(index, integerConstant(at))])),
    };
  };
  return { content: build(name, 0), variables, isInDomain: allOf(conditions) };
}

export function mapFormulas(content: Content, map: (formula: Formula) => Formula): Content {
  switch (content.kind) {
    case 'boolean':
      return truth(map(content.formula));
    case 'integer':
      return number({ ...content.integer, bits: content.integer.bits.map(map) });
    case 'enumeration':
      return {
        ...content,
        cases: new Map([...content.cases].map(([name, formula]) => [name, map(formula)])),
      };
    case 'array':
      return { kind: 'array', elements: content.elements.map((element) => mapFormulas(element, map)) };
  }
}

/** The two are of one kind, and arrays of one shape. */
export function either(condition: Formula, then: Content, otherwise: Content): Content {
  if (then.kind === 'boolean' && otherwise.kind === 'boolean')
    return truth(choice(condition, then.formula, otherwise.formula));
  if (then.kind === 'integer' && otherwise.kind === 'integer')
    return number(chosen(condition, then.integer, otherwise.integer));
  if (then.kind === 'array' && otherwise.kind === 'array')
    return {
      kind: 'array',
      elements: then.elements.map((element, at) => either(condition, element, otherwise.elements[at])),
    };
  const [first, second] = [then, otherwise].map((each) => (each as Content & { kind: 'enumeration' }).cases);
  const names = new Set([...first.keys(), ...second.keys()]);
  return {
    ...then,
    cases: new Map(
      [...names].map((name) => [name, choice(condition, first.get(name) ?? NO, second.get(name) ?? NO)]),
    ),
  } as Content;
}

export function shapeOf(content: Content): string {
  return content.kind === 'array'
    ? `${shapeOf(content.elements[0])}[${content.elements.length}]`
    : content.kind;
}

/** Of two scalars of one kind. */
export function areEqual(left: Content, right: Content): Formula {
  if (left.kind === 'boolean' && right.kind === 'boolean') return equivalence(left.formula, right.formula);
  if (left.kind === 'integer' && right.kind === 'integer') return isEqual(left.integer, right.integer);
  const [first, second] = [left, right].map((each) => (each as Content & { kind: 'enumeration' }).cases);
  return anyOf([...first].map(([name, formula]) => allOf([formula, second.get(name) ?? NO])));
}
