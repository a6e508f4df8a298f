import type { Span, TextEdit } from './problem';

const LONGEST_EXCERPT = 40;
const UNUSUAL_BLANK = /[\s\u0085\u200b\u2060]/;

export function lineEndingOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

export function textOf(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}

/** Includes no-break and zero-width spaces, the byte-order mark, and the end-of-file mark of DOS. */
export function isBlank(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13) || code === 26;
  return UNUSUAL_BLANK.test(String.fromCharCode(code));
}

export function isLineBreak(code: number): boolean {
  return code === 10 || code === 13;
}

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && !isLineBreak(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && !isLineBreak(text.charCodeAt(offset))) offset++;
  return offset;
}

/** How many blanks precede `offset` in its line, or -1 if anything else does. */
export function indentationAt(text: string, offset: number): number {
  let start = offset;
  for (; start > 0 && !isLineBreak(text.charCodeAt(start - 1)); start--) {
    if (!isBlank(text.charCodeAt(start - 1))) return -1;
  }
  return offset - start;
}

/** What the sticky `pattern` matches at `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Where the sticky `pattern`'s match at `offset` ends; `offset` if there is none. */
export function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

export function characterEnd(text: string, offset: number): number {
  return offset + (text.codePointAt(offset)! > 0xffff ? 2 : 1);
}

/** The comments that the last search found open at the end of its text. Finding that again for each would be quadratic. */
let unclosed = { text: '', starts: new Set<number>() };

/** The end of the block comment at `start`, or -1. Comments nest, unless it closes only if they do not. */
export function commentEnd(text: string, start: number): number {
  if (unclosed.starts.has(start) && unclosed.text === text) return flatCommentEnd(text, start);
  const delimiter = /\/\*|\*\//g;
  delimiter.lastIndex = start;
  const open: number[] = [];
  while (delimiter.test(text)) {
    if (text[delimiter.lastIndex - 1] === '*') open.push(delimiter.lastIndex - 2);
    else open.pop();
    if (open.length === 0) return delimiter.lastIndex;
  }
  unclosed = { text, starts: new Set(open) };
  return flatCommentEnd(text, start);
}

export function flatCommentEnd(text: string, start: number): number {
  const closing = text.indexOf('*/', start + 2);
  return closing < 0 ? -1 : closing + 2;
}

/** Word processors turn `"` into the others. */
export function isQuote(character: string): boolean {
  return character === '"' || character === '“' || character === '”' || character === '„';
}

/** The end of the string that opens at `start`, or -1 if it is not closed. */
export function stringEnd(text: string, start: number, maySpanLines: boolean): number {
  const isPlain = text[start] === '"';
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (isPlain ? text[at] === '"' : isQuote(text[at])) return at + 1;
    else if (!maySpanLines && isLineBreak(text.charCodeAt(at))) break;
  }
  return -1;
}

/** A string of HOA. */
export function quote(value: string): string {
  return `"${value.replace(/["\\]/g, '\\$&')}"`;
}

export function unquote(quoted: string): string {
  const content = quoted.slice(1, -1);
  return content.includes('\\') ? content.replace(/\\(.)/gs, '$1') : content;
}

/** The user's text on one line, cut to `longest` characters, and with nothing invisible. */
export function oneLine(value: string, longest: number): string {
  const characters = [...value.slice(0, 10 * longest).replace(/\s+/g, ' ')];
  const codePoint = (character: string): string =>
    `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = characters.slice(0, longest).join('').replace(/\p{C}/gu, codePoint);
  return characters.length > longest ? `${shown}…` : shown;
}

/** The user's text as a message shows it. */
export function excerpt(value: string): string {
  return `'${oneLine(value, LONGEST_EXCERPT)}'`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** One edit that turns the first text into the second. It covers whole lines. */
export function editBetween(before: string, after: string): TextEdit {
  let [start, tail] = [0, 0];
  while (start < before.length && before[start] === after[start]) start++;
  start = lineStart(before, start);
  while (tail < Math.min(before.length, after.length) - start && before.at(-1 - tail) === after.at(-1 - tail))
    tail++;
  tail = before.length - lineEnd(before, before.length - tail);
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

/** Edits may end their lines in `\n`. This gives them the text's own line ending. */
export function withLineEndings(text: string, edits: readonly TextEdit[]): TextEdit[] {
  const lineEnding = lineEndingOf(text);
  return edits.map((edit) => ({
    ...edit,
    text: edit.isVerbatim ? edit.text : edit.text.replace(/\r\n?|\n/g, lineEnding),
  }));
}

export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

/** Both count from 1, and columns count UTF-16 units, as editors' links to `file:line:column` do. */
export function locator(text: string): (offset: number) => LineAndColumn {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  };
}
