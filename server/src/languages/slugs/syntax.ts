import { recurse, type Recursive } from '../../base/recursion';
import { between, parentheses, problem, ReadError, type Span, syntaxError } from '../problem';
import { COST, type Reading } from '../reading';
import { excerpt, isBlank, lineEnd, skip } from '../text';
import { Cursor, type Token } from '../tokens';

/** An operator goes by its first spelling. A name has no prime in `text`, nor in `name`. */
export interface Node extends Span {
  readonly op: string;
  readonly args: readonly Node[];
  readonly name?: Span & { readonly text: string };
  readonly value?: number;
}

/** A line that holds more than a comment. */
export interface Line extends Span {
  /** Its text, if it begins a section. */
  readonly header?: string;
}

export function linesOf(reading: Reading): Line[] {
  const { text } = reading;
  const lines: Line[] = [];
  for (let start = 0; start < text.length;) {
    if (isBlank(text.charCodeAt(start))) {
      start++;
      continue;
    }
    const next = lineEnd(text, start);
    const end = start + text.slice(start, next).trimEnd().length;
    reading.spend(start, COST.statement);
    if (text[start] === '#') reading.addComment(start, next);
    else lines.push({ start, end, header: text[start] === '[' ? text.slice(start, end) : undefined });
    start = next;
  }
  return lines;
}

/** The words between the blanks of a line. `text` stands at `shift` in its file. */
function wordsOf(text: string, shift: number, reading: Reading, pattern = /\S+/g): Cursor {
  const tokens = Array.from(text.matchAll(pattern), ({ 0: word, index }): Token => {
    reading.spend(shift + index, COST.token);
    const kind = /^\d+$/.test(word) ? 'number' : /^[A-Za-z_]/.test(word) ? 'word' : 'symbol';
    return { start: shift + index, end: shift + index + word.length, kind, text: word };
  });
  return new Cursor([
    ...tokens,
    { start: shift + text.length, end: shift + text.length, kind: 'end', text: '' },
  ]);
}

function nameNode({ start, end, text }: Token): Node {
  const isPrimed = text.endsWith("'");
  const name = { start, end: end - Number(isPrimed), text: isPrimed ? text.slice(0, -1) : text };
  const node = { op: 'name', start, end: name.end, args: [], name };
  return isPrimed ? { op: "'", start, end, args: [node] } : node;
}

/** Prefix notation, with `$ n` for a buffer of n formulas and `? i` for one of those. A recalled entry is shared. */
function readPrefix(cursor: Cursor): Node {
  const count = (): number => {
    if (cursor.token.kind !== 'number') throw cursor.unexpected('a number');
    return Number(cursor.take().text);
  };
  function* formula(buffer: readonly Node[]): Recursive<Node> {
    if (cursor.token.kind === 'end') throw cursor.unexpected('a further operand');
    const token = cursor.take();
    const { text } = token;
    const args: Node[] = [];
    if (text === '?') {
      const entry = buffer[count()];
      if (!entry)
        throw syntaxError(
          between(token, cursor.previous),
          `the buffer has ${buffer.length} entries so far, counted from 0`,
        );
      return entry;
    }
    if (text === '$') {
      for (const size = count(); args.length < Math.max(1, size);) args.push(yield formula(args));
      return { op: '$', ...between(token, cursor.previous), args };
    }
    if (text === '0' || text === '1')
      return { op: text === '1' ? 'TRUE' : 'FALSE', ...between(token, token), args };
    if (!['!', '&', '|', '^'].includes(text)) return nameNode(token);
    while (args.length < (text === '!' ? 1 : 2)) args.push(yield formula(buffer));
    return { op: text, ...between(token, cursor.previous), args };
  }
  const root = recurse(formula([]));
  const { token } = cursor;
  if (token.kind === 'end') return root;
  throw syntaxError(
    token,
    token.text.startsWith('#')
      ? 'a comment must have its line to itself'
      : `the formula is complete before ${excerpt(token.text)}`,
  );
}

const INFIX_TOKEN = /[A-Za-z_][\w@.]*'?|\d+|<--?>|--?>|&&|\|\||\/\\|\\\/|[!<>]=|\(\)|\[\]|<>|\S/g;
const SPELLINGS: Readonly<Record<string, string>> = {
  '<-->': '<->',
  '-->': '->',
  '||': '|',
  '\\/': '|',
  '&&': '&',
  '/\\': '&',
  '~': '!',
  next: 'X',
  '()': 'X',
  '[]': 'G',
  '<>': 'F',
};
const LEVELS: Readonly<Record<string, number>> = {
  '<->': 1,
  '->': 2,
  '^': 3,
  '|': 4,
  '&': 5,
  U: 6,
  W: 6,
  '=': 8,
  '!=': 8,
  '<': 8,
  '<=': 8,
  '>': 8,
  '>=': 8,
  '+': 9,
};
const PREFIX = 7;

