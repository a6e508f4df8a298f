import { type FormulaRecord, restoring } from '../../languages/formula-records';
import type { Original, SourceDocument, SourceStatement } from '../../languages/language';
import { claimedOriginal, ownOriginal, reread, statementModel, wholeOriginal } from '../../languages/models';
import { contains, type TextEdit } from '../../languages/problem';
import { keyOf } from '../keys';

/** The records of approximations that give something up. */
export function inexactRecords(document: SourceDocument): FormulaRecord[] {
  return document.records.filter(({ comments, fault, readings, monitors = [] }) => {
    const kind = comments.precision.value?.kind;
    return kind && kind !== 'exact' && !fault && readings.length + monitors.length > 0;
  });
}

/** Likewise, the automata. */
export function inexactAutomata(document: SourceDocument): SourceStatement[] {
  return document.statements.filter((statement) => {
    const kind = statement.automaton?.precision?.value.kind;
    return (
      statement.isValid &&
      kind &&
      kind !== 'exact' &&
      typeof claimedOriginal(document, statement) === 'object'
    );
  });
}

/** One edit inside another goes with that. */
function afterEdits(document: SourceDocument, all: readonly TextEdit[]): SourceDocument {
  const edits = all.filter(
    (edit, index) =>
      !all.some(
        (other, at) => at !== index && contains(other, edit) && (at < index || !contains(edit, other)),
      ),
  );
  return edits.length > 0 ? reread(document, edits) : document;
}

function remembered(restore: (document: SourceDocument) => SourceDocument): typeof restore {
  const known = new WeakMap<SourceDocument, SourceDocument>();
  return (document) => known.get(document) ?? known.set(document, restore(document)).get(document)!;
}

/** The document with the originals in the place of its inexact formulas. */
export const withoutRecords = remembered((document) =>
  afterEdits(
    document,
    inexactRecords(document).flatMap((record) => restoring(record) ?? []),
  ),
);

/** The document with the originals in the place of its inexact formulas and automata. */
export const withoutApproximations = remembered((given) => {
  const document = withoutRecords(given);
  return afterEdits(
    document,
    inexactAutomata(document).flatMap(
      (statement) => document.language.automata!.restore(document, statement) ?? [],
    ),
  );
});

/** What a statement, or without one the whole specification, was before its approximations, and the least n among those. */
export function beforeApproximations(
  document: SourceDocument,
  statement?: SourceStatement,
): { readonly original: Original; readonly n: number } | undefined {
  // The state of a monitor is a proposition that the original lacks, so their words cannot be compared.
  if (document.language.monitors) return undefined;
  const restored = statement ? withoutRecords(document) : withoutApproximations(document);
  if (restored === document || restored.problems.some(({ severity }) => severity === 'error'))
    return undefined;
  const twin = statement && restored.statements[document.statements.indexOf(statement)];
  if (statement && restored.statements.length !== document.statements.length) return undefined;
  const original = twin ? ownOriginal(restored, twin) : wholeOriginal(restored);
  if (statement && keyOf('', original.model) === keyOf('', statementModel(document, statement)))
    return undefined;

  // A record in a definition stands outside the statements that it bears on.
  const own = inexactRecords(document).filter(({ place }) => statement && contains(statement, place!));
  const precisions = [
    ...(own.length > 0 ? own : inexactRecords(document)).map(({ comments }) => comments.precision.value!),
    ...(statement ? [] : inexactAutomata(document).map(({ automaton }) => automaton!.precision!.value)),
  ];
  return { original, n: precisions.reduce((n, each) => ('n' in each ? Math.min(n, each.n) : n), Infinity) };
}
