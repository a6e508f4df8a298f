import type { Direction } from '../../approximation/choice';
import { type FormulaRecipe, planFormula } from '../../approximation/formulas/recipe';
import { boundFor, resultsAt, subrewrites } from '../../approximation/formulas/rewrite';
import { STYLES } from '../../approximation/formulas/styles';
import { postorder } from '../../base/fold';
import { LIMITS } from '../../base/limits';
import { type FormulaRecord, restoring } from '../../languages/formula-records';
import type { SourceDocument } from '../../languages/language';
import { gamesOf } from '../../languages/models';
import { printFormula } from '../../languages/notation';
import { related, type Span, touches } from '../../languages/problem';
import type { Formula } from '../../ltl/formula';
import { BUCHI } from '../../ltl/hierarchy';
import { packFormula } from '../../model/packed';
import { inexactRecords, withoutRecords } from '../approximations/originals';
import { describeFlaw, describePrecision } from '../approximations/wording';
import type { Analysis, Finding } from '../diagnostics/finding';
import type { Ask } from '../executor';
import { monitorFlaw, monitorRaising, monitorRegeneration } from '../monitors/records';
import { type Offer, type Plan, planOn, SHOW_FORBIDDEN_PLAY, simulatorOffer, throughText } from '../offer';
import { valueOf } from '../question';
import { DEFAULT_SETTINGS } from '../settings';
import { lookUpGame } from '../specification/look-ups';
import { lostRealizabilityMessage, RAISE_PRECISION } from '../specification/wording';
import { recipePlan } from './fixes';
import type { FormulaClaim } from './questions';

const claims = new WeakMap<FormulaRecord, FormulaClaim>();

/** The question that checks a record, unless there is nothing to check. */
export function claimOf({ outputs }: SourceDocument, record: FormulaRecord): FormulaClaim | undefined {
  const { comments, readings, fault, isNested = false } = record;
  const precision = comments.precision.value;
  if (!precision || fault || readings.length === 0) return undefined;
  if (!claims.has(record)) {
    const pairs = readings.map(
      ({ original, candidate }) => [packFormula(original.formula), packFormula(candidate.formula)] as const,
    );
    claims.set(record, { pairs, precision, isNested, outputs });
  }
  return claims.get(record);
}

/** The records whose comments or formula touch the span. */
export function recordsAt({ records }: SourceDocument, span: Span): FormulaRecord[] {
  return records.filter(({ comments, place, companions = [] }) =>
    [{ start: comments.start, end: comments.precision.end }, place ?? [], companions]
      .flat()
      .some((each) => touches(each, span)),
  );
}

/** Checks that each formula under `approximates:` and `precision:` comments is what they say. */
export function recordFindings(analysis: Analysis): Finding[] {
  const { document, lookUp } = analysis;
  return document.records.flatMap((record): Finding[] => {
    const { comments, place, fault } = record;
    const { precision, quote, marks } = comments;
    const broken = (at: Span, message: string): Finding[] => [
      {
        start: at.start,
        end: at.end,
        code: 'broken-claim',
        message,
        offers: () => recordOffers(document, record, true),
      },
    ];
    if (!precision.value)
      return broken(
        precision,
        `the precision is 'under N', 'over N' or 'exact', with N from 1 to ${LIMITS.precision}`,
      );
    if (fault) return broken(quote, `cannot read what this formula approximates: ${fault}`);
    // A formula with an error has a diagnostic of its own.
    if (!place && marks !== null && document.problems.some(({ severity }) => severity === 'error')) return [];
    if (!place)
      return broken(
        quote,
        `cannot find the formula that approximates this: ${marks === undefined ? 'none follows' : 'it must stand between two comments that hold its mark'}`,
      );

    const flaw = monitorFlaw(analysis, record);
    if (typeof flaw === 'string') return broken(precision, flaw);
    const claim = claimOf(document, record);
    const outcome = flaw ?? (claim && lookUp('formulaClaim', claim));
    if (outcome?.kind === 'stopped')
      return [
        {
          start: precision.start,
          end: precision.end,
          code: 'unchecked-claim',
          message: `claim check stopped: ${outcome.reason}`,
        },
      ];
    if (!outcome || outcome.value.holds) return [];
    const [finding] = broken(
      precision,
      `this formula is not ${describePrecision(precision.value)}: it ${describeFlaw(outcome.value, precision.value)}`,
    );
    return [{ ...finding, related: [related(place, 'the formula')] }];
  });
}

