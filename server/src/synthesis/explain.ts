import { smallerSubsets } from '../base/subsets';
import { type Clause, unitsOf } from '../model/model';
import type { Specification, Statement } from '../model/specification';
import { canSabotage, type Vacuity, vacuityOf } from './game/plays';
import type { Solution } from './game/solve';
import { decide, type Verdict } from './realize';
import { Routes } from './routes';
import type { Translations } from './translations';

/** The verdict waits for this check. */
const STEPS_FOR_SABOTAGE = 100_000;

function isRealizable(specification: Specification, translations: Translations): boolean {
  return decide(new Routes(specification, translations)).isRealizable;
}

/**
 * Narrows the guarantees of an unrealizable specification to a set that is unrealizable under its
 * assumptions, and realizable without any one member. It yields each smaller set that it finds, by index.
 */
export function* conflictingGuarantees({ specification, translations }: Routes): Generator<number[]> {
  const { statements } = specification;
  const units = unitsOf(statements).filter(([first]) => statements[first].role === 'guarantee');
  const [implicit, written] = [true, undefined].map((kind) =>
    units.filter(([first]) => statements[first].isImplicit === kind),
  );
  const conflicts = (indices: readonly number[]): boolean => {
    const kept = new Set(indices);
    return !isRealizable(
      {
        ...specification,
        statements: statements.filter(({ role }, index) => role === 'assume' || kept.has(index)),
      },
      translations,
    );
  };
  const [suspects, given] =
    implicit.length > 0 && conflicts(implicit.flat()) ? [implicit, []] : [written, implicit.flat()];
  yield suspects.flat();
  for (const fewer of smallerSubsets(
    suspects,
    (rest) => rest.length > 0 && conflicts([...given, ...rest.flat()]),
  ))
    yield fewer.flat();
}

/** With all assumptions and definitions, and the guarantees that have these indices. */
export function withGuarantees<Whole extends { readonly statements: readonly Clause[] }>(
  whole: Whole,
  indices: readonly number[],
): Whole {
  const kept = new Set(indices);
  return {
    ...whole,
    statements: whole.statements.filter(
      ({ role, isImplicit }, index) => role === 'assume' || isImplicit || kept.has(index),
    ),
  };
}

/** The solution, if the assumptions of its game are the specification's. */
function faithfulSolution(decision: Verdict): Solution | undefined {
  if (decision.method !== 'exact' && decision.method !== 'symbolic') return undefined;
  return decision.solution.arena.form.isFaithful ? decision.solution : undefined;
}

function hasAssumptions({ finer }: Routes): boolean {
  return finer.statements.some(({ role }) => role === 'assume');
}

/** False where it takes little further work to see that `vacuity` finds none. */
export function mayBeVacuous(routes: Routes, decision: Verdict): boolean {
  if (!hasAssumptions(routes)) return false;
  const solution = faithfulSolution(decision);
  return (
    !solution ||
    (solution.arena.budget.attempt({ steps: STEPS_FOR_SABOTAGE }, () => canSabotage(solution)) ?? true)
  );
}

/** Whether a realizable specification is won only because its assumptions fail. */
export function vacuity(routes: Routes, decision: Verdict): Vacuity | undefined {
  const { finer, translations } = routes;
  if (!hasAssumptions(routes)) return undefined;
  const solution = faithfulSolution(decision);
  if (solution) return canSabotage(solution) ? vacuityOf(solution) : undefined;

  // A system that sets every proposition wins exactly if some word satisfies its guarantees.
  const isSatisfiable = (statements: readonly Statement[]): boolean => {
    const guarantees = statements.map(
      (statement) => ({ role: 'guarantee', property: statement.property }) as const,
    );
    const outputs = [...finer.inputs, ...finer.outputs];
    return isRealizable({ ...finer, inputs: [], outputs, statements: guarantees }, translations);
  };
  if (!isSatisfiable(finer.statements.filter(({ role }) => role === 'assume')))
    return 'unsatisfiable-assumptions';
  return isSatisfiable(finer.statements) ? undefined : 'breaks-assumptions';
}
