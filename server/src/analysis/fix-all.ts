import type { SourceDocument, SourceStatement } from '../languages/language';
import { aloneIn, automatonGame, gamesOf, type LocatedModel } from '../languages/models';
import type { Rewritten } from '../languages/placement';
import type { Span, TextEdit } from '../languages/problem';
import type { Approximated } from '../synthesis/realize';
import { notGr1Offers } from './approximations/offers';
import { isRemediedBelow } from './diagnostics/list-verdicts';
import type { Ask } from './executor';
import { IN_THE_WAY, rewritingPlan, rewrittenBy } from './formulas/fixes';
import { askGr1Verdict } from './gr1-verdict';
import { extensionsOf, realizableMonitors, rewriting, type Rewriting } from './monitors/fixes';
import { isShortEdit, type Offer, type Plan } from './offer';
import { settle } from './open-questions';
import { valueOf } from './question';
import { DEFAULT_SETTINGS, type Settings } from './settings';
import { approximationOffers, wholePlan } from './specification/fixes';

export interface FixOptions {
  /** Without it, a specification gets the least n that is found realizable. */
  readonly n?: number;
  readonly as?: 'formula' | 'automaton';
  /** For each question that only helps to choose. */
  readonly milliseconds: number;
}

export interface Fixed {
  /** Of a specification, if the search for n has shown it. */
  readonly isRealizable?: true;
  readonly edits: readonly TextEdit[];
  readonly replaced: readonly (Span & {
    readonly n?: number;
    readonly as: 'formula' | 'automaton' | 'monitor';
  })[];
}

/** Why a file stays as it is. */
export interface Unfixed {
  readonly offset: number;
  readonly reason: string;
  /** More time might have helped. */
  readonly isUnknown: boolean;
}

/** The fix for one formula of a list, or for a specification. */
type Remedy = { readonly n: number; readonly isRealizable: boolean } & (
  { readonly edits: readonly TextEdit[] } | { readonly rewritten: Rewritten[] | undefined }
);

const SETTINGS: Settings = { ...DEFAULT_SETTINGS, largestInlineAutomaton: Infinity };
/** An automaton that takes more states than this on the way will not be short. */
const SHORT_ROUTE_STATES = 3000;
/** Automata for more statements than this will not be short together. */
const SHORT_ROUTE_STATEMENTS = 8;
const NO_PRECISION =
  'no n was found at which the specification is realizable; -n N approximates it all the same';

/** Fixes the `not-gr1` warnings of a document without errors, as the editor's preferred fixes do. `asker` gives each item its budget. */
export async function fixAll(
  asker: () => Ask,
  document: SourceDocument,
  options: FixOptions,
): Promise<Fixed | Unfixed> {
  if (document.language.monitors) return fixByMonitors(asker(), document, options);
  const isList = document.kind === 'list';
  const [edits, replaced, rewritten]: [TextEdit[], Fixed['replaced'][number][], (Rewritten[] | undefined)[]] =
    [[], [], []];
  let n = 0;
  let isRealizable: true | undefined;
  for (const [index, located] of (isList
    ? document.statements.map((each) => aloneIn(document, each))
    : gamesOf(document)
  ).entries()) {
    const ask = asker();
    const offset = isList ? located.statements[0].start : (document.start ?? 0);
    const verdict = await askGr1Verdict(ask, located.model);
    if (verdict.isGr1 === undefined)
      return { offset, reason: `GR(1) check stopped: ${verdict.stopped.reason}`, isUnknown: true };
    if (
      verdict.isGr1 ||
      (isList && (await settle(ask, (lookUp) => isRemediedBelow({ document, lookUp }, index))))
    )
      continue;
    if (options.as === 'formula' && isList && located.statements[0].automaton)
      return { offset, reason: IN_THE_WAY, isUnknown: false };

    const remedy = await remedyFor(ask, document, located, options);
    if (typeof remedy === 'string') return { offset, reason: remedy, isUnknown: true };
    isRealizable = remedy.isRealizable || undefined;
    if ('rewritten' in remedy) {
      rewritten.push(remedy.rewritten);
      n = remedy.n;
      continue;
    }
    edits.push(...remedy.edits);
    replaced.push(
      ...remedy.edits.map(({ start, end }) => ({ start, end, n: remedy.n, as: 'automaton' as const })),
    );
  }
  if (rewritten.length === 0) return { edits, replaced, isRealizable };

  // The formulas of a list are written together, so that their marks differ.
  const plan = rewritingPlan(
    document,
    rewritten.every((each) => each !== undefined) ? rewritten.flat() : undefined,
    n,
  );
  if (plan.kind === 'refusal') return { offset: document.start ?? 0, reason: plan.reason, isUnknown: false };
  return {
    isRealizable,
    edits: [...plan.edits, ...edits],
    replaced: [
      ...replaced,
      ...plan.replaced!.map(({ start, end }) => ({ start, end, n, as: 'formula' as const })),
    ],
  };
}

