import { smallerSubsets } from '../base/subsets';
import { type Clause, unitsOf } from '../model/model';
import type { Specification, Statement } from '../model/specification';
import { canSabotage, type Vacuity, vacuityOf } from './game/plays';
import type { Solution } from './game/solve';
import { decide, type Decision } from './realize';
import { Routes } from './routes';
import type { Translations } from './translations';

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
function faithfulSolution(decision: Decision): Solution | undefined {
  if (decision.method !== 'exact' && decision.method !== 'symbolic') return undefined;
  return decision.solution.arena.form.isFaithful ? decision.solution : undefined;
}

/** False where it takes no further work to see that `vacuity` finds none. */
export function mayBeVacuous(routes: Routes, decision: Decision): boolean {
  if (routes.finer.statements.every(({ role }) => role === 'guarantee')) return false;
  const solution = faithfulSolution(decision);
  return !solution || canSabotage(solution);
}

/** Whether a realizable specification is won only because its assumptions fail. */
export function vacuity(routes: Routes, decision: Decision): Vacuity | undefined {
  const { finer, translations } = routes;
  if (!mayBeVacuous(routes, decision)) return undefined;
  const solution = faithfulSolution(decision);
  if (solution) return vacuityOf(solution);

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
