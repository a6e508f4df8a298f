import { problem } from '../../problem';
import { COST, type Reading } from '../../reading';
import { commentEnd, isBlank, isQuote, lineEnd, skip, stringEnd } from '../../text';
import type { Token } from '../../tokens';

export const WORD = /[\p{L}_@][\p{L}\p{N}\p{M}_@']*/uy;
const NUMBER = /\d+/y;
// The last alternatives are no operators of TLSF. As single tokens, they get a better message.
const SYMBOL = /<->|->|&&|\|\||[=/!<>]=(?!>)|<-(?!-)|\([-+*\\]\)|\.\.|<?(?:=|--)>|<>|\[\]|[^]/uy;

/** The tokens of `text`, which stands at `shift` in its file. The last is the end. */
export function tokenize(text: string, reading: Reading, shift = 0): Token[] {
  const tokens: Token[] = [];
  const unclosed = (at: number, length: number, what: string): number => {
    reading.report(
      problem('syntax', { start: at + shift, end: at + shift + length }, `this ${what} is not closed`),
    );
    return text.length;
  };
  for (let at = 0; at < text.length;) {
    const start = at;
    if (isBlank(text.charCodeAt(at))) {
      at++;
      continue;
    }
    if (text[at] === '/' && (text[at + 1] === '/' || text[at + 1] === '*')) {
      at = text[at + 1] === '/' ? lineEnd(text, at) : commentEnd(text, at);
      if (at < 0) at = unclosed(start, 2, 'comment');
      reading.addComment(start + shift, at + shift);
      continue;
    }
    let kind: Token['kind'] = 'word';
    if (isQuote(text[start])) {
      kind = 'string';
      at = stringEnd(text, start, true);
      if (at < 0) at = unclosed(start, 1, 'quote');
    } else if ((at = skip(WORD, text, start)) === start) {
      kind = (at = skip(NUMBER, text, start)) > start ? 'number' : 'symbol';
      if (kind === 'symbol') at = skip(SYMBOL, text, start);
    }
    reading.spend(start + shift, COST.token);
    const written = text.slice(start, at);
    tokens.push({
      start: start + shift,
      end: at + shift,
      kind,
      text: kind === 'word' ? written.normalize() : written,
      role: undefined,
    });
  }
  const end = tokens.at(-1)?.end ?? shift;
  tokens.push({ start: end, end, kind: 'end', text: '', role: undefined });
  return tokens;
}
