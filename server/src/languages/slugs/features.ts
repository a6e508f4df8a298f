import { code } from '../markdown';
import { reread } from '../models';
import { EVERYWHERE, holdsOffset, type Span, type TextEdit, touches } from '../problem';
import { type Mention, MOST_ENTRIES, type Suggestion, type SyntaxFeatures } from '../syntax-features';
import { excerpt, lineEndingOf, lineStart, oneLine, skip, textOf } from '../text';
import type { SlugsDocument } from './document';
import type { Declaration } from './meaning';
import { NAME } from './syntax';

const SECTION_MEANINGS: Readonly<Record<string, string>> = {
  INPUT: 'The variables that the environment sets.',
  OUTPUT: 'The variables that the system sets, after it has seen the inputs of the same step.',
  ENV_INIT: 'Each line holds of the first inputs.',
  SYS_INIT: 'Each line holds of the first state.',
  ENV_TRANS:
    'The environment keeps each line in every step. A line without primes is checked one step after the state that it reads.',
  SYS_TRANS: 'The system keeps each line in every step, until the environment breaks one of its own.',
  ENV_LIVENESS: 'The environment meets each line again and again.',
  SYS_LIVENESS: 'The system meets each line again and again, if the environment does with its own.',
};
const RESERVED = /^(X|F|G|U|W|TRUE|FALSE|next)$/;

function mentionsIn({ declarations, mentions }: SlugsDocument): (Mention & { declaration: Declaration })[] {
  return [...[...declarations.values()].map(({ name }) => name), ...mentions].flatMap((name) => {
    const declaration = declarations.get(name.text);
    return declaration
      ? { start: name.start, end: name.end, isDeclaration: name === declaration.name, declaration }
      : [];
  });
}

function mentionAt(
  document: SlugsDocument,
  offset: number,
): ReturnType<typeof mentionsIn>[number] | undefined {
  return mentionsIn(document).find((mention) => holdsOffset(mention, offset));
}

function references(document: SlugsDocument, offset: number, within = EVERYWHERE): Mention[] | undefined {
  const target = mentionAt(document, offset)?.declaration;
  return (
    target &&
    mentionsIn(document)
      .filter((each) => each.declaration === target && touches(each, within))
      .sort((a, b) => a.start - b.start)
  );
}

function describe({ owner, variable: { domain } }: Declaration): string {
  return domain?.kind === 'integer' ? `${owner}, from ${domain.least} to ${domain.most}` : owner;
}

/** Each line loses its indentation and its runs of blanks. Nothing else changes. */
function format({ text, sections, problems }: SlugsDocument): TextEdit[] {
  if (problems.some(({ code: kind, severity }) => severity === 'error' && kind === 'syntax')) return [];
  const edits = sections
    .flatMap(({ header, lines }) => [header, ...lines])
    .map((line): TextEdit => ({
      start: lineStart(text, line.start) + Number(text[0] === '\ufeff' && lineStart(text, line.start) === 0),
      end: skip(/[ \t]*/y, text, line.end),
      text: textOf(text, line).replace(/[ \t]+/g, ' '),
    }))
    .filter((edit) => edit.text !== textOf(text, edit));
  return /[\r\n]$|^$/.test(text)
    ? edits
    : [...edits, { start: text.length, end: text.length, text: lineEndingOf(text) }];
}

export const SLUGS_FEATURES: SyntaxFeatures<SlugsDocument> = {
  explain(document, offset) {
    const section = document.sections.find(({ header, name }) => name && holdsOffset(header, offset));
    if (section) return [{ span: section.header, markdown: SECTION_MEANINGS[section.name] }];
    const mention = mentionAt(document, offset);
    return mention
      ? [
          {
            span: mention,
            markdown: `${code(mention.declaration.name.text)}: ${describe(mention.declaration)}`,
          },
        ]
      : [];
  },
  complete({ text, declarations }, offset) {
    const before = text.slice(lineStart(text, offset), offset);
    const typed = /^\s*(\[\w*)?$/.exec(before) ? before.trimStart() : /[\w@.]*$/.exec(before.slice(-200))![0];
    const word: Span = {
      start: offset - typed.length,
      end: typed.startsWith('[') ? skip(/\w*\]?/y, text, offset) : offset,
    };
    const headers = Object.entries(SECTION_MEANINGS).map(([name, meaning]): Suggestion => ({
      label: `[${name}]`,
      kind: 'Keyword',
      meaning,
    }));
    const variables = [...declarations].map(([label, declaration]): Suggestion => ({
      label,
      kind: 'Variable',
      detail: describe(declaration),
    }));
    if (/^\s*#/.test(before)) return { suggestions: [], word };
    return {
      suggestions: typed.startsWith('[')
        ? headers
        : before.trim() === ''
          ? [...variables, ...headers]
          : variables,
      word,
    };
  },
  definition: (document, offset) => mentionAt(document, offset)?.declaration.name,
  references,
  renameTarget(document, offset) {
    const mention = mentionAt(document, offset);
    return mention && { start: mention.start, end: mention.end, name: mention.declaration.name.text };
  },
  rename(document, offset, typed) {
    const text = typed.trim();
    const edits = references(document, offset)?.map(({ start, end }) => ({ start, end, text }));
    if (!edits) return undefined;
    if (text === '' || skip(NAME, text, 0) < text.length || RESERVED.test(text))
      return { refusal: `${excerpt(text)} is no name that slugs takes.` };
    const hasErrors = ({ problems }: Pick<SlugsDocument, 'problems'>): boolean =>
      problems.some(({ severity }) => severity === 'error');
    if (hasErrors(document))
      return { refusal: 'Mend the errors first: names in a broken line would be missed.' };
    return hasErrors(reread(document, edits))
      ? { refusal: `The name ${excerpt(text)} is taken, or a line names this variable's bits.` }
      : { edits };
  },
  signals: (document, within) =>
    mentionsIn(document).flatMap(({ declaration, ...mention }) =>
      touches(mention, within) && !document.comments.some((comment) => touches(comment, mention))
        ? { ...mention, owner: declaration.owner }
        : [],
    ),
  outline: ({ text, sections }) =>
    sections.slice(0, MOST_ENTRIES).map((section) => ({
      name: textOf(text, section.header),
      kind: 'Namespace',
      span: section,
      selection: section.header,
      children: section.lines.slice(0, MOST_ENTRIES).map((line) => ({
        name: oneLine(text.slice(line.start, Math.min(line.end, line.start + 800)), 80),
        kind: section.name.endsWith('PUT') ? 'Variable' : 'Function',
        span: line,
        selection: line,
      })),
    })),
  folds: ({ sections }) => [...sections],
  hints: () => [],
  format,
};
