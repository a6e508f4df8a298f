import { problem } from '../../problem';
import { COST, type Reading } from '../../reading';
import { flatCommentEnd, isBlank, lineEnd, skip } from '../../text';
import type { Token } from '../../tokens';

export const WORD = /\^?[A-Za-z_]\w*/y;
const NUMBER = /\d+/y;
const STRING = /"[^"\r\n]*"|'[^'\r\n]*'/y;
// `&&`, `||` and `==` are no operators of Spectra. As single tokens, they get a better message.
const SYMBOL = /<->|->|\|=>|\.\.|:=|[!<>=]=|&&|\|\||\.(?:all|any|sum|prod|min|max)\b|[^]/uy;

/** Each word of the language, under the first of its spellings. */
export const SPELLINGS: ReadonlyMap<string, string> = new Map(
  `spec module, env envvar input in, sys sysvar output out, aux auxvar, asm assumption, gar guarantee, ini initially,
  G trans, alw always, GF alwEv alwaysEventually, true TRUE, false FALSE, -> implies, <-> iff, | or, & and, mod %,
  S SINCE, T TRIGGERED, Y PREV, H HISTORICALLY, O ONCE, xor, not, next, forall, exists, import, type, define, predicate,
  pattern, var, monitor, counter, keep, modulo, regexp, regtest, trig, weight, GE, GEF, boolean, Int`
    .split(/,\s+/)
    .flatMap((group) => group.split(' ').map((word, _, [first]) => [word, first] as const)),
);

export function meaningOf({ text }: Token): string {
  return SPELLINGS.get(text) ?? text;
}

export function isName({ kind, text }: Token): boolean {
  return kind === 'word' && !SPELLINGS.has(text);
}

/** The tokens of `text`, which stands at `shift` in its file. The last is the end. */
export function tokenize(text: string, reading: Reading, shift = 0): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const start = at;
    if (isBlank(text.charCodeAt(at))) {
      at++;
      continue;
    }
    const sign = text.slice(at, at + 2);
    if (sign === '//' || sign === '--' || sign === '/*') {
      at = sign === '/*' ? flatCommentEnd(text, at) : lineEnd(text, at);
      if (at < 0) {
        reading.report(
          problem('syntax', { start: start + shift, end: start + shift + 2 }, 'this comment is not closed'),
        );
        at = text.length;
      }
      reading.addComment(start + shift, at + shift);
      continue;
    }
    const [kind] = KINDS.find(([, pattern]) => (at = skip(pattern, text, start)) > start)!;
    reading.spend(start + shift, COST.token);
    tokens.push({
      start: start + shift,
      end: at + shift,
      kind,
      text: text.slice(start, at),
      role: undefined,
    });
  }
  const end = tokens.at(-1)?.end ?? shift;
  tokens.push({ start: end, end, kind: 'end', text: '', role: undefined });
  return tokens;
}

const KINDS = [
  ['word', WORD],
  ['number', NUMBER],
  ['string', STRING],
  ['symbol', SYMBOL],
] as const;