/** The original back, or the approximation for another n. */
export function recordOffers(document: SourceDocument, record: FormulaRecord, isBroken = false): Offer[] {
  const edits = restoring(record);
  const precision = record.comments.precision.value;
  const offers: Offer[] = edits ? [{ title: 'Restore the formula', edits }] : [];
  if (record.monitors && precision?.kind === 'exact' && isBroken)
    offers.unshift({
      title: 'Regenerate the monitor',
      isPreferred: true,
      plan: (ask) => monitorRegeneration(ask, document, record, DEFAULT_SETTINGS.precision),
    });
  if (!precision || !(record.monitors ?? claimOf(document, record)) || precision.kind === 'exact')
    return offers;
  const regenerating = (title: string, n: number): Offer => ({
    title,
    plan: (ask) =>
      record.monitors
        ? monitorRegeneration(ask, document, record, n)
        : regenerationPlan(ask, document, record, precision.kind, n),
  });
  const { n } = precision;
  const neighbours = [n + 1, n - 1]
    .filter((other) => other >= 1 && other <= LIMITS.precision)
    .map((other) => regenerating(`Regenerate for n=${other}`, other));
  return [
    ...(isBroken
      ? [
          {
            ...regenerating(`Regenerate the ${record.monitors ? 'monitor' : 'formula'}`, n),
            isPreferred: true,
          },
        ]
      : []),
    ...offers,
    ...neighbours,
  ];
}

/** By the rules that made it; if it has been edited since, into the class that fits its side of GR(1). */
async function regenerationPlan(
  ask: Ask,
  document: SourceDocument,
  record: FormulaRecord,
  direction: Direction,
  n: number,
): Promise<Plan> {
  const { comments, place, readings } = record;
  const recipe = valueOf(await ask('formulaClaim', claimOf(document, record)!))?.recipe ?? {
    style: STYLES[0],
    table: {},
    classes: BUCHI,
  };
  const [first, ...others] = readings.map(({ original }) => {
    const plan = planFormula(original.formula, direction, document.outputs, recipe);
    return plan && document.language.formulas!.write(document, place!, original, resultsAt(n)(plan))?.text;
  });
  if (first === undefined || others.some((text) => text !== first))
    return {
      kind: 'refusal',
      reason: 'No one formula is right for each use of this place. Restore it, and approximate again.',
    };
  const { start, end } = comments.precision;
  return {
    kind: 'edit',
    edits: [
      { start, end, text: `${direction} ${n}` },
      { start: place!.start, end: place!.end, text: first },
    ],
  };
}

/** What the approximation says, in a sentence for each rule. `show` gets the texts of subformulas. */
export function meaningsOf(
  document: SourceDocument,
  { readings: [{ original }], comments, place }: FormulaRecord,
  recipe: FormulaRecipe,
  show: (text: string) => string,
): string[] {
  const precision = comments.precision.value!;
  const plan =
    precision.kind === 'exact'
      ? undefined
      : planFormula(original.formula, precision.kind, document.outputs, recipe);
  const textFor = (formula: Formula): string =>
    show(
      document.language.formulas!.write(document, place!, original, formula)?.text ?? printFormula(formula),
    );
  const sentences = (plan ? postorder(plan, subrewrites) : []).flatMap((rewrite) =>
    rewrite.kind === 'rule' && precision.kind !== 'exact'
      ? rewrite.match.meaning(rewrite.match.operands.map(textFor), boundFor(rewrite, precision.n))
      : [],
  );
  return [...new Set(sentences)];
}

/** For an unrealizable game: a finding on each formula that approximates, if the original is realizable. It is `undefined` otherwise. */
export function recordsLosingRealizability(analysis: Analysis): Finding[] | undefined {
  const { document } = analysis;
  const restored = withoutRecords(document);
  const [game] = restored === document || document.kind === 'list' ? [] : gamesOf(restored);
  const outcome = game && lookUpGame(analysis, 'realizability', game.model);
  if (game && !outcome) return [];
  if (!valueOf(outcome)?.isRealizable) return undefined;

  const raise = async (ask: Ask): Promise<Plan> =>
    document.language.monitors
      ? monitorRaising(ask, analysis, restored)
      : planOn(await ask('realizableRecipe', { model: game.model, isBrief: false }), (found) => {
          if (!found)
            return { kind: 'refusal', reason: `No formula is realizable up to n=${LIMITS.precision}.` };
          const plan = throughText(document, restored, recipePlan(restored, game, found.recipe, found.n));
          return plan.kind === 'edit' ? { ...plan, detail: `n=${found.n}` } : plan;
        });
  const records = inexactRecords(document);
  return records.map((record) => ({
    start: record.place!.start,
    end: record.place!.end,
    code: 'lost-realizability',
    message: lostRealizabilityMessage(records.length),
    offers: () => [
      { title: RAISE_PRECISION, isPreferred: true, plan: raise },
      ...recordOffers(document, record),
      simulatorOffer(SHOW_FORBIDDEN_PLAY, record.place!),
    ],
  }));
}
