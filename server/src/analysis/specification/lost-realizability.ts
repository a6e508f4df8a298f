import { LIMITS } from '../../base/limits';
import type { SourceDocument, SourceStatement } from '../../languages/language';
import { gamesOf, type LocatedModel, originalOf, withBodies, withOriginals } from '../../languages/models';
import type { Body, Model } from '../../model/model';
import { claimOffers } from '../approximations/offers';
import { inexactAutomata, withoutApproximations, withoutRecords } from '../approximations/originals';
import { choiceFor, requestAt } from '../approximations/placement';
import type { Analysis, Finding } from '../diagnostics/finding';
import { verdictSpan } from '../diagnostics/list-verdicts';
import type { Ask } from '../executor';
import { type Offer, type Plan, SHOW_FORBIDDEN_PLAY, simulatorOffer } from '../offer';
import { valueOf } from '../question';
import { jointPlan, wholePlan } from './fixes';
import { lookUpGame } from './look-ups';
import { lostRealizabilityMessage, RAISE_PRECISION } from './wording';

/** Statement by statement, no n may be enough. */
const MOST_RAISES = 8;

/**
 * For an unrealizable game: a finding on each approximation, if what they stand for is realizable.
 * It is `undefined` if they are not the cause.
 */
export function lostRealizability(analysis: Analysis, game: LocatedModel): Finding[] | undefined {
  const { document, settings } = analysis;
  const approximations = inexactAutomata(document).filter((statement) => game.statements.includes(statement));
  if (approximations.length === 0) return undefined;
  const original = lookUpGame(analysis, 'realizability', originalGame(analysis, game, approximations));
  if (!original) return [];
  if (!valueOf(original)?.isRealizable) return undefined;

  const raise: Offer = {
    title: RAISE_PRECISION,
    isPreferred: true,
    plan: (ask) => raisingPlan(ask, analysis, game, approximations),
  };
  return approximations.map((statement) => {
    return {
      ...verdictSpan(statement),
      code: 'lost-realizability',
      message: lostRealizabilityMessage(approximations.length),
      offers: () => [
        raise,
        ...claimOffers({ document, settings, statement }),
        simulatorOffer(SHOW_FORBIDDEN_PLAY, statement),
      ],
    };
  });
}

async function raisingPlan(
  ask: Ask,
  analysis: Analysis,
  game: LocatedModel,
  statements: readonly SourceStatement[],
): Promise<Plan> {
  const { document, settings } = analysis;
  const claimed = statements.map((statement) => ({
    selected: { document, settings, statement },
    choice: choiceFor(document, statement, settings.precision),
  }));
  const least = claimed.reduce((n, { choice }) => Math.min(n, choice.n), Infinity);
  const most = Math.min(least + MOST_RAISES, LIMITS.precision);
  // It starts at the same n, since a smallest or shrunk automaton keeps less than the usual one.
  for (let n = least; n <= most; n++) {
    const parts = claimed.map(({ selected, choice }) => ({
      selected,
      choice: { ...choice, n: Math.max(n, choice.n), method: 'auto', shrink: false } as const,
    }));
    const bodies = new Map<SourceStatement, Body>();
    for (const { selected, choice } of parts) {
      const result = valueOf(await ask('approximation', { ...requestAt(selected), choice }));
      if (result?.kind !== 'automaton') return jointPlan(ask, [{ selected, choice }]);
      bodies.set(selected.statement, result.automaton);
    }
    const outcome = await ask('realizability', withBodies(game, bodies));
    if (outcome.kind === 'stopped')
      return { kind: 'refusal', reason: `The game for n=${n} stopped: ${outcome.reason}.` };
    if (!outcome.value.isRealizable) continue;
    const plan = await jointPlan(ask, parts);
    return plan.kind === 'refusal' ? plan : { ...plan, detail: `n=${n}` };
  }
  return (
    (await throughWhole(ask, analysis, game, statements)) ?? {
      kind: 'refusal',
      reason: `It stays unrealizable up to n=${most}.`,
    }
  );
}

/** One realizable automaton for the specification as it was before these statements were approximated. */
async function throughWhole(
  ask: Ask,
  analysis: Analysis,
  game: LocatedModel,
  statements: readonly SourceStatement[],
): Promise<Plan | undefined> {
  const originals = statements.map(
    (statement) => [statement, originalOf(analysis.document, statement)] as const,
  );
  if (analysis.document.kind === 'list' || originals.some(([, { kind }]) => kind === 'specification'))
    return undefined;
  const found = valueOf(await ask('leastPrecisions', originalGame(analysis, game, statements)));
  const n = found?.find(({ route }) => route === 'whole')?.n;
  if (n === undefined) return undefined;
  const plan = await wholePlan(ask, analysis, n, new Map(originals));
  return plan.kind === 'refusal' ? plan : { ...plan, detail: `the whole as one automaton, n=${n}` };
}

/** What the game was before its automata, before its formulas, and before both were approximated, where that differs. */
export function originalsOfGame(document: SourceDocument, game: LocatedModel): Model[] {
  const automata = inexactAutomata(document).filter((statement) => game.statements.includes(statement));
  const restored =
    document.kind === 'list' ? [] : [withoutRecords(document), withoutApproximations(document)];
  return [
    ...(automata.length > 0 ? [originalGame({ document }, game, automata)] : []),
    ...restored.flatMap((each) => (each === document ? [] : gamesOf(each).map(({ model }) => model))),
  ];
}

function originalGame(
  { document }: Pick<Analysis, 'document'>,
  game: LocatedModel,
  statements: readonly SourceStatement[],
): Model {
  return withOriginals(
    game,
    new Map(statements.map((statement) => [statement, originalOf(document, statement)])),
  );
}
