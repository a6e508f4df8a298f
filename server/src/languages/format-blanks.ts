import type { SourceDocument } from './language';
import type { Span, TextEdit } from './problem';
import { lineEndingOf } from './text';
import type { Token } from './tokens';

/** A document whose parser has given its tokens their roles. Each of `items` begins a line without further indentation. */
export interface Tokenized extends SourceDocument {
  readonly tokens: readonly Token[];
  readonly items: readonly Span[];
}

const DEEPEST_INDENTATION = 12;

/** What stands between two tokens of one line; `undefined` leaves it as it is. */
function gapBetween(previous: Token, token: Token): string | undefined {
  if (token.role === 'verbatim' || previous.role === 'verbatim') return token.text === ';' ? '' : undefined;
  if (token.role === 'block' || previous.role === 'block')
    return previous.text === '{' && token.text === '}' ? '' : ' ';
  if (token.role === 'bounds' || [';', ',', ')', ']', '}'].includes(token.text)) return '';
  if (
    previous.role === 'opening' ||
    (previous.role === 'bounds' && previous.text === ':') ||
    ['(', '[', '{'].includes(previous.text)
  )
    return '';
  return previous.text === '!' ? '' : ' ';
}

/** The edits that format a document. They change only blanks, and keep the line breaks. One with a syntax error is left alone. */
export function formatBlanks(
  { text, tokens, comments, problems, items }: Tokenized,
  indentation: string,
  areItemsInBlocks = true,
): TextEdit[] {
  if (
    problems.some(
      ({ code, severity }) => severity === 'error' && ['syntax', 'unsupported', 'limit'].includes(code),
    )
  )
    return [];
  const lineEnding = lineEndingOf(text);
  const itemStarts = new Set(items.map(({ start }) => start));
  const edits: TextEdit[] = [];
  let end = Number(text[0] === '\ufeff');
  const place = (span: Span, level: number, gap: (old: string) => string): void => {
    const old = text.slice(end, span.start);
    const lineBreaks = old.match(/\r\n?|\n/g)?.length ?? 0;
    const wanted =
      end <= 1 && text.slice(0, end).trim() === ''
        ? ''
        : lineBreaks === 0
          ? gap(old)
          : lineEnding.repeat(Math.min(lineBreaks, 2)) +
            indentation.repeat(Math.min(level, DEEPEST_INDENTATION));
    if (wanted !== old) edits.push({ start: end, end: span.start, text: wanted });
    end = span.end;
  };

  let [blocks, brackets, nextComment] = [0, 0, 0];
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const closesBlock = token.role === 'block' && token.text === '}';
    if (token.role !== 'block' && [')', ']', '}'].includes(token.text)) brackets--;
    const isFirst =
      (blocks === 0 && areItemsInBlocks) ||
      token.role === 'block' ||
      itemStarts.has(token.start) ||
      (tokens[index + 1]?.role === 'block' && tokens[index + 1].text === '{');
    const level = blocks + (isFirst ? 0 : 1 + brackets);
    const afterToken = end;
    // A comment is indented as what follows it, and keeps its column behind code.
    for (
      ;
      nextComment < comments.length && (token.kind === 'end' || comments[nextComment].start < token.start);
      nextComment++
    ) {
      place(comments[nextComment], level, (old) => (/^ +$/.test(old) ? old : ' '));
    }
    if (token.kind === 'end') return;
    const isAfterComment = end !== afterToken;
    place(token, level - Number(closesBlock), (old) =>
      isAfterComment ? ' ' : (gapBetween(previous, token) ?? old),
    );
    if (token.role === 'block') blocks += closesBlock ? -1 : 1;
    else if (['(', '[', '{'].includes(token.text)) brackets++;
  });
  if (end > 0 && text.slice(end) !== lineEnding)
    edits.push({ start: end, end: text.length, text: lineEnding });
  return edits;
}
