import { planStatements, type Recipe } from '../../approximation/formulas/recipe';
import { BudgetExceeded } from '../../base/budget';
import type { SourceDocument } from '../../languages/language';
import type { LocatedModel } from '../../languages/models';
import { placeRewrites, type Replacement, rewritingEdits, type Rewritten } from '../../languages/placement';
import { counted } from '../../languages/text';
import type { Ask } from '../executor';
import { type Offer, type Plan, planOn } from '../offer';
import type { RealizableRecipe } from './questions';

export const IN_THE_WAY = 'An automaton that is no Büchi condition cannot be approximated as a formula.';

/** The plan that a worker's recipe gives, on the document's own formulas. */
export function rewrittenBy(
  document: SourceDocument,
  { model, statements }: LocatedModel,
  recipe: Recipe,
): Rewritten[] | undefined {
  const planned = statements.map((statement) => ({
    ...statement,
    formula: statement.automaton
      ? undefined
      : document.language.formulas!.mapped(document, statement).formula,
  }));
  return planStatements(planned, model, recipe)?.map((rewrite, index) => ({
    statement: statements[index],
    rewrite,
  }));
}

/** Editors ask for the actions at each move of the cursor, and a plan reads the whole text again. */
const plans = new WeakMap<SourceDocument, Map<string, Plan>>();

export function recipePlan(
  document: SourceDocument,
  located: LocatedModel,
  recipe: Recipe | undefined,
  n: number,
): Plan {
  const known = plans.get(document) ?? plans.set(document, new Map()).get(document)!;
  const key = `${located.statements[0]?.start} ${n} ${JSON.stringify(recipe?.style)}`;
  if (!known.has(key))
    known.set(key, rewritingPlan(document, recipe && rewrittenBy(document, located, recipe), n));
  return known.get(key)!;
}

export function rewritingPlan(
  document: SourceDocument,
  rewritten: readonly Rewritten[] | undefined,
  n: number,
): Exclude<Plan, { kind: 'open' }> {
  if (!rewritten) return { kind: 'refusal', reason: IN_THE_WAY };
  if (rewritten.every(({ rewrite }) => rewrite.kind === 'kept'))
    return { kind: 'refusal', reason: 'There is nothing to approximate: each part is in its class.' };
  try {
    const { edits, replacements = [] } = rewritingEdits(document, rewritten, n) ?? {};
    if (!edits)
      return { kind: 'refusal', reason: 'The approximation cannot be written in this place of the file.' };
    const length = replacements.reduce((sum, { text }) => sum + text.length, 0);
    return {
      kind: 'edit',
      edits,
      replaced: replacements.map(({ place }) => place),
      detail: `${replacements.length > 1 ? `${replacements.length} places, ` : ''}${counted(length, 'character')}`,
    };
  } catch (error) {
    if (error instanceof BudgetExceeded)
      return { kind: 'refusal', reason: `The approximation is too long to write: ${error.message}.` };
    throw error;
  }
}

export async function formulaPlan(
  ask: Ask,
  document: SourceDocument,
  located: LocatedModel,
  n: number,
): Promise<Plan> {
  return planOn(await ask('formulaRecipe', { model: located.model, n }), (recipe) =>
    recipePlan(document, located, recipe, n),
  );
}

/** With `found`, for its n; otherwise for `usualN`. */
export function formulaOffer(
  document: SourceDocument,
  located: LocatedModel,
  found: RealizableRecipe | undefined,
  usualN: number,
): Offer {
  return {
    title: `Approximate as a formula for n=${found ? `${found.n}, realizable` : usualN}`,
    isFallback: true,
    plan: async (ask) =>
      found
        ? recipePlan(document, located, found.recipe, found.n)
        : formulaPlan(ask, document, located, usualN),
  };
}

const blames = new WeakMap<LocatedModel, Replacement[]>();

/** The expressions that the usual approximation replaces. */
export function blamedExpressions(
  document: SourceDocument,
  located: LocatedModel,
  recipe: Recipe,
): Replacement[] {
  if (!blames.has(located))
    blames.set(located, placeRewrites(document, rewrittenBy(document, located, recipe) ?? [], 1) ?? []);
  return blames.get(located)!;
}
