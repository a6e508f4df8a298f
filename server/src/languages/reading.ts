import { LIMITS } from '../base/limits';
import {
  type Problem,
  problem,
  ReadError,
  related,
  replacement,
  type Span,
  type SyntaxCode,
  type TextEdit,
} from './problem';
import { lineEndingOf } from './text';

const MOST_RELATED = 20;

/** What counts as more or less than one element, by its time, so that any excess is refused about as soon. */
export const COST = {
  skipped: 0.25,
  mark: 0.5,
  token: 1.5,
  state: 2,
  statement: 4,
  declaration: 10,
  header: 6,
  warning: 5,
  automaton: 20,
  error: 40,
};

/** Thrown when the whole file is given up, with the one message that it gets. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function limitMessage(limit: number, what: string): string {
  return `the limit of ${limit.toLocaleString('en-US')} ${what} was reached`;
}

interface Checkpoint {
  readonly errorCount: number;
  readonly problemCount: number;
}

/** What one reading of a text finds beside its trees, and how much more it may take. */
export class Reading {
  readonly comments: Span[] = [];
  errorCount = 0;
  private readonly found: { readonly problem: Problem; readonly isMerged: boolean }[] = [];
  private elements = 0;
  private ending?: string;

  constructor(readonly text: string) {}

  get lineEnding(): string {
    return (this.ending ??= lineEndingOf(this.text));
  }

  /** Accounts for the time and memory that the element at `offset` takes. */
  spend(offset: number, elements = 1): void {
    this.elements += elements;
    if (this.elements <= LIMITS.elements) return;
    const reached = limitMessage(LIMITS.elements, 'elements (operators, names, states, edges and marks)');
    const at = { start: offset, end: Math.min(offset + 1, this.text.length) };
    throw new Refusal(problem('limit', at, `the file is too large: ${reached}`));
  }

  /** A lexer that looks ahead meets a comment twice. */
  addComment(start: number, end: number): void {
    if (start < (this.comments.at(-1)?.end ?? 0)) return;
    this.spend(start);
    this.comments.push({ start, end });
  }

  /** With `isMerged`, all problems that have this message become one, whose fix mends them all. */
  report(found: Problem, isMerged = found.code === 'unsupported' && found.severity !== 'error'): void {
    if (found.severity === 'error') this.errorCount++;
    this.spend(found.start, found.severity === 'error' ? COST.error : COST.warning);
    this.found.push({ problem: found, isMerged });
  }

  /** Reports the `ReadError` that `read` may throw. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      this.report(error.problem);
      return undefined;
    }
  }

  checkpoint(): Checkpoint {
    return { errorCount: this.errorCount, problemCount: this.found.length };
  }

  /** Forgets the problems since the checkpoint. */
  rollBack({ errorCount, problemCount }: Checkpoint): void {
    this.errorCount = errorCount;
    this.found.length = problemCount;
  }

  problems(): Problem[] {
    const groups = new Map<string | number, Problem[]>();
    this.found.forEach(({ problem: each, isMerged }, index) => {
      const key = isMerged ? each.message : index;
      if (groups.has(key)) groups.get(key)!.push(each);
      else groups.set(key, [each]);
    });
    return firstOfEachKind([...groups.values()].map(merge).sort((a, b) => a.start - b.start));
  }
}

function merge(problems: readonly Problem[]): Problem {
  const [first] = problems;
  if (problems.length === 1) return first;
  const edits = problems.flatMap((each): readonly TextEdit[] => each.fixes?.[0].edits ?? []);
  return {
    ...first,
    related: problems.slice(1, 1 + MOST_RELATED).map((other) => related(other, 'also here')),
    ...(first.fixes && { fixes: [{ title: first.fixes[0].title, edits }] }),
  };
}

function firstOfEachKind(problems: readonly Problem[]): Problem[] {
  const counts = new Map<`${SyntaxCode} ${string}`, number>();
  return problems.flatMap((each) => {
    const kind = `${each.code} ${each.severity}` as const;
    const count = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, count);
    if (count !== LIMITS.problems) return count < LIMITS.problems ? [each] : [];
    return [{ ...each, message: `${each.message} (later problems of this kind are not shown)` }];
  });
}

export function tooLong(): Problem {
  return problem(
    'limit',
    { start: 0, end: 1 },
    `the file is too large: ${limitMessage(LIMITS.characters, 'characters')}`,
  );
}

export function notText(text: string): Problem | undefined {
  const start = text.indexOf('\0');
  const message = 'this is not text, or it was opened in the wrong encoding: it holds a null character';
  return start < 0 ? undefined : problem('unsupported', { start, end: start + 1 }, message);
}

/** Says where a comment was closed at its first end, though it seems to hold another. */
export function noteFlatComments(reading: Reading): void {
  for (const { start, end } of reading.comments) {
    if (!reading.text.startsWith('/*', start)) continue;
    const inner = reading.text.slice(start + 2, end - 2);
    const at = start + 2 + inner.indexOf('/*');
    if (!inner.includes('/*') || inner.includes('*/')) continue;
    const message =
      "comments nest here, but this '/*' is never closed, so it is read as part of the comment's text";
    reading.report(
      problem('doubtful-spelling', { start: at, end: at + 2 }, message, {
        severity: 'information',
        guess: "a '/*' inside a comment is read as text",
        fixes: [replacement("Write '/ *'", { start: at, end: at + 2 }, '/ *')],
      }),
    );
  }
}

/** Throws if the text is too long, or is no text. */
export function refuseUnreadable(text: string): void {
  const refusal = text.length > LIMITS.characters ? tooLong() : notText(text);
  if (refusal) throw new Refusal(refusal);
}
