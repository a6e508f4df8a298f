/** A stretch of text in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span of the document or, with `inPart`, of the .part file beside it, or of the imported `file`. */
export interface Place extends Span {
  readonly inPart?: boolean;
  readonly file?: string;
}

export interface TextEdit extends Span {
  readonly text: string;
  /** Its line endings are the user's own, and stay even where the file mixes them. */
  readonly isVerbatim?: boolean;
}

/** Edits of the document itself. They do not overlap, and use its line endings. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** Every kind of problem that reading finds, with its usual severity. */
export const SYNTAX_CODES = {
  syntax: 'error',
  unsupported: 'error',
  limit: 'error',
  dialect: 'information',
  'ambiguous-grouping': 'warning',
  'unportable-grouping': 'hint',
  'split-name': 'warning',
  'doubtful-spelling': 'warning',
  'missing-keyword': 'warning',
  'undeclared-name': 'error',
  'unused-name': 'warning',
  'duplicate-name': 'error',
  'part-file': 'error',
  type: 'error',
  evaluation: 'error',
  'index-range': 'error',
  'temporal-initial': 'warning',
  'syfco-differs': 'warning',
  parameter: 'information',
  import: 'error',
  trap: 'warning',
  'tools-differ': 'warning',
  'hoa-header': 'error',
  'hoa-undeclared': 'error',
  'hoa-duplicate': 'error',
  'hoa-count': 'error',
  'hoa-labels': 'error',
  'hoa-acc-name': 'warning',
  'hoa-property': 'warning',
} as const satisfies Record<string, Severity>;

export type SyntaxCode = keyof typeof SYNTAX_CODES;

export interface Related extends Place {
  readonly message: string;
}

/** Its span is always in the document itself. The first fix is the likeliest. */
export interface Problem extends Span {
  readonly code: SyntaxCode;
  readonly severity: Severity;
  readonly message: string;
  readonly related?: readonly Related[];
  readonly fixes?: readonly Fix[];
  /** What was taken for granted here, in a few words, if another reading could change an answer. */
  readonly guess?: string;
  /** The guess is between Mealy's and Moore's semantics. */
  readonly doubtsSemantics?: boolean;
}

export type ProblemDetails = Partial<
  Pick<Problem, 'severity' | 'related' | 'fixes' | 'guess' | 'doubtsSemantics'>
>;

export function problem(code: SyntaxCode, at: Span, message: string, details: ProblemDetails = {}): Problem {
  return { code, severity: SYNTAX_CODES[code], start: at.start, end: at.end, message, ...details };
}

export function replacement(title: string, at: Span, text: string): Fix {
  return { title, edits: [{ start: at.start, end: at.end, text }] };
}

/** Thrown where reading cannot go on with a statement or an automaton. */
export class ReadError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function syntaxError(at: Span, message: string, details?: ProblemDetails): ReadError {
  return new ReadError(problem('syntax', at, message, details));
}

export function related({ start, end, inPart, file }: Place, message: string): Related {
  if (file !== undefined) return { start, end, file, message };
  return inPart ? { start, end, inPart, message } : { start, end, message };
}

export function between(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export const EVERYWHERE: Span = { start: 0, end: Infinity };

export function touches(first: Span, second: Span): boolean {
  return first.start <= second.end && second.start <= first.end;
}

export function holdsOffset({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function parentheses(title: string, spans: readonly Span[]): Fix {
  const insertions = new Map<number, string>();
  for (const { start, end } of spans) {
    insertions.set(start, `${insertions.get(start) ?? ''}(`);
    insertions.set(end, `${insertions.get(end) ?? ''})`);
  }
  return { title, edits: [...insertions].map(([start, text]): TextEdit => ({ start, end: start, text })) };
}
