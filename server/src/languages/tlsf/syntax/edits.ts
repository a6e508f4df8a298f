import { insertion, type Span, type TextEdit } from '../../problem';
import type { Reading } from '../../reading';
import { indentationAt, lineStart, skip } from '../../text';
import type { Section } from './tree';

/** Deletes an item, and its line if it has one to itself. */
export function itemRemoval(text: string, { start, end }: Span): TextEdit {
  const lineBreakEnd = skip(/[ \t]*(\r\n?|\n)/y, text, end);
  const isAlone = indentationAt(text, start) >= 0 && lineBreakEnd > end;
  return isAlone
    ? { start: lineStart(text, start), end: lineBreakEnd, text: '' }
    : { start, end: skip(/[ \t]*/y, text, end), text: '' };
}

/** Puts an item first in the first section of MAIN that has one of these headings, or in a new section. */
export function itemInsertion(
  { text, lineEnding }: Pick<Reading, 'text' | 'lineEnding'>,
  main: Section,
  headings: readonly string[],
  item: string,
): TextEdit {
  const section = main.sections.find(({ name }) => headings.includes(name.text));
  const parent = section ?? main;
  const added = section ? `${item};` : `${headings[0]} { ${item}; }`;
  const [first] = [...parent.sections, ...parent.items];
  if (!first || !section) return insertion(parent.end - 1, `  ${added}${section ? ' ' : lineEnding}`);
  // After the brace, so that no comment is parted from the item below it.
  const brace = text.indexOf('{', parent.name.end) + 1;
  const indentation =
    indentationAt(text, first.start) < 0
      ? ' '
      : lineEnding + text.slice(lineStart(text, first.start), first.start);
  return insertion(brace, indentation + added);
}
