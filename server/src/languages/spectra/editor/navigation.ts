import {
  EVERYWHERE,
  contains,
  holdsOffset,
  type Place,
  type Span,
  type TextEdit,
  touches,
} from '../../problem';
import {
  type Icon,
  type Mention,
  MOST_ENTRIES,
  type OutlineEntry,
  type Renaming,
} from '../../syntax-features';
import { applyEdits, excerpt, oneLine, skip, textOf } from '../../text';
import type { SpectraDocument } from '../document';
import { allFiles } from '../files';
import type { Binding } from '../meaning/names';
import { SPELLINGS, WORD } from '../syntax/lexer';
import type { Declaration, Name } from '../syntax/tree';

/** The name at an offset of the document or, with `path`, of a file that it imports. */
export function useAt(
  { evaluator }: SpectraDocument,
  offset: number,
  path?: string,
): [Name, Binding] | undefined {
  const near = [...(evaluator?.names.uses ?? [])].filter(
    ([name, { file }]) => file.path === path && holdsOffset(name, offset),
  );
  const [name, use] = near.find(([{ end }]) => offset < end) ?? near[0] ?? [];
  return name && [name, use.binding];
}

export function definition(document: SpectraDocument, offset: number): Place | undefined {
  const imported = document.file?.imports.find(({ path }) => holdsOffset(path, offset))?.file;
  if (imported) return { start: 0, end: 0, file: imported.path };
  const binding = useAt(document, offset)?.[1];
  return binding && { start: binding.name.start, end: binding.name.end, file: binding.file.path };
}

function mentionsOf({ evaluator }: SpectraDocument, target: Binding): Mention[] {
  return [...evaluator!.names.uses]
    .filter(([, { binding }]) => binding === target)
    .map(([name, { file }]) => ({
      start: name.start,
      end: name.end,
      file: file.path,
      isDeclaration: name === target.name,
    }))
    .sort((a, b) => (a.file ?? '').localeCompare(b.file ?? '') || a.start - b.start);
}

export function references(
  document: SpectraDocument,
  offset: number,
  within = EVERYWHERE,
): Mention[] | undefined {
  const target = useAt(document, offset)?.[1];
  return (
    target &&
    mentionsOf(document, target).filter(
      (mention) => within === EVERYWHERE || (mention.file === undefined && touches(mention, within)),
    )
  );
}

/** With `path`, the offset is in that imported file. */
export function rename(
  document: SpectraDocument,
  offset: number,
  typed: string,
  path?: string,
): Renaming | undefined {
  const { language, options, problems } = document;
  const target = useAt(document, offset, path)?.[1];
  const text = typed.trim();
  if (!target) return undefined;
  if (text === target.name.text) return { edits: [] };
  if (text === '' || skip(WORD, text, 0) < text.length)
    return { refusal: 'A name consists of letters, digits and _, and begins with no digit.' };
  if (SPELLINGS.has(text))
    return { refusal: `${excerpt(text)} is a word of Spectra. As a name it is written ^${text}.` };
  if (problems.some(({ code, severity }) => (code === 'syntax' || code === 'import') && severity === 'error'))
    return { refusal: 'Mend the syntax errors first: names in a broken declaration would be missed.' };

  const edits = mentionsOf(document, target).map(({ start, end, file }): TextEdit & Place => ({
    start,
    end,
    file,
    text,
  }));
  // The new name may capture another or be captured, so the result is read back.
  const edited = new Map(
    allFiles(document.file!).map((file) => [
      file.path,
      applyEdits(
        file.reading.text,
        edits.filter((edit) => edit.file === file.path),
      ),
    ]),
  );
  const result = language.read(edited.get(undefined)!, {
    ...options,
    readFile: (other) => edited.get(other),
  }) as SpectraDocument;
  const shapeOf = ({ evaluator, problems: found }: SpectraDocument): string => {
    const uses = [...(evaluator?.names.uses ?? [])];
    const ranks = new Map(uses.map(([name], rank) => [name, rank]));
    return `${uses.map(([, { binding }]) => ranks.get(binding.name))} ${found.filter(({ severity, code }) => severity === 'error' || code === 'duplicate-name').length}`;
  };
  return shapeOf(result) === shapeOf(document)
    ? { edits }
    : { refusal: `The name ${excerpt(text)} is taken, and using it would change the meaning.` };
}

export function signals(
  { evaluator, records }: SpectraDocument,
  within: Span,
): (Mention & { owner: 'input' | 'output' })[] {
  return [...(evaluator?.names.uses ?? [])].flatMap(([name, { file, binding }]) => {
    const { declaration } = binding;
    const isShown =
      file.path === undefined &&
      touches(name, within) &&
      !records.some(({ comments }) => contains(comments, name));
    if (!isShown || !['variable', 'monitor', 'counter'].includes(declaration.kind)) return [];
    const owner = declaration.kind === 'variable' && declaration.owner === 'env' ? 'input' : 'output';
    return { start: name.start, end: name.end, isDeclaration: name === binding.name, owner } as const;
  });
}

export const ICONS: Readonly<Record<string, Icon>> = {
  variable: 'Variable',
  monitor: 'Variable',
  counter: 'Variable',
  parameter: 'Variable',
  type: 'Enum',
  value: 'EnumMember',
  define: 'Constant',
  regexp: 'Constant',
  predicate: 'Function',
  pattern: 'Class',
};

export function outline({ text, file }: SpectraDocument): OutlineEntry[] {
  const beginning = ({ start, end }: Span): string =>
    oneLine(text.slice(start, Math.min(end, start + 800)), 80);
  const entryOf = (declaration: Declaration): OutlineEntry => {
    const { name, kind } = declaration;
    const type = 'type' in declaration ? declaration.type : undefined;
    const keyword = /^\w+/.exec(textOf(text, declaration))?.[0];
    return {
      name: name?.text ?? beginning(declaration),
      kind: ICONS[kind] ?? 'Property',
      span: declaration,
      selection: name ?? declaration,
      detail:
        name &&
        (type
          ? `${keyword} ${beginning(type)}`
          : kind === 'constraint'
            ? `${keyword} ${beginning(declaration.body)}`
            : kind),
      children:
        type?.kind === 'enumeration'
          ? type.values.map((value) => ({
              name: value.text,
              kind: 'EnumMember',
              span: value,
              selection: value,
            }))
          : undefined,
    };
  };
  return (file?.declarations ?? [])
    .filter(({ kind, name }) => kind !== 'broken' || name)
    .slice(0, MOST_ENTRIES)
    .map(entryOf);
}
