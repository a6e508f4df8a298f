import { recurse, type Recursive } from '../../../base/recursion';
import { between, insertion, type ReadError, replacement, syntaxError } from '../../problem';
import { excerpt } from '../../text';
import type { Cursor, Token } from '../../tokens';
import { BIG, CONSTANTS, INFIX, isLogical, PREFIX } from './operators';
import type { Binder, Expression, ExpressionOf, Name } from './tree';

const NONE = [] as const;

/** What people bring from other tools, with TLSF's spelling. */
const FOREIGN = new Map(
  Object.entries({
    '&': '&&',
    '|': '||',
    '∧': '&&',
    '∨': '||',
    '=>': '->',
    '-->': '->',
    '→': '->',
    '<=>': '<->',
    '<-->': '<->',
    '↔': '<->',
    '=': '==',
    V: 'R',
    '¬': '!',
    '~': '!',
    '<>': 'F ',
    '[]': 'G ',
  }),
);

/** An error that offers TLSF's spelling for the token, if it is an operator elsewhere. */
export function foreignSpelling(token: Token): ReadError | undefined {
  const ours = FOREIGN.get(token.text);
  if (!ours) return undefined;
  const fixes = [replacement(`Change to '${ours.trim()}'`, token, ours)];
  return syntaxError(
    token,
    `${excerpt(token.text)} is not an operator of TLSF here; did you mean '${ours.trim()}'?`,
    { fixes },
  );
}

export function startsExpression(cursor: Cursor, ahead = 0): boolean {
  const token = cursor.peek(ahead);
  if (startsBig(cursor, ahead)) return true;
  if (token.kind === 'word') return cursor.peek(ahead + 1).text !== '{' || PREFIX.has(token.text);
  return token.kind === 'number' || ['(', '{', '!', '|'].includes(token.text);
}

function startsBig(cursor: Cursor, ahead = 0): boolean {
  return cursor.peek(ahead + 1).text === '[' && BIG.has(cursor.peek(ahead).text);
}

/** Reads one expression by precedence climbing, and throws at its first error. */
export function readExpression(cursor: Cursor): Expression {
  return recurse(expression(cursor, 0));
}

function* expression(cursor: Cursor, lowest: number): Recursive<Expression> {
  let left = leaf(cursor) ?? (yield operand(cursor));
  for (;;) {
    const infix = INFIX.get(cursor.token.text);
    if (!infix || infix.level < lowest || startsBig(cursor)) return left;
    const operator = cursor.take('infix');
    const right = yield expression(cursor, infix.groupsRight ? infix.level : infix.level + 1);
    left = { start: left.start, end: right.end, kind: 'infix', op: infix.op, operator, args: [left, right] };
  }
}

/** A word such as `H` is a name where no operand follows it. */
function isPrefixAt(cursor: Cursor): boolean {
  const [token, next] = [cursor.token, cursor.peek()];
  if (!PREFIX.has(token.text)) return false;
  if (token.kind === 'symbol') return true;
  if (next.text === '[') return true;
  // In `H U b`, the U cannot be the operand of H.
  return (
    startsExpression(cursor, 1) &&
    !(next.kind === 'word' && INFIX.has(next.text) && !startsBig(cursor, 1) && startsExpression(cursor, 2))
  );
}

function leaf(cursor: Cursor): Expression | undefined {
  const { start, end, kind, text } = cursor.token;
  if (kind === 'number') {
    if (!Number.isSafeInteger(Number(text))) throw syntaxError(cursor.token, 'this number is too large');
    return { start, end, kind, value: Number(cursor.take().text), args: NONE };
  }
  if (kind !== 'word') return undefined;
  const op = CONSTANTS.find((constant) => constant === text);
  if (op) return cursor.take() && { start, end, kind: 'constant', op, args: NONE };
  if (isPrefixAt(cursor) || ['(', '[', '{'].includes(cursor.peek().text)) return undefined;
  return { start, end, kind: 'name', name: cursor.take(), args: NONE };
}

function close(cursor: Cursor, opening: Token, closing: string, role?: Token['role']): number {
  const { token, previous } = cursor;
  if (token.text === closing) return cursor.take(role).end;
  if (![';', '}', ''].includes(token.text))
    throw (
      gluedOperators(previous) ?? foreignSpelling(token) ?? cursor.unexpected(`an operator or '${closing}'`)
    );
  const fixes = [{ title: `Add '${closing}'`, edits: [insertion(previous.end, closing)] }];
  throw syntaxError(opening, `this '${opening.text}' is not closed`, { fixes });
}

