import { recurse, type Recursive } from '../../../base/recursion';
import { between, parentheses, problem, replacement, type Span, syntaxError } from '../../problem';
import type { Reading } from '../../reading';
import { excerpt } from '../../text';
import type { Cursor, Token } from '../../tokens';
import { isName, meaningOf } from './lexer';
import type { Expression, Name, Parameter, Type } from './tree';

/** The higher, the tighter. */
export const LEVELS: Readonly<Record<string, number>> = {
  in: 2,
  '->': 3,
  '<->': 4,
  '|': 5,
  xor: 5,
  '&': 6,
  ...{ U: 6.5, W: 6.5, R: 6.5 },
  ...{ '=': 7, '!=': 7, '<': 7, '<=': 7, '>': 7, '>=': 7 },
  mod: 8,
  ...{ '+': 9, '-': 9, '*': 10, '/': 10 },
  ...{ S: 11, T: 11 },
};
const [UNTIL, COMPARISON, MODULO, PAST, NEGATION] = [6.5, 7, 8, 12, 13];
const FOREIGN: Readonly<Record<string, string>> = { '&&': '&', '||': '|', '==': '=' };

/**
 * Reads Spectra's expressions and types. It also takes LTL's operators, but only where Spectra itself would stop with
 * an error, so `X`, `F` and `U` stay names wherever they are names today.
 */
export class ExpressionReader {
  /** `isCallable` knows the predicates and patterns. */
  constructor(
    protected readonly cursor: Cursor,
    protected readonly reading: Reading,
    private readonly isCallable: (name: string) => boolean,
  ) {}

  expression(): Expression {
    return recurse(this.above(0));
  }

  protected get next(): string {
    return meaningOf(this.cursor.token);
  }

  protected accept(word: string, role?: Token['role']): Token | undefined {
    return this.next === word ? this.cursor.take(role) : undefined;
  }

  protected from(first: Span): Span {
    return between(first, this.cursor.previous);
  }

  protected name(what = 'a name'): Name {
    const { token } = this.cursor;
    if (isName(token)) return nameOf(this.cursor.take());
    if (token.kind !== 'word') throw this.cursor.unexpected(what);
    throw syntaxError(
      token,
      `expected ${what}, and ${excerpt(token.text)} is a word of Spectra; as a name it is written ^${token.text}`,
    );
  }

  /** Items with commas between them, up to and with the closing sign. */
  protected list<Item>(closing: string, read: () => Item, role?: Token['role']): Item[] {
    const items = this.next === closing ? [] : [read()];
    while (this.accept(',')) items.push(read());
    if (!this.accept(closing, role)) throw this.cursor.unexpected(`',' or '${closing}'`);
    return items;
  }

  protected type(): Type {
    const first = this.cursor.token;
    const scalar = this.scalarType();
    const sizes = this.sizes();
    return { ...this.from(first), ...scalar, sizes };
  }

  protected sizes(): Expression[] {
    const sizes: Expression[] = [];
    while (this.accept('[', 'bounds')) {
      sizes.push(this.bound());
      this.cursor.expect(']');
    }
    return sizes;
  }

  protected range(role?: Token['role']): { kind: 'range'; least: Expression; most: Expression } {
    this.cursor.expect('(', role);
    const least = this.bound();
    this.cursor.expect('..', 'verbatim');
    const most = this.bound();
    this.cursor.expect(')');
    return { kind: 'range', least, most };
  }

  protected typedParameter(): Parameter {
    const type = this.type();
    const name = this.name();
    return { kind: 'parameter', ...this.from(type), name, type };
  }

  /** Whether an operator of LTL stands before an operand here. */
  protected get isAtLtl(): boolean {
    const { cursor, next } = this;
    if (['G', 'GF', 'alw'].includes(next)) return true;
    if (!/^[XFG]+$/.test(next)) return false;
    const following = cursor.peek();
    if (following.text === '(') return !this.isCallable(next);
    const word = meaningOf(following);
    // In `F U b`, F is a name.
    if (isName(following)) return !/^[UWR]$/.test(word) || !startsOperand(cursor.peek(2));
    return startsOperand(following);
  }

  private scalarType():
    | { kind: 'boolean' }
    | { kind: 'enumeration'; values: Name[] }
    | { kind: 'range'; least: Expression; most: Expression }
    | { kind: 'alias'; name: Name } {
    const { cursor } = this;
    if (this.accept('boolean')) return { kind: 'boolean' };
    if (this.accept('Int')) return this.range('bounds');
    if (!this.accept('{')) return { kind: 'alias', name: this.name('a type') };
    if (this.next === '}') throw cursor.unexpected('a value');
    const value = (): Name => (cursor.token.kind === 'number' ? nameOf(cursor.take()) : this.name('a value'));
    return { kind: 'enumeration', values: this.list('}', value) };
  }

  private bound(): Expression {
    const bound = this.expression();
    if (bound.kind === 'infix')
      this.reading.report(
        problem('tools-differ', bound, "Spectra's own tools need parentheses around a computed bound", {
          fixes: [parentheses('Add the parentheses', [bound])],
        }),
      );
    return bound;
  }

