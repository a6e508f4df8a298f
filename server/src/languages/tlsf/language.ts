import { postorder } from '../../base/fold';
import type { Formula } from '../../ltl/formula';
import { formatBlanks } from '../format-blanks';
import type { Language } from '../language';
import { printSpaced } from '../print-spaced';
import { Reading } from '../reading';
import { type MappedFormula, mappedOperands } from '../source-map';
import { lineEndingOf, textOf } from '../text';
import { locate, type TlsfDocument } from './document';
import { complete } from './editor/completion';
import { explain, hints } from './editor/explanations';
import { mentionAt, outline, references, rename, signals } from './editor/navigation';
import { TLSF_FORMULAS } from './formula-records';
import { TLSF_SPELLINGS } from './meaning/show';
import { readTlsf } from './read';
import { itemInsertion } from './syntax/edits';
import { tokenize } from './syntax/lexer';
import { BLOCKS } from './syntax/operators';
import { withoutParentheses } from './syntax/tree';

const LONGEST_PREAMBLE = 20_000;

export const TLSF: Language<TlsfDocument> = {
  id: 'tlsf',
  extensions: ['tlsf'],
  recognizes(text) {
    const reading = new Reading(text);
    const [first, second] = tokenize(text.slice(0, LONGEST_PREAMBLE), reading);
    return BLOCKS.has(first.text) && second.text === '{';
  },
  read: (text, options) => readTlsf(TLSF, text, options),
  formulaOf: (_, { mapped }) => mapped!.formula,
  subformulaAt({ text, items }, { mapped }, offset) {
    const { path } = locate(items, { start: offset, end: offset + 1 });
    const span = path.at(-1);
    const expression = span && withoutParentheses(span);
    if (!expression || expression.args.length === 0 || expression === withoutParentheses(path[0]))
      return undefined;
    // Under a big operator, this is its first reading.
    const formula = postorder<MappedFormula>(mapped!, mappedOperands).find(
      (each) => each.span === expression,
    )?.formula;
    return formula && formula.args.length > 0 ? { span, text: textOf(text, expression), formula } : undefined;
  },
  assuming({ text, blocks, signalTexts }, formula) {
    const main = blocks.find(({ name }) => name.text === 'MAIN')!;
    const print = (root: Formula): string =>
      printSpaced(root, TLSF_SPELLINGS, (part) =>
        part.op === 'atom' ? signalTexts.get(part.name) : undefined,
      );
    // Under the strict semantics, only an invariant of REQUIRE excuses one of ASSERT.
    const [body] = formula.args;
    const [headings, item] =
      body!.op === 'F' ? [['ASSUME', 'ASSUMPTIONS'], formula] : [['REQUIRE', 'REQUIREMENTS'], body!];
    return {
      text: print(formula),
      edit: itemInsertion({ text, lineEnding: lineEndingOf(text) }, main, headings, print(item)),
    };
  },
  formulas: TLSF_FORMULAS,
  editor: {
    explain,
    complete,
    references,
    rename,
    signals,
    outline,
    hints,
    format: formatBlanks,
    definition: (document, offset) => mentionAt(document, offset)?.[1].name,
    renameTarget(document, offset) {
      const name = mentionAt(document, offset)?.[0];
      return name && { start: name.start, end: name.end, name: name.text };
    },
    folds: ({ blocks, items }) => [...blocks, ...blocks.flatMap(({ sections }) => sections), ...items],
  },
};
