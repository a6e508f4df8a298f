import type { Direction } from '../approximation/choice';
import { areAlike } from '../approximation/formulas/recipe';
import { kept, resultsAt, type Rewrite } from '../approximation/formulas/rewrite';
import { postorder } from '../base/fold';
import type { Formula } from '../ltl/formula';
import { commentsOffset, printComments } from './formula-records';
import type { SourceDocument, SourceStatement } from './language';
import { reread } from './models';
import { insertion, type Span, type TextEdit } from './problem';
import type { MappedFormula } from './source-map';
import { lineEndingOf, skip, textOf } from './text';

/** An expression of the text, and what takes its place. */
export interface Replacement {
  readonly place: Span;
  readonly direction: Direction;
  readonly text: string;
  readonly isEnclosed: boolean;
  /** The statements whose meaning it changes. */
  readonly statements: Set<SourceStatement>;
}

export interface Rewritten {
  readonly statement: SourceStatement;
  readonly rewrite: Rewrite;
}

interface Visit {
  readonly mapped: MappedFormula;
  readonly rewrite: Rewrite;
  readonly statement: SourceStatement;
  /** The nearest expression that this one was read from. */
  readonly parent: Span | undefined;
}

/** The rewrites of the formulas of the operands, unless a rule reaches between those and `mapped`. */
function rewritesOfOperands(
  { formula, operands }: MappedFormula,
  rewrite: Rewrite,
): [MappedFormula, Rewrite][] | undefined {
  if (operands.length === 1 && operands[0].formula === formula) return [[operands[0], rewrite]];
  const byFormula = new Map<Formula, MappedFormula[]>();
  for (const operand of operands)
    byFormula.set(operand.formula, [...(byFormula.get(operand.formula) ?? []), operand]);
  const found: [MappedFormula, Rewrite][] = [];
  const pending = new Set([rewrite]);
  for (const each of pending) {
    const { original, direction, kind } = each;
    const reached = byFormula.get(original);
    if (reached) for (const operand of reached) found.push([operand, each]);
    else if (kind === 'inside') for (const inner of each.operands) pending.add(inner);
    else if (kind !== 'kept') return undefined;
    else
      for (const operand of postorder(original, (part) => (byFormula.has(part) ? [] : part.args)).flatMap(
        (part) => byFormula.get(part) ?? [],
      ))
        found.push([operand, kept(operand.formula, direction)]);
  }
  return found;
}

/**
 * Finds the innermost expressions to replace. One that is read several times, in a definition or under a big
 * operator, is replaced only if the same text is right for each reading; otherwise the one around it is.
 * With `isCoarse`, whole statements are replaced.
 */
export function placeRewrites(
  document: SourceDocument,
  all: readonly Rewritten[],
  n: number,
  isCoarse = false,
): Replacement[] | undefined {
  const formulas = document.language.formulas!;
  const resultOf = resultsAt(n);
  const roots = all
    .filter(({ statement }) => !statement.automaton)
    .map((each): Visit => ({
      ...each,
      mapped: formulas.mapped(document, each.statement),
      parent: undefined,
    }));
  const widened = new Set<Span>();
  for (;;) {
    const replacements = new Map<Span, Replacement>();
    const parents = new Map<Span, Set<Span | undefined>>();
    /** The expressions that some reading needs as they are, or needs otherwise than an earlier one. */
    const contested = new Set<Span | undefined>();
    const untouched = new Set<MappedFormula>();
    const seen = new Map<MappedFormula, Map<Rewrite, Set<Span | undefined>>>();

    for (const pending = roots.toReversed(); pending.length > 0;) {
      const { mapped, rewrite, statement, parent } = pending.pop()!;
      const { span, operands } = mapped;
      if (rewrite.kind === 'kept') {
        untouched.add(mapped);
        continue;
      }
      const byRewrite = seen.get(mapped) ?? seen.set(mapped, new Map()).get(mapped)!;
      const comers = byRewrite.get(rewrite) ?? byRewrite.set(rewrite, new Set()).get(rewrite)!;
      if (comers.has(parent)) continue;
      comers.add(parent);

      const inner = span && (isCoarse || widened.has(span)) ? undefined : rewritesOfOperands(mapped, rewrite);
      if (inner) {
        contested.add(span);
        for (const [operand, each] of inner.toReversed())
          pending.push({ mapped: operand, rewrite: each, statement, parent: span ?? parent });
        continue;
      }
      if (!span) return undefined;
      for (const operand of operands) untouched.add(operand);
      (parents.get(span) ?? parents.set(span, new Set()).get(span)!).add(parent);
      const written = formulas.write(document, span, mapped, resultOf(rewrite));
      if (written && !replacements.has(span))
        replacements.set(span, {
          ...written,
          place: span,
          direction: rewrite.direction,
          statements: new Set(),
        });
      const first = replacements.get(span);
      if (written && first!.text === written.text && first!.direction === rewrite.direction)
        first!.statements.add(statement);
      else contested.add(span);
    }
    for (const { span, operands } of untouched) {
      contested.add(span);
      for (const operand of operands) untouched.add(operand);
    }

    const outer = [...parents].flatMap(([span, around]) => (contested.has(span) ? [...around] : []));
    if (outer.length === 0) return [...replacements.values()].sort((a, b) => a.place.start - b.place.start);
    const before = widened.size;
    for (const span of outer) if (span) widened.add(span);
    if (widened.size === before) return undefined;
  }
}