function meaningOf({ text }: Token): string {
  return Object.hasOwn(SPELLINGS, text) ? SPELLINGS[text] : text;
}

/** The infix notation of structured slugs, with LTL's operators. `GF` and `FG` are those too, unless they are declared. */
function readInfix(cursor: Cursor, reading: Reading, isDeclared: (name: string) => boolean): Node {
  function* above(level: number): Recursive<Node> {
    let left = yield operand();
    for (;;) {
      const { token } = cursor;
      const op = meaningOf(token);
      if (!Object.hasOwn(LEVELS, op) || LEVELS[op] < level) return left;
      cursor.take();
      const right = yield above(LEVELS[op] + (op === 'U' || op === 'W' ? 0 : 1));
      if (op === '^')
        reading.report(
          problem(
            'tools-differ',
            token,
            "slugs's own translator has no case for an infix '^'; write !(a <-> b)",
          ),
        );
      if (op === '->' && left.op === '->') {
        const fixes = [
          parentheses('Keep this meaning, and show it', [left]),
          parentheses('Group it to the right', [between(left.args[1], right)]),
        ];
        reading.report(
          problem(
            'ambiguous-grouping',
            left,
            "'->' groups to the left in structured slugs, so this is grouped by itself",
            { fixes },
          ),
        );
      }
      left = { op, ...between(left, right), args: [left, right] };
    }
  }
  function* operand(): Recursive<Node> {
    const { token } = cursor;
    const op = meaningOf(token);
    if (op === '!' || (/^[XFG]+$/.test(op) && (op.length === 1 || !isDeclared(op)))) {
      cursor.take();
      const args = [yield above(PREFIX)];
      return { op, ...between(token, args[0]), args };
    }
    if (op === '(' || op === '[') {
      cursor.take();
      const args = [yield above(0)];
      return { op: '(', ...between(token, cursor.expect(op === '(' ? ')' : ']')), args };
    }
    if (token.kind !== 'word' && token.kind !== 'number')
      throw cursor.unexpected('a variable, a number or an operator');
    cursor.take();
    if (token.kind === 'number')
      return { op: 'number', ...between(token, token), args: [], value: Number(token.text) };
    return op === 'TRUE' || op === 'FALSE' ? { op, ...between(token, token), args: [] } : nameNode(token);
  }
  const root = recurse(above(0));
  const { token } = cursor;
  if (token.kind === 'end') return root;
  if (token.text === '#') throw syntaxError(token, 'a comment must have its line to itself');
  throw ['-', '*', '/'].includes(token.text)
    ? syntaxError(token, "structured slugs has no arithmetic but '+'")
    : cursor.unexpected('an operator');
}

export const NAME = /[A-Za-z_][\w@.]*/y;

/** `name` or `name:least...most`. In slugsin, all of the line is the name. */
export function readDeclaration(
  text: string,
  { start, end }: Span,
  isStructured: boolean,
): { name: Span & { text: string }; range?: { least: number; most: number } } {
  const nameEnd = isStructured ? skip(NAME, text, start) : skip(/\S+/y, text, start);
  const name = { start, end: nameEnd, text: text.slice(start, nameEnd) };
  const rest = text.slice(nameEnd, end);
  const [, least, most] = /^\s*:\s*(\d{1,12})\s*\.\.\.\s*(\d{1,12})$/.exec(rest) ?? [];
  if (nameEnd === start) throw syntaxError({ start, end }, 'expected the name of a variable');
  if (rest === '') return { name };
  if (!isStructured || !least)
    throw syntaxError(
      { start: nameEnd, end },
      rest.includes('#')
        ? 'a comment must have its line to itself'
        : `expected one name on this line${isStructured ? ", or an integer such as 'floor:0...3'" : ''}`,
    );
  if (Number(least) > Number(most))
    throw syntaxError({ start: nameEnd, end }, `the range from ${least} to ${most} is empty`);
  return { name, range: { least: Number(least), most: Number(most) } };
}

/** In structured slugs, a line that is valid prefix notation is that. */
export function readLine(
  text: string,
  shift: number,
  reading: Reading,
  isStructured: boolean,
  isDeclared: (name: string) => boolean,
): Node {
  const words = wordsOf(text, shift, reading);
  if (!isStructured) return readPrefix(words);
  const isPrefixWord = ({ kind, text: word }: Token): boolean =>
    kind === 'end' || /^([!&|^$?]|\d+|[A-Za-z_][\w@.]*'?)$/.test(word);
  const isInfixWord = ({ text: word }: Token): boolean =>
    /^(TRUE|FALSE|next|[XFG]+|U|W)$/.test(word) && !isDeclared(word);
  if (words.tokens.every(isPrefixWord) && !words.tokens.some(isInfixWord))
    try {
      return readPrefix(words);
    } catch (error) {
      if (!(error instanceof ReadError) || /^[&|^$]/.test(text)) throw error;
    }
  return readInfix(wordsOf(text, shift, reading, INFIX_TOKEN), reading, isDeclared);
}
