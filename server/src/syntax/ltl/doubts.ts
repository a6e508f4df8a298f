import { problem, replacement, type Span } from '../problem';
import { excerpt, quote, textOf } from '../text';
import type { Lexer } from './lexer';
import type { Token } from './token';

const STRONG_NEXT =
  'the strong next X[!] belongs to LTLf, which is not supported: words are infinite here, so it is read as X';
const COMPARISONS =
  'comparisons are read as propositions of their own, unrelated to each other; Spot needs them in quotes';

/** Warns of tokens that are valid, and that may not mean what their author thinks. */
export function checkSpelling(tokens: readonly Token[], { reading, text, context }: Lexer): void {
  if (context.dialect === 'spin') return;
  for (const token of tokens) {
    if (
      token.kind === 'prefix' &&
      token.op !== 'not' &&
      (text[token.start] === 'Ⓧ' || text.startsWith('!]', token.end - 2))
    ) {
      const weak = textOf(text, token)
        .replace(/^Ⓧ$|^X\[\s*!\s*\]$/, 'X')
        .replace('!', '');
      const fixes = [
        replacement('Write the plain next', token, weak === 'X' && /\w/.test(text[token.end]) ? 'X ' : weak),
      ];
      reading.report(problem('unsupported', token, STRONG_NEXT, { severity: 'warning', fixes }));
    } else if (token.kind === 'name' && token.form === 'term') {
      const fixes = [replacement('Put the comparisons in quotes', token, quote(token.name))];
      reading.report(problem('doubtful-spelling', token, COMPARISONS, { fixes }), true);
    } else if (
      token.kind === 'name' &&
      token.form === 'word' &&
      (token.name === 'tt' || token.name === 'ff')
    ) {
      const constant = token.name === 'tt' ? 'true' : 'false';
      const message = `'${token.name}' is a proposition here and for Spot, but ${constant} for Owl and Strix`;
      const fixes = [
        replacement(`Change to '${constant}'`, token, constant),
        replacement('Put the name in quotes', token, quote(token.name)),
      ];
      reading.report(problem('doubtful-spelling', token, message, { fixes }), true);
    }
  }
}

/** The whole word, if the name at `span` is what remains of it after operators, as `rant` of `Grant`. */
export function splitWord(text: string, span: Span): Span | undefined {
  if (!/[\p{L}_.]/u.test(text[span.start])) return undefined;
  let { start } = span;
  while (start > 0 && 'FGXUWMRV'.includes(text[start - 1])) start--;
  return start < span.start ? { start, end: span.end } : undefined;
}

/** `Grant`, `FULL` and `F_ok` look like names; `GFa`, `Xp1` and `GFready` look like formulas. */
export function looksLikeName(word: string, rest: string): boolean {
  if (word === 'Go' || word === 'GO' || /^[_.]/.test(rest)) return true;
  if (!/^\p{L}[\p{L}_]/u.test(rest) || /^\p{L}_\d+$/u.test(rest)) return false;
  return word.length === rest.length + 1 || rest === rest.toUpperCase();
}

export function splitMessage(word: string, rest: string): string {
  const operators = [...word.slice(0, word.length - rest.length).slice(0, 20)].join(' ');
  return `${excerpt(word)} is read as ${excerpt(`${operators} ${rest}`)}`;
}