/** All LTL goes, since the language's own tools read none. What has an exact monitor has no n. */
async function fixByMonitors(
  ask: Ask,
  document: SourceDocument,
  options: FixOptions,
): Promise<Fixed | Unfixed> {
  const [statements, offset] = [extensionsOf(document), document.start ?? 0];
  if (statements.length === 0) return { edits: [], replaced: [] };
  const madeFor = async (some: readonly SourceStatement[], n: number): Promise<Rewriting | string> =>
    (await settle(ask, (lookUp) => rewriting(lookUp, document, some, n)))!;
  const exact = await Promise.all(
    statements.map(async (statement) => ((await madeFor([statement], 1)) as Rewriting).exact),
  );
  const isSearched =
    options.n === undefined &&
    !exact.every(Boolean) &&
    valueOf(await ask('realizability', gamesOf(document)[0].model, { milliseconds: options.milliseconds }))
      ?.isRealizable !== false;
  const n = isSearched
    ? await settle(ask, (lookUp) => realizableMonitors({ document, settings: SETTINGS, lookUp }))
    : (options.n ?? SETTINGS.precision);
  const made = n ? await madeFor(statements, n) : NO_PRECISION;
  if (typeof made === 'string') return { offset, reason: made, isUnknown: true };
  const replaced = statements.map(({ body }, at) => ({
    ...body,
    n: exact[at] ? undefined : n!,
    as: 'monitor' as const,
  }));
  return {
    isRealizable: isSearched || undefined,
    edits: made.edits.map((edit) => ({ ...edit, isVerbatim: true })),
    replaced,
  };
}

/** An automaton while that is short, or the only one found realizable; otherwise a formula. */
async function remedyFor(
  ask: Ask,
  document: SourceDocument,
  located: LocatedModel,
  { n, as, milliseconds }: FixOptions,
): Promise<Remedy | string> {
  const [statement] = located.statements;
  const game = document.kind === 'list' ? automatonGame(document, statement) : located;
  const isSearched =
    game !== undefined &&
    n === undefined &&
    valueOf(await ask('realizability', game.model, { milliseconds }))?.isRealizable !== false;
  const usualN = n ?? SETTINGS.precision;
  const mayBeAutomaton = document.language.automata && as !== 'formula';
  const mayBeFormula = as !== 'automaton' && !(document.kind === 'list' && statement.automaton);

  const asFormula = async (isBrief: boolean): Promise<Remedy | string> => {
    const { model } = located;
    const outcome = isSearched
      ? await ask('realizableRecipe', { model, isBrief })
      : await ask('formulaRecipe', { model, n: usualN });
    if (outcome.kind === 'stopped') return `${isSearched ? NO_PRECISION : 'stopped'} (${outcome.reason})`;
    const { value } = outcome;
    if (!value) return isSearched ? NO_PRECISION : IN_THE_WAY;
    const found = 'recipe' in value ? value : { recipe: value, n: usualN };
    return { n: found.n, isRealizable: isSearched, rewritten: rewrittenBy(document, located, found.recipe) };
  };
  if (!mayBeAutomaton) {
    const brief = await asFormula(true);
    if (typeof brief === 'object' || !isSearched) return brief;
    const whole = valueOf(await ask('leastWholePrecision', game.model, { milliseconds }));
    const formula = await asFormula(false);
    return typeof formula === 'string' && whole
      ? `no formula was found that is realizable; the automaton of the whole is for n=${whole}, and 'approximate --method counter -n ${whole}' prints it`
      : formula;
  }

  const formula = mayBeFormula ? await asFormula(true) : undefined;
  const hasFormula = typeof formula === 'object';
  const changed =
    hasFormula &&
    'rewritten' in formula &&
    formula.rewritten?.filter(({ rewrite }) => rewrite.kind !== 'kept');
  if (changed && changed.length > SHORT_ROUTE_STATEMENTS) return formula;
  const limits = hasFormula
    ? { milliseconds, states: SHORT_ROUTE_STATES }
    : mayBeFormula
      ? { milliseconds }
      : {};
  const bounded: Ask = (name, input, more) => ask(name, input, { ...limits, ...more });
  const found = isSearched
    ? valueOf(await bounded('leastPrecisions', game.model))?.filter(({ route }) => route !== 'conjuncts')
    : [];
  if (isSearched && !found?.length)
    return hasFormula ? formula : mayBeFormula ? asFormula(false) : NO_PRECISION;

  const chosenN = found![0]?.n ?? usualN;
  const plan = await automatonPlan(bounded, document, located, found!, chosenN);
  if (plan.kind === 'edit' && (!hasFormula || isShortEdit(plan)))
    return { n: chosenN, isRealizable: isSearched, edits: plan.edits };
  return (
    formula ??
    (plan.kind === 'refusal'
      ? plan.reason
      : 'One automaton for the whole cannot stand in a file of this dialect.')
  );
}

async function automatonPlan(
  ask: Ask,
  document: SourceDocument,
  { model, statements }: LocatedModel,
  found: readonly Approximated[],
  n: number,
): Promise<Plan> {
  const context = { document, settings: { ...SETTINGS, precision: n } };
  const preferred = async (offers: readonly Offer[]): Promise<Plan> =>
    (offers.find(({ isPreferred }) => isPreferred) as Extract<Offer, { plan: unknown }>).plan(ask);
  if (document.kind === 'list') return preferred(notGr1Offers({ ...context, statement: statements[0] }, n));
  const outcome = await ask('blamedStatements', model);
  const blamed = valueOf(outcome)?.map(({ index }) => statements[index]);
  return blamed?.length
    ? preferred(approximationOffers(context, blamed[0], blamed, found))
    : wholePlan(ask, context, n);
}
