import type { Alphabet } from '../boolean/alphabet';
import type { ParsedDocument, ReadingContext, Statement } from '../syntax/document';
import type { Span } from '../syntax/problem';
import { readProperty } from '../syntax/statement';
import { textOf } from '../syntax/text';
import type { Property } from '../translation/property';

/**
 * What a question is about, as text: (all assumptions) → (all guarantees). A formula or automaton by
 * itself is one guarantee. It holds no positions, so its answers outlast edits elsewhere.
 */
export interface Subject {
  readonly context: ReadingContext;
  readonly assumptions: readonly string[];
  readonly guarantees: readonly string[];
  /** These come first in the automata that are made of it. */
  readonly propositions?: readonly string[];
}

export function subjectOfText(text: string, context: ReadingContext): Subject {
  return { context, assumptions: [], guarantees: [text] };
}

/** One object for each node, so that its key is worked out once. */
const subjects = new WeakMap<Span, Subject>();

/** A statement's body, or a subformula. */
export function subjectAt(document: ParsedDocument, span: Span): Subject {
  if (!subjects.has(span)) subjects.set(span, subjectOfText(textOf(document.text, span), document.context));
  return subjects.get(span)!;
}

export function wholeSubject(document: ParsedDocument): Subject {
  const bodies = (role: Statement['role']): string[] =>
    document.statements
      .filter((statement) => statement.role === role)
      .map(({ body }) => textOf(document.text, body));
  return { context: document.context, assumptions: bodies('assume'), guarantees: bodies('guarantee') };
}

export function readSubject(subject: Subject, alphabet: Alphabet): Property {
  for (const name of subject.propositions ?? []) alphabet.indexOf(name);
  const conjunction = (texts: readonly string[]): Property => {
    const operands = texts.map((text) => readProperty(text, subject.context, alphabet));
    return operands.length === 1 ? operands[0] : { kind: 'and', operands };
  };
  if (subject.assumptions.length === 0) return conjunction(subject.guarantees);
  const assumed = conjunction(subject.assumptions);
  return { kind: 'or', operands: [{ kind: 'not', operand: assumed }, conjunction(subject.guarantees)] };
}
