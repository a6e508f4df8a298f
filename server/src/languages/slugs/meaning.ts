import { fold } from '../../base/fold';
import { allOf, anyOf, equivalence, implication, negation, NO, shifter, YES } from '../../ltl/constructors';
import { atom, binary, type Formula, unary, type UnaryOperator } from '../../ltl/formula';
import { type Integer, integerConstant, isEqual, isLess, sum } from '../../model/arithmetic';
import type { Variable } from '../../model/variables';
import { problem, ReadError, replacement, type Span } from '../problem';
import { nearest } from '../spelling';
import { excerpt } from '../text';
import type { Node } from './syntax';

export interface Declaration extends Span {
  readonly name: Span & { readonly text: string };
  readonly owner: 'input' | 'output';
  readonly variable: Variable;
}

type Value = Formula | Integer;

export function operandsIn({ args }: Node): readonly Node[] {
  return args;
}

/** Whether the node is an operator that slugs itself refuses, given those of its operands. */
export function ltlParts(root: Node): Map<Node, boolean> {
  const looksAhead = new Map<Node, boolean>();
  fold(root, operandsIn, ({ op }, below) => op === 'X' || op === "'" || below.includes(true), looksAhead);
  const isLtl = ({ op, args }: Node): boolean =>
    op === 'X' ? looksAhead.get(args[0])! : /^([XFG]+|U|W)$/.test(op);
  const known = new Map<Node, boolean>();
  fold(root, operandsIn, (node, below) => isLtl(node) || below.includes(true), known);
  return known;
}

/** Gives the lines of a file their formulas. */
export class Evaluator {
  readonly shifted = shifter();

  constructor(private readonly declarations: ReadonlyMap<string, Declaration>) {}

  /** `replace` may give a formula for a node, which then stands for it. */
  formulaOf(root: Node, replace?: (node: Node) => Formula | undefined): Formula {
    const isLtl = ltlParts(root);
    const given = new Map<Node, Formula | undefined>();
    const below = (node: Node): readonly Node[] =>
      given.set(node, replace?.(node)).get(node) ? [] : node.args;
    return condition(
      root,
      fold<Node, Value>(
        root,
        below,
        (node, operands) => given.get(node) ?? this.valueOf(node, operands, isLtl.get(node)!),
      ),
    );
  }

  private valueOf(node: Node, operands: Value[], isLtl: boolean): Value {
    const { op, args } = node;
    const [left, right] = [0, 1].map((at) => () => condition(args[at], operands[at]));
    const [first, second] = [0, 1].map((at) => () => integer(args[at], operands[at]));
    switch (op) {
      case 'name':
        return this.named(node.name!);
      case 'number':
        if (node.value! > 2 ** 40)
          throw new ReadError(problem('limit', node, 'this is larger than 2^40, the limit on numbers'));
        return integerConstant(node.value!);
      case 'TRUE':
      case 'FALSE':
        return op === 'TRUE' ? YES : NO;
      case '(':
      case '$':
        return operands.at(-1)!;
      case '!':
        return negation(left());
      case '&':
      case '|':
        return (op === '&' ? allOf : anyOf)([left(), right()]);
      case '->':
        return implication(left(), right());
      case '<->':
      case '^':
        return op === '^' ? negation(equivalence(left(), right())) : equivalence(left(), right());
      case '+':
        return sum(first(), second());
      case '=':
      case '!=':
        return op === '=' ? isEqual(first(), second()) : negation(isEqual(first(), second()));
      case '<':
      case '>':
        return op === '<' ? isLess(first(), second()) : isLess(second(), first());
      case '<=':
      case '>=':
        return negation(op === '>=' ? isLess(first(), second()) : isLess(second(), first()));
      case 'U':
      case 'W':
        return binary(op, left(), right());
    }
    const [operand] = operands;
    if (isLtl) return [...op].reduceRight((inner, each) => unary(each as UnaryOperator, inner), left());
    return 'op' in operand
      ? this.shifted(operand)
      : { ...operand, bits: operand.bits.map((bit) => this.shifted(bit)) };
  }

  private named(name: Declaration['name']): Value {
    const { declarations } = this;
    const variable = declarations.get(name.text)?.variable;
    if (variable?.domain?.kind === 'integer')
      return {
        bits: variable.bits.map(atom),
        offset: variable.domain.least,
        least: variable.domain.least,
        most: variable.domain.most,
      };
    if (variable) return atom(variable.bits[0]);
    // Prefix notation names the bits of an integer.
    const [, whole, index] = /^(.+)@(\d+)(?:\.\d+\.\d+)?$/.exec(name.text) ?? [];
    const bit =
      declarations.get(whole)?.variable.domain && declarations.get(whole)!.variable.bits[Number(index)];
    if (bit) return atom(bit);
    const meant = /^[!~]./.test(name.text)
      ? `! ${name.text.slice(1)}`
      : declarations.size < 500
        ? nearest(name.text, declarations.keys())
        : undefined;
    const message = `${excerpt(name.text)} is not declared${meant ? `; did you mean ${excerpt(meant)}?` : ''}`;
    throw new ReadError(
      problem('undeclared-name', name, message, {
        fixes: meant ? [replacement(`Change to ${excerpt(meant)}`, name, meant)] : undefined,
      }),
    );
  }
}

function condition(at: Span, value: Value): Formula {
  if ('op' in value) return value;
  throw new ReadError(
    problem('type', at, 'this is a number, where a condition is needed; compare it with ='),
  );
}

function integer(at: Span, value: Value): Integer {
  if (!('op' in value)) return value;
  throw new ReadError(
    problem('type', at, 'this is a condition, where a number is needed; conditions are compared with <->'),
  );
}
