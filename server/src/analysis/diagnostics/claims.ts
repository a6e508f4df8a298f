import type { Statement } from '../../syntax/document';
import { claimOffers, regenerationOffer } from '../approximations/offers';
import { claimedOrigin } from '../approximations/origin';
import { describeFlaw, describePrecision } from '../approximations/wording';
import type { Offer } from '../offer';
import { subjectAt } from '../subject';
import type { Finding, Scene } from './finding';

/** Checks that each automaton with `approximates:` and `precision:` is what it says. */
export function claimFindings(scene: Scene): Finding[] {
  return scene.document.statements.flatMap((statement) =>
    statement.isValid ? checkClaim(scene, statement) : [],
  );
}

function checkClaim({ document, settings, lookUp }: Scene, statement: Statement): Finding[] {
  const { approximates, precision } = statement.automaton ?? {};
  if (!approximates || !precision) return [];
  const origin = claimedOrigin(document, statement)!;
  if (typeof origin === 'string') {
    const message = `cannot read what this automaton approximates: ${origin}`;
    return [{ start: approximates.start, end: approximates.end, code: 'broken-claim', message }];
  }

  const span = { start: precision.start, end: precision.end };
  const candidate = subjectAt(document, statement.body);
  const outcome = lookUp('verdict', { original: origin.subject, candidate, precision: precision.value });
  if (outcome?.kind === 'stopped') {
    return [{ ...span, code: 'unchecked-claim', message: `claim check stopped: ${outcome.reason}` }];
  }
  if (!outcome || outcome.value.holds) return [];
  const flaw = describeFlaw(outcome.value, precision.value);
  const site = { document, statement, settings };
  const offers = (): Offer[] => [{ ...regenerationOffer(site), isPreferred: true }, ...claimOffers(site)];
  const message = `this automaton is not ${describePrecision(precision.value)}: it ${flaw}`;
  return [{ ...span, code: 'broken-claim', message, offers }];
}
