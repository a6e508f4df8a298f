import { formatBlanks } from '../format-blanks';
import type { Language } from '../language';
import { insertion } from '../problem';
import { Reading } from '../reading';
import { lineEnd, textOf } from '../text';
import { printWithValues } from '../values';
import type { SpectraDocument } from './document';
import { complete } from './editor/completion';
import { explain, hints } from './editor/explanations';
import { definition, outline, references, rename, signals, useAt } from './editor/navigation';
import { readSpectra } from './read';
import { SPECTRA_MONITORS } from './records';
import { isName, meaningOf, tokenize } from './syntax/lexer';

const LONGEST_PREAMBLE = 20_000;

export const SPECTRA: Language<SpectraDocument> = {
  id: 'spectra',
  extensions: ['spectra'],
  recognizes(text) {
    const [first, second, third] = tokenize(text.slice(0, LONGEST_PREAMBLE), new Reading(text));
    if (first.text === 'import') return second.kind === 'string';
    // To LTL, `spec U b` is a formula.
    return (
      meaningOf(first) === 'spec' &&
      isName(second) &&
      /^(env|sys|aux|asm|gar|type|define|predicate|pattern|monitor|counter|regexp)$/.test(meaningOf(third)) &&
      !/^[UWRMVXFG]+$/.test(second.text)
    );
  },
  read: (text, options) => readSpectra(SPECTRA, text, options),
  formulaOf: (_, { formula }) => formula!,
  subformulaAt: () => undefined,
  assuming({ text, file }, formula) {
    const [body] = formula.args;
    const written =
      body!.op === 'F' ? `GF ${printWithValues(body!.args[0]!)}` : `alw ${printWithValues(body!)}`;
    const { declarations } = file!;
    const last =
      declarations.findLast((each) => each.kind === 'constraint' && each.role === 'assume') ??
      declarations.at(-1)!;
    const rest = textOf(text, { start: last.end, end: lineEnd(text, last.end) });
    return {
      text: written,
      edit: insertion(/^\s*(\/\/|--|$)/.test(rest) ? last.end + rest.length : last.end, `\nasm ${written};`),
    };
  },
  monitors: SPECTRA_MONITORS,
  editor: {
    explain,
    complete,
    definition,
    references,
    rename: (document, offset, name) => rename(document, offset, name),
    renameImported: (document, path, offset, name) => rename(document, offset, name, path),
    signals,
    outline,
    hints,
    format: (document, indentation) => formatBlanks(document, indentation, false),
    renameTarget(document, offset) {
      const name = useAt(document, offset)?.[0];
      return name && { start: name.start, end: name.end, name: name.text };
    },
    folds: ({ file }) => [...(file?.declarations ?? [])],
  },
};
