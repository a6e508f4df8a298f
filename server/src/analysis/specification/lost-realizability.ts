import { LIMITS } from '../../base/limits';
import type { Statement } from '../../syntax/document';
import type { Ask } from '../analyst';
import { claimOffers } from '../approximations/offers';
import { choiceFor, claimedOrigin, originOf } from '../approximations/origin';
import { requestAt } from '../approximations/site';
import type { Finding, Scene } from '../diagnostics/finding';
import { verdictSpan } from '../diagnostics/list-verdicts';
import type { Offer, Plan } from '../offer';
import { valueOf } from '../question';
import { type Subject, subjectOfText } from '../subject';
import { jointPlan } from './fixes';
import type { Game, GameSite } from './game';
import { lookUpGame } from './standing';
import { wholePlan } from './whole-fix';

/** Statement by statement, no n may be enough. */
const MOST_RAISES = 8;

/**
 * For an unrealizable game: a finding on each approximation, if what they stand for is realizable.
 * It is `undefined` if they are not the cause.
 */
export function lostRealizability(scene: Scene, site: GameSite): Finding[] | undefined {
  const { document, settings } = scene;
  const approximations = site.statements.filter((statement) => {
    const kind = statement.automaton?.precision?.value.kind;
    return kind && kind !== 'exact' && typeof claimedOrigin(document, statement) === 'object';
  });
  if (approximations.length === 0) return undefined;
  const original = lookUpGame(scene, 'realizability', originalGame(scene, site, approximations));
  if (!original) return [];
  if (!valueOf(original)?.isRealizable) return undefined;

  const raise: Offer = {
    title: 'Raise n until the specification is realizable',
    isPreferred: true,
    plan: (ask) => raisingPlan(ask, scene, site, approximations),
  };
  return approximations.map((statement) => {
    const these = approximations.length === 1 ? 'this approximation makes' : 'the approximations make';
    return {
      ...verdictSpan(statement),
      code: 'lost-realizability',
      message: `${these} the specification unrealizable; the original is realizable`,
      offers: () => [raise, ...claimOffers({ document, settings, statement })],
    };
  });
}

function withSubjects({ game, statements }: GameSite, subjects: Map<Statement, Subject>): Game {
  const replaced = game.statements.map(({ role, subject }, at) => ({
    role,
    subject: subjects.get(statements[at]) ?? subject,
  }));
  return { ...game, statements: replaced };
}

async function raisingPlan(
  ask: Ask,
  scene: Scene,
  gameSite: GameSite,
  statements: readonly Statement[],
): Promise<Plan> {
  const { document, settings } = scene;
  const claimed = statements.map((statement) => ({
    site: { document, settings, statement },
    choice: choiceFor(document, statement, settings.precision),
  }));
  const least = claimed.reduce((n, { choice }) => Math.min(n, choice.n), Infinity);
  const most = Math.min(least + MOST_RAISES, LIMITS.precision);
  // It starts at the same n, since a smallest or shrunk automaton keeps less than the usual one.
  for (let n = least; n <= most; n++) {
    const parts = claimed.map(({ site, choice }) => ({
      site,
      choice: { ...choice, n: Math.max(n, choice.n), method: 'auto', shrink: false } as const,
    }));
    const subjects = new Map<Statement, Subject>();
    for (const { site, choice } of parts) {
      const result = valueOf(await ask('approximation', { ...requestAt(site), choice }));
      if (result?.kind !== 'automaton') return jointPlan(ask, [{ site, choice }]);
      subjects.set(site.statement, subjectOfText(result.hoa, document.context));
    }
    const outcome = await ask('realizability', withSubjects(gameSite, subjects));
    if (outcome.kind === 'stopped')
      return { kind: 'refusal', reason: `The game for n=${n} stopped: ${outcome.reason}.` };
    if (!outcome.value.isRealizable) continue;
    const plan = await jointPlan(ask, parts);
    return plan.kind === 'refusal' ? plan : { ...plan, detail: `n=${n}` };
  }
  return (
    (await throughWhole(ask, scene, gameSite, statements)) ?? {
      kind: 'refusal',
      reason: `It stays unrealizable up to n=${most}.`,
    }
  );
}

/** One realizable automaton for the specification as it was before these statements were approximated. */
async function throughWhole(
  ask: Ask,
  scene: Scene,
  site: GameSite,
  statements: readonly Statement[],
): Promise<Plan | undefined> {
  const origins = statements.map((statement) => [statement, originOf(scene.document, statement)] as const);
  if (scene.document.kind === 'list' || origins.some(([, { kind }]) => kind === 'specification'))
    return undefined;
  const found = valueOf(await ask('leastPrecisions', originalGame(scene, site, statements)));
  const n = found?.find(({ route }) => route === 'whole')?.n;
  if (n === undefined) return undefined;
  const plan = await wholePlan(
    ask,
    scene,
    n,
    new Map(origins.map(([statement, { text }]) => [statement, text])),
  );
  return plan.kind === 'refusal' ? plan : { ...plan, detail: `the whole as one automaton, n=${n}` };
}

function originalGame({ document }: Scene, site: GameSite, statements: readonly Statement[]): Game {
  return withSubjects(
    site,
    new Map(statements.map((statement) => [statement, originOf(document, statement).subject])),
  );
}
