import { fromCodeUnits, toCodeUnits } from '../../../base/utf16';
import { Span } from '../../problem';
import {
  commentEnd,
  flatCommentEnd,
  isBlank,
  isLineBreak,
  isQuote,
  lineEnd,
  matchAt,
  stringEnd,
} from '../../text';

const QUOTE = 34;
const BLANK = 32;
// Not an arrow, not a mistyped one, and not a marker of HOA.
const DASHES = /--(?![^\S\r\n]*>|BODY--|END--|ABORT--)/y;

/** The end of the comment that opens at `start`: `start` if none does, and -1 if it is not closed. */
export function skipComment(text: string, start: number, isFlat = false): number {
  switch (text[start]) {
    case '#': {
      let end = lineEnd(text, start);
      // A backslash continues a macro on the next line.
      if (text.startsWith('#define', start))
        while (text[end - 1] === '\\' && end < text.length)
          end = lineEnd(text, end + (text.startsWith('\r\n', end) ? 2 : 1));
      return end;
    }
    case '/':
      if (text[start + 1] === '*') return (isFlat ? flatCommentEnd : commentEnd)(text, start);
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
export function maskedText(text: string, isFlat = false, onComment?: (comment: Span) => void): string {
  let masked: Uint16Array | undefined;
  for (let start = 0; start < text.length; start++) {
    const isString = isQuote(text[start]);
    // Only the strings of HOA's headers span lines.
    let end = isString
      ? stringEnd(text, start, text.startsWith(': ', start - 2))
      : skipComment(text, start, isFlat);
    if (end === start) continue;
    if (!isString && end > 0) onComment?.({ start, end });
    if (end < 0) end = isString ? lineEnd(text, start) : text.length;
    masked ??= toCodeUnits(text);
    for (let at = start; at < end; at++) {
      if (!isString && isLineBreak(text.charCodeAt(at))) continue;
      masked[at] = isString && (at === start || at === end - 1) ? QUOTE : BLANK;
    }
    start = end - 1;
  }
  return masked ? fromCodeUnits(masked) : text;
}