function* operand(cursor: Cursor): Recursive<Expression> {
  const { token } = cursor;
  const { start } = token;
  const args: Expression[] = [];
  if (startsBig(cursor)) return yield big(cursor);
  if (isPrefixAt(cursor)) return yield prefixed(cursor);
  if (token.kind === 'word' && cursor.peek().text !== '{') {
    const [name, opening] = [cursor.take(), cursor.take('bounds')];
    const isCall = opening.text === '(';
    if (!isCall || cursor.token.text !== ')') {
      do args.push(yield expression(cursor, 0));
      while (isCall && cursor.accept(','));
    }
    return {
      start,
      end: close(cursor, opening, isCall ? ')' : ']'),
      kind: isCall ? 'call' : 'index',
      name,
      args,
    };
  }
  if (cursor.accept('(')) {
    args.push(yield expression(cursor, 0));
    return { start, end: close(cursor, token, ')'), kind: 'group', args };
  }
  if (cursor.accept('|', 'opening')) {
    args.push(yield expression(cursor, 0));
    return {
      start,
      end: close(cursor, token, '|', 'bounds'),
      kind: 'prefix',
      op: 'size',
      operator: token,
      args,
    };
  }
  if (cursor.accept('{')) return yield set(cursor, token);
  throw (
    foreignSpelling(token) ??
    cursor.unexpected(
      cursor.previous.role ? `an expression after ${excerpt(cursor.previous.text)}` : 'an expression',
    )
  );
}

function* set(cursor: Cursor, opening: Token): Recursive<Expression> {
  const args: Expression[] = [];
  if (cursor.token.text !== '}') {
    do args.push(yield expression(cursor, 0));
    while (cursor.accept(','));
  }
  const dots = cursor.accept('..', 'infix');
  if (dots && args.length !== 2)
    throw syntaxError(dots, 'a range gives its first two elements and its last, as in {0, 1 .. n}');
  if (dots) args.push(yield expression(cursor, 0));
  return { start: opening.start, end: close(cursor, opening, '}'), kind: dots ? 'range' : 'set', args };
}

function* prefixed(cursor: Cursor): Recursive<Expression> {
  const first = cursor.take('prefix');
  const { op, level } = PREFIX.get(first.text)!;
  let bounds: Expression[] | undefined;
  const opening = isLogical(op) && op !== 'not' ? cursor.accept('[', 'bounds') : undefined;
  if (opening) {
    // The `!` of a strong operator makes no difference on infinite words.
    const isStrong = cursor.accept('!', 'opening');
    if (!isStrong || op !== 'X' || cursor.token.text !== ']') {
      const aboveColon = INFIX.get(':')!.level + 1;
      bounds = [yield expression(cursor, aboveColon)];
      if (op !== 'X' && op !== 'Y') {
        if (!cursor.accept(':', 'bounds')) throw cursor.unexpected(`':', as in ${op}[1:3]`);
        bounds.push(yield expression(cursor, aboveColon));
      }
      cursor.accept('!', 'bounds');
    }
    close(cursor, opening, ']');
  }
  const operator = between(first, cursor.previous);
  const inner = yield expression(cursor, level + 1);
  return { start: first.start, end: inner.end, kind: 'prefix', op, operator, bounds, args: [inner] };
}

function* big(cursor: Cursor): Recursive<Expression> {
  const [operator, opening] = [cursor.take('prefix'), cursor.take('bounds')];
  const { op, level } = BIG.get(operator.text)!;
  const binders: Binder[] = [];
  do binders.push(binderOf(yield expression(cursor, 0)));
  while (cursor.accept(','));
  close(cursor, opening, ']');
  const inner = yield expression(cursor, level + 1);
  return { start: operator.start, end: inner.end, kind: 'big', op, operator, binders, args: [inner] };
}

function binderOf(condition: Expression): Binder {
  const isRising = (part: Expression): part is ExpressionOf<'infix'> =>
    part.kind === 'infix' && (part.op === 'less' || part.op === 'atMost');
  const [left, right] = condition.args;
  if (condition.kind === 'infix' && condition.op === 'element' && left.kind === 'name')
    return { name: left.name, set: right };
  if (isRising(condition) && isRising(left) && left.args[1].kind === 'name') {
    const [low, { name }] = [left.args[0], left.args[1]];
    return {
      name,
      low,
      high: right,
      includesLow: left.op === 'atMost',
      includesHigh: condition.op === 'atMost',
      upperSign: condition.operator,
    };
  }
  throw syntaxError(condition, "a big operator binds a variable as in '0 <= i < n' or 'i IN {1, 2}'");
}

/** `GF a` is two operators to Spot, and a name and an error to TLSF. */
export function gluedOperators(name: Name): ReadError | undefined {
  if (!/^[XFG]{2,}$/.test(name.text)) return undefined;
  const spaced = [...name.text].join(' ');
  return syntaxError(name, `${excerpt(name.text)} is one name in TLSF; write '${spaced}'`, {
    fixes: [replacement(`Change to '${spaced}'`, name, spaced)],
  });
}
