import { type Subject, subjectAt, wholeSubject } from '../analysis/subject';
import type { Statement } from '../syntax/document';
import { signalsOf } from '../syntax/hoa/tree';
import { formatDiagnostic, type Input, noteErrors } from './inputs';

/** What gets one result: a formula or automaton of a list, or a whole specification. */
export interface Item {
  readonly input: Input;
  readonly kind: 'formula' | 'automaton' | 'specification';
  /** Unless it is a specification. */
  readonly statement?: Statement;
  readonly offset: number;
  readonly subject: Subject;
}

/** Prints the input's errors and warnings, and gives the items that no error touches. */
export function itemsOf(input: Input): Item[] {
  const { document } = input;
  const serious = document.problems.filter(({ severity }) => severity === 'error' || severity === 'warning');
  for (const problem of serious) console.error(formatDiagnostic(input, problem));
  noteErrors(serious);

  if (document.kind === 'specification') {
    if (serious.some(({ severity }) => severity === 'error')) return [];
    const subject = { ...wholeSubject(document), propositions: [...document.inputs, ...document.outputs] };
    return [{ input, kind: 'specification', offset: 0, subject }];
  }
  return document.statements
    .filter(({ isValid }) => isValid)
    .map((statement) => ({
      input,
      kind: statement.formula ? 'formula' : 'automaton',
      statement,
      offset: statement.start,
      subject: subjectAt(document, statement.body),
    }));
}

/** For `controllable-AP:`, so that the automaton of a specification is one too. HOA knows only Mealy's semantics. */
export function outputsOf({ input: { document }, statement }: Item): readonly string[] | undefined {
  if (statement) return statement.automaton && signalsOf(statement.automaton)?.outputs;
  return document.semantics === 'mealy' ? document.outputs : undefined;
}
