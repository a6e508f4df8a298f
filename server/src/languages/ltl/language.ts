import { Scanner } from '../hoa/scanner';
import { isVerdict } from '../hoa/stream';
import type { Language } from '../language';
import { insertion } from '../problem';
import { lineEnd, textOf } from '../text';
import { AUTOMATON_RECORDS } from './automaton-records';
import type { LtlDocument } from './document';
import { LTL_FEATURES } from './editor/features';
import { LTL_FORMULAS, withoutParentheses } from './formula-records';
import { portableText } from './originals';
import { readDocument } from './parse';
import { nodeAt } from './parsing/tree';
import { printFormula } from './print';
import { toFormula } from './to-formula';

export const LTL: Language<LtlDocument> = {
  id: 'ltl',
  extensions: ['ltl'],
  recognizes: () => true,
  read: (text, options) => readDocument(LTL, text, options),
  formulaOf: (_, { formula }) => toFormula(formula!),
  subformulaAt({ text }, { formula: root }, offset) {
    const span = root && nodeAt(root, offset);
    const node = span && withoutParentheses(span);
    if (!node || node.args.length === 0 || node === withoutParentheses(root)) return undefined;
    return { span, text: textOf(text, node), formula: toFormula(node) };
  },
  portableText: ({ text, context }, statements) =>
    portableText(
      statements.map(({ role, body }) => ({ role, text: textOf(text, body) })),
      context,
    ),
  assuming({ text, kind, context, statements, directives }, formula) {
    if (kind === 'list' || context.dialect === 'spin') return undefined;
    const written = printFormula(formula);
    const line = `assume ${written}${context.dialect === 'acacia' ? ';' : ''}`;
    const last =
      statements.findLast(({ role }) => role === 'assume') ?? directives.at(-1) ?? statements.at(-1)!;
    return { text: written, edit: insertion(lineEnd(text, last.end), `\n${line}`) };
  },
  formulas: LTL_FORMULAS,
  automata: AUTOMATON_RECORDS,
  editor: LTL_FEATURES,
};

/** The headers of automata quote formulas, so a .hoa file needs all that a .ltl file does. */
export const HOA: Language<LtlDocument> = {
  ...LTL,
  id: 'hoa',
  extensions: ['hoa', 'ehoa'],
  recognizes(text) {
    const scanner = new Scanner(text);
    if (isVerdict(scanner)) scanner.advance();
    return scanner.isHeader('HOA:');
  },
  read: (text, options) => readDocument(HOA, text, options),
};
