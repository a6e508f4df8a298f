import { recurse, type Recursive } from '../../../base/recursion';
import { between, parentheses, problem, syntaxError } from '../../problem';
import { excerpt } from '../../text';
import { ExpressionReader, LEVELS } from './expression';
import { isName, meaningOf } from './lexer';
import { type Expression, hasLtl, type Line, type Regular } from './tree';

/** Reads what stands in a constraint: a condition with its keyword, or a regular expression. */
export class LineReader extends ExpressionReader {
  line(): Line {
    const { cursor, reading } = this;
    const [first, start, checkpoint] = [cursor.token, cursor.index, reading.checkpoint()];
    const form = (['ini', 'G', 'alw', 'GF'] as const).find((word) => this.accept(word));
    const body = this.expression();
    if (!hasLtl(body)) return { ...this.from(first), form, keyword: form && first, body };
    const asLtl = (formula: Expression): Line => ({ ...this.from(first), form: 'ltl', body: formula });
    if (!form || form === 'ini') return asLtl(body);

    // Spectra's keywords reach to the end of the line, and LTL's operators only over the next operand.
    const operands = operandsOnTop(body);
    const isKeyword =
      form !== 'GF' && !operands.slice(1).some((each) => each.kind === 'ltl' && /^(G|FG)/.test(each.op));
    if (isKeyword) {
      if (operands.length > 1)
        reading.report(
          problem(
            'ambiguous-grouping',
            first,
            `${excerpt(first.text)} is read as Spectra's keyword, which covers the whole line; in LTL it would cover less`,
            {
              guess: `a leading ${first.text} covers its whole line`,
              fixes: [
                parentheses('Say so with parentheses', [body]),
                parentheses('Cover only the first operand', [between(first, operands[0])]),
              ],
            },
          ),
        );
      return asLtl({ kind: 'ltl', ...this.from(first), op: 'G', sign: first, args: [body] });
    }
    reading.rollBack(checkpoint);
    cursor.index = start;
    return asLtl(this.expression());
  }

  /** A name stands only for a whole regular expression. */
  regular(): Regular {
    if (!isName(this.cursor.token)) return recurse(this.regularChain());
    const name = this.name();
    return { kind: 'name', ...this.from(name), name, args: [] };
  }

  private *regularChain(): Recursive<Regular> {
    let left = yield this.repeated();
    for (;;) {
      const sign = this.accept('|', 'infix') ?? this.accept('&', 'infix');
      if (!sign && !['[', '(', '~', 'true', 'false'].includes(this.next)) return left;
      const kind = sign ? (meaningOf(sign) === '|' ? 'or' : 'and') : 'then';
      const right = yield this.repeated();
      left = { kind, ...between(left, right), args: [left, right] };
    }
  }

  private *repeated(): Recursive<Regular> {
    const { cursor } = this;
    const operand = yield this.regularOperand();
    const repeat = (least: Expression | number, most: Expression | number): Regular => ({
      kind: 'repeat',
      ...this.from(operand),
      least,
      most,
      args: [operand],
    });
    if (this.accept('*', 'bounds')) return repeat(0, Infinity);
    if (this.accept('+', 'bounds')) return repeat(1, Infinity);
    if (this.accept('?', 'bounds')) return repeat(0, 1);
    if (!this.accept('{', 'bounds')) return operand;
    const least = this.expression();
    const most = this.accept(',', 'verbatim') ? (this.next === '}' ? Infinity : this.expression()) : least;
    cursor.expect('}');
    return repeat(least, most);
  }

  private *regularOperand(): Recursive<Regular> {
    const { cursor, next } = this;
    const { token } = cursor;
    if (next === 'true' || next === 'false') {
      const span = this.from(cursor.take());
      return {
        kind: 'letter',
        ...span,
        condition: { kind: 'constant', ...span, value: next === 'true', args: [] },
        args: [],
      };
    }
    if (this.accept('~', 'opening')) {
      const args = [yield this.regularOperand()];
      return { kind: 'not', ...this.from(token), args };
    }
    if (this.accept('[')) {
      const condition = this.expression();
      cursor.expect(']');
      return { kind: 'letter', ...this.from(token), condition, args: [] };
    }
    if (isName(token))
      throw syntaxError(token, 'a name stands only for a whole regular expression; a condition goes in [ ]');
    if (!this.accept('(')) throw cursor.unexpected("a regular expression, such as '[true]*'");
    const args = this.next === ')' ? [] : [yield this.regularChain()];
    cursor.expect(')');
    return { kind: args.length > 0 ? 'group' : 'empty', ...this.from(token), args };
  }
}

/** What the loose operators without parentheses join, from left to right. */
export function operandsOnTop(root: Expression): Expression[] {
  const operands: Expression[] = [];
  for (const pending = [root]; pending.length > 0;) {
    const part = pending.pop()!;
    if ('op' in part && part.args.length === 2 && LEVELS[part.op] < LEVELS['='])
      pending.push(part.args[1], part.args[0]);
    else operands.push(part);
  }
  return operands;
}
