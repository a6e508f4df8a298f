import { postorder } from '../../base/fold';
import { type Formula, TENSES } from '../../ltl/formula';
import {
  fillsMarks,
  type FormulaRecord,
  type RecordComments,
  recordComments,
  sourceText,
} from '../formula-records';
import type { FormulaRecords } from '../language';
import { isInfix, printSpaced } from '../print-spaced';
import { Reading } from '../reading';
import { locate, type TlsfDocument } from './document';
import { TLSF_SPELLINGS } from './meaning/show';
import type { FormulaValue } from './meaning/values';
import { readExpression } from './syntax/expression';
import { Cursor } from '../tokens';
import { tokenize } from './syntax/lexer';
import { isLogical } from './syntax/operators';
import { type Expression, expressionsIn, type Item, rootsOf, withoutParentheses } from './syntax/tree';

/** The formula below, less its parentheses and the big operators that bind names of the original. */
function unmarkedIn(items: readonly Item[], offset: number, original: string): Expression | undefined {
  const item = items.find(({ end }) => end > offset);
  const roots =
    !item || item.kind === 'signal'
      ? []
      : 'cases' in item
        ? item.cases.map(({ value }) => value)
        : rootsOf(item);
  const root = roots.find(({ end }) => end > offset);
  if (!root || root.start < offset) return undefined;
  const quoted = parseQuote({ start: 0, text: original });
  const free = new Set<string>();
  const parts = typeof quoted === 'string' ? [] : expressionsIn(quoted);
  for (const part of parts) if ('name' in part) free.add(part.name.text);
  for (const part of parts)
    if (part.kind === 'big') for (const { name } of part.binders) free.delete(name.text);
  let found = withoutParentheses(root);
  for (let inner = found; inner.kind === 'big';) {
    const isNeeded = inner.binders.some(({ name }) => free.has(name.text));
    inner = withoutParentheses(inner.args[0]);
    if (isNeeded) found = inner;
  }
  return found;
}

/** The expression of a comment, or why it is none. */
function parseQuote({ start, text }: { readonly start: number; readonly text: string }): Expression | string {
  const reading = new Reading(text);
  const cursor = new Cursor(tokenize(text, reading, start));
  const expression = reading.attempt(() => {
    const read = readExpression(cursor);
    if (cursor.token.kind !== 'end') throw cursor.unexpected('an operator');
    return read;
  });
  return expression && reading.errorCount === 0 ? expression : reading.problems()[0].message;
}

/** The records, without their readings; `quoted` gets the original for each place. */
export function readRecords(
  { text, comments }: Reading,
  items: readonly Item[],
  quoted: Map<Expression, Expression[]>,
): Map<Expression | RecordComments, FormulaRecord> {
  const records = new Map<Expression | RecordComments, FormulaRecord>();
  for (const found of recordComments(text, comments)) {
    const { marks } = found;
    const marked = marks && items.find(({ end }) => end > marks.inner.start);
    const place =
      marks === undefined
        ? unmarkedIn(items, found.end, found.original)
        : marked
          ? rootsOf(marked)
              .flatMap(expressionsIn)
              .find((part) => fillsMarks(text, marks!, part))
          : undefined;
    const original = parseQuote(found.quote);
    if (!place || typeof original === 'string') {
      records.set(found, {
        comments: found,
        place,
        readings: [],
        fault: typeof original === 'string' ? original : undefined,
      });
      continue;
    }
    const { item, path } = locate(items, place);
    const around = path.slice(0, path.indexOf(place));
    const isNested =
      item?.kind !== 'formula' ||
      item.clause.scope === 'invariant' ||
      around.some(
        (part) =>
          part.kind === 'call' ||
          ((part.kind === 'prefix' || part.kind === 'infix') &&
            isLogical(part.op) &&
            TENSES[part.op] !== 'present'),
      );
    quoted.set(place, [...(quoted.get(place) ?? []), original]);
    records.set(original, {
      comments: found,
      place,
      isNested,
      isTight: around.at(-1)?.kind === 'big' && original.kind === 'infix',
      readings: [],
    });
  }
  return records;
}

/** The subformulas whose own text means the same anywhere within `source`. */
function quotable(source: FormulaValue): Map<Formula, Expression> {
  const own = new Map<Formula, Expression>();
  for (const pending = [source]; pending.length > 0;) {
    const { formula, span, operands, arguments: args } = pending.pop()!;
    if (span && span.kind !== 'group' && !own.has(formula)) own.set(formula, span);
    if (span?.kind !== 'name' && span?.kind !== 'big')
      for (const operand of args ?? operands) pending.push(operand);
  }
  return own;
}

export const TLSF_FORMULAS: FormulaRecords<TlsfDocument> = {
  mapped: (_, { mapped }) => mapped!,
  lineComment: () => '//',
  unmarked: ({ items }, offset, original) => unmarkedIn(items, offset, original),
  write({ text, items, signalTexts }, place, source, formula) {
    const { item, path } = locate(items, place);
    const around = path.slice(0, path.indexOf(place as Expression));
    const parent = around.at(-1);

    const own = quotable(source as FormulaValue);
    // Where local names are in scope, signals written out would be right for one reading alone.
    const isGlobal = item?.kind === 'formula' && !around.some(({ kind }) => kind === 'big');
    if (
      !isGlobal &&
      postorder(formula, (part) => (own.has(part) ? [] : part.args)).some(
        (part) => part.op === 'atom' && !own.has(part),
      )
    )
      return undefined;
    const printed = printSpaced(formula, TLSF_SPELLINGS, (part) => {
      const expression = own.get(part);
      if (!expression) return part.op === 'atom' ? signalTexts.get(part.name) : undefined;
      return expression.kind === 'infix' || expression.kind === 'big'
        ? `(${sourceText(text, expression)})`
        : sourceText(text, expression);
    });
    const isEnclosed =
      (parent?.kind === 'infix' || parent?.kind === 'prefix' || parent?.kind === 'big') &&
      isInfix(formula) &&
      !own.has(formula);
    return { text: isEnclosed ? `(${printed})` : printed, isEnclosed };
  },
};
