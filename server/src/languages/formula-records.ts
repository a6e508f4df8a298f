import type { Direction } from '../approximation/choice';
import { LIMITS } from '../base/limits';
import type { Precision } from '../model/model';
import type { MonitorReading } from './monitor-records';
import { contains, type Span, type TextEdit } from './problem';
import type { MappedFormula } from './source-map';
import { indentationAt, lineStart, matchAt, skip, textOf } from './text';

/**
 * The comments above an approximation that is written as a formula, as whole lines:
 *
 *     // approximates: G F r[i] -> G F g[i]
 *     // precision: under 2
 *     // mark: 1
 *
 * Without the last line they are about the formula below. With it, they are about what stands between the
 * next two block comments that hold that number. `mark: 1 spaced` says that the blank before the first is ours too.
 */
export interface RecordComments extends Span {
  /** Byte for byte. Each of its further lines follows a comment sign and `|`. */
  readonly original: string;
  /** The original where it stands, with blanks for those signs. */
  readonly quote: Span & { readonly text: string };
  /** It has no value if it cannot be read. */
  readonly precision: Span & { readonly value?: Precision };
  /** From the first mark to the second, and what lies between them; null if they are gone. */
  readonly marks?: { readonly outer: Span; readonly inner: Span } | null;
}

export interface FormulaRecord {
  readonly comments: RecordComments;
  /** The expression that stands for the original, unless it cannot be found. */
  readonly place?: Span;
  /** The original would need parentheses there. */
  readonly isTight?: boolean;
  /** It is read at later positions too, not only at the first. */
  readonly isNested?: boolean;
  /** One for each time that the place is read. */
  readonly readings: { readonly original: MappedFormula; readonly candidate: MappedFormula }[];
  /** Where monitors stand for the original: each with its conjunct. There are then no readings. */
  readonly monitors?: readonly MonitorReading[];
  /** What was added elsewhere for it, and goes when it is restored. */
  readonly companions?: readonly Span[];
  /** Why the original cannot be read. */
  fault?: string;
}

const CONTINUATION = /(\r\n?|\n)([ \t]*(?:#|\/\/)\|)/g;
const MARK = /^\/\*\s*(\d+)\s*\*\/$/;

function precisionIn(text: string): Precision | undefined {
  if (text === 'exact') return { kind: text };
  const [, kind, n] = /^(under|over)\s+(\d+)$/.exec(text) ?? [];
  return Number(n) >= 1 && Number(n) <= LIMITS.precision
    ? { kind: kind as Direction, n: Number(n) }
    : undefined;
}

export function recordComments(text: string, comments: readonly Span[]): RecordComments[] {
  const found: RecordComments[] = [];
  const marks = new Map<string, Span[]>();
  for (const comment of text.includes('approximates:') ? comments : []) {
    const label = comment.end - comment.start < 30 && MARK.exec(textOf(text, comment))?.[1];
    if (label) (marks.get(label) ?? marks.set(label, []).get(label)!).push(comment);
  }
  /** What follows the key in the comment at `index`, if that has the line after the one before to itself. */
  const field = (index: number, key: RegExp, isFirst = false): Span | undefined => {
    const comment = comments[index];
    const head = comment && matchAt(key, text, comment.start);
    if (!head || indentationAt(text, comment.start) < 0) return undefined;
    const follows = isFirst || /^(\r\n?|\n)[ \t]*$/.test(text.slice(comments[index - 1].end, comment.start));
    return follows ? { start: comment.start + head[0].length, end: comment.end } : undefined;
  };
  for (let index = 0; index < comments.length; index++) {
    const first = field(index, /(?:#|\/\/)[ \t]*approximates:[ \t]*/y, true);
    if (!first) continue;
    const start = lineStart(text, first.start);
    while (field(index + 1, /(?:#|\/\/)\|/y)) index++;
    const quoted = text.slice(first.start, comments[index].end).trimEnd();
    const precision = field(index + 1, /(?:#|\/\/)[ \t]*precision:[ \t]*/y);
    if (!precision) continue;
    const mark = field(++index + 1, /(?:#|\/\/)[ \t]*mark:[ \t]*/y);
    if (mark) index++;
    const end = skip(/\r\n?|\n/y, text, comments[index].end);
    const [, label, spaced] = /^(.*?)( spaced)?$/.exec(mark ? textOf(text, mark).trim() : '')!;
    const [opening, closing] = marks.get(label)?.filter((each) => each.start >= end) ?? [];
    const blank = Number(spaced !== undefined && text[opening?.start - 1] === ' ');
    found.push({
      start: start + Number(text[start] === '\ufeff'),
      end,
      original: quoted.replace(CONTINUATION, '$1'),
      quote: {
        start: first.start,
        end: first.start + quoted.length,
        text: quoted.replace(
          CONTINUATION,
          (_, lineBreak: string, sign: string) => lineBreak + ' '.repeat(sign.length),
        ),
      },
      precision: { ...precision, value: precisionIn(textOf(text, precision).trim()) },
      marks:
        mark &&
        (closing
          ? {
              outer: { start: opening.start - blank, end: closing.end },
              inner: { start: opening.end, end: closing.start },
            }
          : null),
    });
  }
  return found;
}

/** Whether the span is all that stands between the marks, blanks aside. */
export function fillsMarks(
  text: string,
  { inner }: NonNullable<RecordComments['marks']>,
  span: Span,
): boolean {
  return (
    contains(inner, span) &&
    (text.slice(inner.start, span.start) + text.slice(span.end, inner.end)).trim() === ''
  );
}

/** Where the comments for an expression go: at the start of its line, or of a comment that runs into that line. */
export function commentsOffset(text: string, comments: readonly Span[], { start }: Span): number {
  let offset = lineStart(text, start);
  for (const comment of comments.toReversed()) {
    if (comment.start < offset && offset < comment.end) offset = lineStart(text, comment.start);
  }
  return offset + Number(text[offset] === '\ufeff');
}

export function printComments(
  sign: string,
  indentation: string,
  lineEnding: string,
  original: string,
  precision: string,
  mark: string | undefined,
): string {
  const lines = [
    `approximates: ${original.replace(/\r\n?|\n/g, `$&${indentation}${sign}|`)}`,
    `precision: ${precision}`,
    ...(mark === undefined ? [] : [`mark: ${mark}`]),
  ];
  return lines.map((line) => `${indentation}${sign} ${line}${lineEnding}`).join('');
}

/** The edits that put the original back and remove the comments. */
export function restoring({
  comments,
  place,
  isTight,
  companions = [],
}: FormulaRecord): TextEdit[] | undefined {
  const at = comments.marks?.outer ?? place;
  const text = isTight && !comments.marks ? `(${comments.original})` : comments.original;
  return (
    at && [
      { start: comments.start, end: comments.end, text: '' },
      { start: at.start, end: at.end, text, isVerbatim: true },
      ...companions.map(({ start, end }) => ({ start, end, text: '' })),
    ]
  );
}

/** The text of an expression, which may be part of a quoted original. */
export function sourceText(text: string, span: Span): string {
  return textOf(text, span).replace(CONTINUATION, '$1');
}