  /** An expression whose outermost operator is at least as tight as `level`. */
  private *above(level: number): Recursive<Expression> {
    const { cursor, reading } = this;
    let left = yield this.operand(level);
    for (let chained = 0; ;) {
      const { token } = cursor;
      const isNotIn = token.text === 'not' && cursor.peek().text === 'in';
      const op = token.text === 'in' || isNotIn ? 'in' : (FOREIGN[token.text] ?? this.next);
      const own = Object.hasOwn(LEVELS, op) ? LEVELS[op] : -1;
      if (own < level || own < 0) return left;
      if (own === chained)
        throw syntaxError(token, `${excerpt(token.text)} cannot be chained: add parentheses`);
      chained = own === COMPARISON || own === MODULO ? own : 0;
      if (token.text in FOREIGN)
        reading.report(
          problem('syntax', token, `Spectra writes ${excerpt(token.text)} as '${op}'`, {
            fixes: [replacement(`Write '${op}'`, token, op)],
          }),
        );
      cursor.take('infix');
      if (isNotIn) cursor.take('infix');
      if (op === 'in') {
        const members = this.members();
        left = { kind: 'member', ...this.from(left), isNegated: isNotIn, args: [left, ...members] };
        continue;
      }
      const right = yield this.above(op === '->' || own === UNTIL ? own : own + 0.1);
      left = {
        kind: own === UNTIL ? 'ltl' : 'infix',
        ...between(left, right),
        op,
        sign: token,
        args: [left, right],
      };
    }
  }

  private members(): Expression[] {
    this.cursor.expect('{');
    const end = (): Expression => recurse(this.above(NEGATION));
    return this.list('}', () => {
      const first = end();
      return [first, this.accept('-', 'verbatim') ? end() : first];
    }).flat();
  }

  private *operand(level: number): Recursive<Expression> {
    const { cursor, next: op } = this;
    const { token } = cursor;
    const applied = (kind: 'prefix' | 'ltl', operand: Expression): Expression => ({
      kind,
      ...this.from(token),
      op: op === 'alw' ? 'G' : op,
      sign: token,
      args: [operand],
    });
    const needsParentheses = (expression: Expression, what: string): Expression => {
      const fixes = [parentheses('Add the parentheses', [expression])];
      this.reading.report(problem('syntax', token, `${what} needs parentheses here`, { fixes }));
      return expression;
    };
    if (op === 'forall' || op === 'exists') {
      cursor.take();
      const name = this.name();
      cursor.expect('in');
      const type = this.type();
      const binder: Parameter = { kind: 'parameter', ...this.from(name), name, type };
      cursor.expect('.');
      const args = [yield this.above(0)];
      const quantifier: Expression = { kind: 'quantifier', ...this.from(token), op, binder, args };
      return level > 0 ? needsParentheses(quantifier, 'a quantifier') : quantifier;
    }
    if (this.isAtLtl) {
      cursor.take();
      return applied('ltl', yield this.above(COMPARISON));
    }
    if (op === 'Y' || op === 'H' || op === 'O') {
      cursor.take();
      if (this.next === '(' && cursor.token.start === token.end) token.role = 'opening';
      const past = applied('prefix', yield this.above(PAST));
      return level > PAST ? needsParentheses(past, 'a past operator') : past;
    }
    if (op !== '!' && op !== '-') return yield this.primary();
    // Two minus signs without a blank would begin a comment.
    cursor.take(cursor.peek().text === '-' ? undefined : 'opening');
    return applied('prefix', yield this.above(NEGATION));
  }

  private *primary(): Recursive<Expression> {
    const { cursor, next } = this;
    const { token } = cursor;
    if (token.kind === 'number') {
      if (!Number.isSafeInteger(Number(token.text))) throw syntaxError(token, 'this number is too large');
      return { kind: 'number', ...this.from(cursor.take()), value: Number(token.text), args: [] };
    }
    if (next === 'true' || next === 'false')
      return { kind: 'constant', ...this.from(cursor.take()), value: next === 'true', args: [] };
    if (next === '(' || next === 'next') {
      if (cursor.take().text === 'next') cursor.expect('(', 'bounds');
      const args = [yield this.above(0)];
      if (!this.accept(')')) throw cursor.unexpected("an operator or ')'");
      return { kind: next === '(' ? 'group' : 'next', ...this.from(token), args };
    }
    if (this.accept('{'))
      return yield this.several('}', (args) => ({ kind: 'table', ...this.from(token), args }));
    if (!isName(token)) throw cursor.unexpected('an expression');
    const name = this.name();
    if (this.accept('(', 'bounds'))
      return yield this.several(')', (args) => ({ kind: 'call', ...this.from(token), name, args }));
    let result: Expression = { kind: 'name', ...this.from(token), name, args: [] };
    while (this.accept('[', 'bounds')) {
      const index = yield this.above(0);
      cursor.expect(']');
      result = { kind: 'index', ...this.from(token), args: [result, index] };
    }
    if (!/^\.\w/.test(this.next)) return result;
    const sign = cursor.take('bounds');
    return { kind: 'reduction', ...this.from(token), op: sign.text.slice(1), sign, args: [result] };
  }

  private *several(closing: string, build: (args: Expression[]) => Expression): Recursive<Expression> {
    const args = this.next === closing ? [] : [yield this.above(0)];
    while (this.accept(',')) args.push(yield this.above(0));
    if (!this.accept(closing)) throw this.cursor.unexpected(`',' or '${closing}'`);
    return build(args);
  }
}

function startsOperand(token: Token): boolean {
  const words = ['(', '!', 'true', 'false', 'next', 'Y', 'H', 'O', 'G', 'GF', 'alw'];
  return isName(token) || token.kind === 'number' || words.includes(meaningOf(token));
}

export function nameOf({ start, end, text }: Token): Name {
  return { start, end, text: text.replace('^', '') };
}
