import { parseTarget, type Target } from '../../automata/classes';
import {
  DEFAULT_CONTEXT,
  type ParsedDocument,
  type ReadingContext,
  type Statement,
} from '../../syntax/document';
import { type AutomatonNode, headerNamed } from '../../syntax/hoa/tree';
import { printFormula } from '../../syntax/ltl/print';
import { parseDocument } from '../../syntax/parse';
import { parseFormula, readStatement } from '../../syntax/statement';
import { textOf } from '../../syntax/text';
import { type Subject, subjectAt, subjectOfText, wholeSubject } from '../subject';
import { type Choice, METHODS, usualChoice } from './choice';

/**
 * What `approximates:` says in a .hoa file, where the original stays: it is the nearest automaton above
 * that does not say this itself. No formula reads so.
 */
export const ABOVE = 'the automaton above';

/** What a statement stands for: what it says that it approximates, or else itself. */
export interface Origin {
  readonly kind: 'formula' | 'automaton' | 'specification';
  readonly subject: Subject;
  readonly text: string;
  /** If it is another statement of the document. */
  readonly statement?: Statement;
}

export function refersAbove(statement: Statement): boolean {
  return statement.automaton?.approximates?.value === ABOVE;
}

/** The approximations that stand below an automaton and refer to it. */
export function approximationsBelow({ statements }: ParsedDocument, index: number): Statement[] {
  let end = index + 1;
  while (end < statements.length && refersAbove(statements[end])) end++;
  return statements.slice(index + 1, end);
}

export function ownOrigin(document: ParsedDocument, statement: Statement): Origin {
  const text = textOf(document.text, statement.body);
  return {
    kind: statement.formula ? 'formula' : 'automaton',
    subject: subjectAt(document, statement.body),
    text,
  };
}

/** What `approximates:` names, or why that cannot be read; `undefined` without the header. */
export function claimedOrigin(document: ParsedDocument, statement: Statement): Origin | string | undefined {
  const text = statement.automaton?.approximates?.value;
  if (text === undefined) return undefined;
  if (text === ABOVE) {
    const above = document.statements.findLast(
      (other) => other.start < statement.start && !refersAbove(other),
    );
    if (!above) return 'there is no automaton above';
    return above.isValid
      ? { ...ownOrigin(document, above), statement: above }
      : 'the automaton above has errors';
  }
  const { context } = document;
  const { formula, automaton, problems } = readStatement(text, context);
  const error = problems.find(({ severity }) => severity === 'error');
  if (!error && (formula || automaton)) {
    return { kind: formula ? 'formula' : 'automaton', subject: subjectOfText(text, context), text };
  }
  return specificationIn(text, context) ?? error?.message ?? 'it is empty';
}

/** Statements with their keywords, as when one automaton has replaced a whole specification. */
function specificationIn(text: string, context: ReadingContext): Origin | undefined {
  const names = context.names.length > 0 ? `inputs ${context.names.join(', ')}\n` : '';
  const whole = parseDocument(names + text, { language: 'ltl' });
  const { statements } = whole;
  const hasKeywords = statements.some(({ keyword }) => keyword);
  if (!hasKeywords || !statements.every(({ isValid }) => isValid)) return undefined;
  return { kind: 'specification', subject: wholeSubject(whole), text };
}

export function originOf(document: ParsedDocument, statement: Statement): Origin {
  const claimed = claimedOrigin(document, statement);
  return typeof claimed === 'object' ? claimed : ownOrigin(document, statement);
}

/** A text that means the subject in a file of its own, where no dialect or declared name applies. */
export function portableText({ assumptions, guarantees, context }: Subject): string {
  const isPlain = context.dialect === DEFAULT_CONTEXT.dialect && context.names.length === 0;
  const portable = (text: string): string =>
    isPlain || text.startsWith('HOA:') ? text : printFormula(parseFormula(text, context));
  if (assumptions.length === 0 && guarantees.length === 1) return portable(guarantees[0]);
  const lines = [
    ...assumptions.map((text) => `assume ${portable(text)}`),
    ...guarantees.map((text) => `guarantee ${portable(text)}`),
  ];
  return lines.join('\n') || 'true';
}

/** How the statement was approximated, as far as it says; for the rest, the usual and sound way. */
export function choiceFor(document: ParsedDocument, { automaton, role }: Statement, usualN: number): Choice {
  const usual = usualChoice(
    document.kind === 'specification' ? 'buchi' : 'gr1',
    role === 'assume' ? 'over' : 'under',
    usualN,
  );
  if (!automaton?.approximates) return usual;
  const words = (header: string): string[] =>
    headerNamed(automaton, header)?.values.map(({ text }) => text) ?? [];
  const [method = 'auto', ...flags] = words('method');
  const precision = automaton.precision?.value;
  return {
    target: parseTarget(words('target')[0] ?? '') ?? targetOfCondition(automaton) ?? usual.target,
    ...(precision && precision.kind !== 'exact'
      ? { direction: precision.kind, n: precision.n }
      : { direction: usual.direction, n: usualN }),
    method: Object.hasOwn(METHODS, method) ? (method as Choice['method']) : 'auto',
    shrink: flags.includes('shrink'),
  };
}

function targetOfCondition({ acceptance, setCount }: AutomatonNode): Target | undefined {
  if (setCount?.value === 0) return 'safety';
  if (acceptance?.kind === 'inf') return 'buchi';
  return acceptance?.kind === 'fin' ? 'co-buchi' : 'gr1';
}
