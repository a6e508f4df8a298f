import { commentEnd, isBlank, isQuote, lineEnd, matchAt, stringEnd } from '../text';

// Not an arrow, not a mistyped one, and not a marker of HOA.
const DASHES = /--(?![^\S\r\n]*>|BODY--|END--|ABORT--)/y;

/** The end of the comment that opens at `start`: `start` if none does, and -1 if it is not closed. */
export function skipComment(text: string, start: number): number {
  switch (text[start]) {
    case '#':
      return lineEnd(text, start);
    case '/':
      if (text[start + 1] === '*') return commentEnd(text, start);
      return text[start + 1] === '/' ? lineEnd(text, start) : start;
    case '-': {
      const isSetOff = start === 0 || isBlank(text.charCodeAt(start - 1)) || text[start - 1] === ';';
      return isSetOff && matchAt(DASHES, text, start) ? lineEnd(text, start) : start;
    }
    default:
      return start;
  }
}

/** The text with blanks for its comments and for what its strings hold. Offsets stay, and lines outside strings. */
export function maskedText(text: string): string {
  const opening = /["“”„#]|\/[/*]|--/g;
  let masked = '';
  let copied = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const start = match.index;
    const isString = isQuote(text[start]);
    // Only the strings of HOA's headers span lines.
    let end = isString ? stringEnd(text, start, text.startsWith(': ', start - 2)) : skipComment(text, start);
    if (end === start) continue;
    if (end < 0) end = isString ? lineEnd(text, start) : text.length;
    const blanks = isString
      ? '"'.padEnd(end - start - 1).padEnd(end - start, '"')
      : text.slice(start, end).replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length));
    masked += text.slice(copied, start) + blanks;
    opening.lastIndex = copied = end;
  }
  return masked + text.slice(copied);
}
