import type { SourceDocument } from '../../languages/language';
import { type Related, type Severity, type Span, SYNTAX_CODES } from '../../languages/problem';
import type { Offer } from '../offer';
import type { LookUp } from '../open-questions';
import type { Settings } from '../settings';

/** Every diagnostic code, with its usual severity. package.json and docs/commands.md list them too. */
export const DIAGNOSTIC_CODES = {
  ...SYNTAX_CODES,
  'not-gr1': 'warning',
  'gr1-rewrite': 'hint',
  'gr1-unknown': 'hint',
  valid: 'warning',
  unsatisfiable: 'warning',
  'broken-claim': 'warning',
  'unchecked-claim': 'hint',
  unrealizable: 'warning',
  'lost-realizability': 'warning',
  'unsatisfiable-assumptions': 'warning',
  'breaks-assumptions': 'warning',
  'not-well-separated': 'information',
  vacuous: 'hint',
} as const satisfies Record<string, Severity>;

export type DiagnosticCode = keyof typeof DIAGNOSTIC_CODES;

/** A diagnostic, with its fixes. */
export interface Finding extends Span {
  readonly code: DiagnosticCode;
  /** One line of plain text. */
  readonly message: string;
  /** If it is not the code's usual one. */
  readonly severity?: Severity;
  readonly related?: readonly Related[];
  /** Called only when the user asks for them. */
  readonly offers?: () => readonly Offer[];
}

export interface OpenDocument {
  readonly document: SourceDocument;
  readonly settings: Settings;
}

/** A document, with what is known of it so far. */
export interface Analysis extends OpenDocument {
  /** With the priority of diagnostics and the settings' budget, unless the options say otherwise. */
  readonly lookUp: LookUp;
}

/** Gives what can be said so far, at once. It is run again after each edit and as answers arrive. */
export type Source = (analysis: Analysis) => Finding[];