/** The edits that make the replacements, and that record each in comments. */
export function recordingEdits(
  document: SourceDocument,
  replacements: readonly Replacement[],
  n: number,
): TextEdit[] {
  const { text, comments, language } = document;
  const formulas = language.formulas!;
  const lineEnding = lineEndingOf(text);
  const taken = new Set(Array.from(text.matchAll(/\/\*\s*(\d+)\s*\*\//g), ([, label]) => Number(label)));
  let label = 0;
  const above = new Map<number, string>();
  const edits = replacements.map(({ place, direction, text: written, isEnclosed }): TextEdit => {
    const offset = commentsOffset(text, comments, place);
    const original = textOf(text, place);
    const isMarked = isEnclosed || formulas.unmarked(document, offset, original) !== place;
    if (isMarked)
      do label++;
      while (taken.has(label));
    // syfco takes the sign of a mark for part of an operator or a bracket just before it.
    const blank = /\S/.test(text[place.start - 1] ?? '') ? ' ' : '';
    const indentation = text.slice(offset, skip(/[ \t]*/y, text, offset));
    const lines = printComments(
      formulas.lineComment(document),
      indentation,
      lineEnding,
      original,
      `${direction} ${n}`,
      isMarked ? `${label}${blank && ' spaced'}` : undefined,
    );
    above.set(offset, (above.get(offset) ?? '') + lines);
    return {
      start: place.start,
      end: place.end,
      text: isMarked ? `${blank}/*${label}*/ ${written} /*${label}*/` : written,
    };
  });
  // A line that begins inside another replacement has its comments above that one.
  const joined = new Map<number, string>();
  for (const [wanted, lines] of above) {
    let offset = wanted;
    for (const edit of edits.toReversed())
      if (edit.start < offset && offset < edit.end) offset = commentsOffset(text, comments, edit);
    joined.set(offset, (joined.get(offset) ?? '') + lines);
  }
  return [
    ...[...joined].map(([offset, lines]) => ({ ...insertion(offset, lines), isVerbatim: true })),
    ...edits,
  ];
}

/**
 * The edits for the rewrites. The result is read back and compared with what was planned, since a definition
 * can bear on the text in more ways than the source map shows.
 */
export function rewritingEdits(
  document: SourceDocument,
  all: readonly Rewritten[],
  n: number,
): { edits: TextEdit[]; replacements: Replacement[] } | undefined {
  const resultOf = resultsAt(n);
  const indices = new Map(document.statements.map((statement, index) => [statement, index]));
  for (const isCoarse of [false, true]) {
    const replacements = placeRewrites(document, all, n, isCoarse);
    if (!replacements) continue;
    const edits = recordingEdits(document, replacements, n);
    const result = reread(document, edits);
    const isAsPlanned = ({ statement, rewrite }: Rewritten): boolean => {
      const twin = result.statements[indices.get(statement)!];
      return (
        Boolean(statement.automaton) ||
        (twin.isValid &&
          !twin.automaton &&
          areAlike(result.language.formulaOf(result, twin), resultOf(rewrite)))
      );
    };
    if (
      result.statements.length === indices.size &&
      result.semantics === document.semantics &&
      all.every(isAsPlanned)
    )
      return { edits, replacements };
  }
  return undefined;
}
