import type { Statement } from '../../syntax/document';
import { headerNamed } from '../../syntax/hoa/tree';
import type { Span } from '../../syntax/problem';
import type { WholeVerdict } from '../../synthesis/verdict';
import { exactOffers, notGr1Offers } from '../approximations/offers';
import { approximationsBelow, refersAbove } from '../approximations/origin';
import type { Site } from '../approximations/site';
import type { Facts } from '../properties/facts';
import { describeProof, NOT_GR1_REASON, notGr1Message, REWRITE } from '../properties/wording';
import { type Stopped, valueOf } from '../question';
import { realizablePrecision } from '../specification/standing';
import { subjectAt } from '../subject';
import type { Finding, Scene } from './finding';

const LONGEST_PROOF_IN_MESSAGE = 600;

/** Where a verdict on a statement shows: on a formula, or on an automaton's first line. */
export function verdictSpan({ body, automaton }: Statement): Span {
  const { start, end } = (automaton && headerNamed(automaton, 'HOA')) ?? body;
  return { start, end };
}

/** Whether each formula and automaton of a list is GR(1), and whether a formula says anything at all. */
export function listVerdicts(scene: Scene): Finding[] {
  const { document } = scene;
  if (document.kind !== 'list') return [];
  return document.statements.flatMap((statement, index) =>
    statement.isValid ? verdictsOn(scene, index) : [],
  );
}

function verdictsOn(scene: Scene, index: number): Finding[] {
  const { document, settings, lookUp } = scene;
  const statement = document.statements[index];
  const subject = subjectAt(document, statement.body);
  const outcome = lookUp('facts', subject);
  const shape = lookUp('shape', subject);
  if (!outcome || !shape) return [];
  const facts = valueOf(outcome);
  const { start, end } = verdictSpan(statement);
  const findings = facts ? trivialities(statement, facts) : [];
  if (valueOf(shape)?.gr1AsWritten || isRemediedBelow(scene, index)) return findings;

  const site = { document, statement, settings };
  if (outcome.kind === 'stopped') {
    if (!valueOf(shape)?.canJudgeByParts) return [{ start, end, ...withoutAutomaton(site, outcome) }];
    const byParts = lookUp('verdictByParts', subject);
    return byParts ? [{ start, end, ...withoutAutomaton(site, outcome, valueOf(byParts)) }] : [];
  }
  const { proof } = outcome.value;
  if (proof) {
    const realizable = realizablePrecision(scene, statement);
    const n = realizable ?? settings.precision;
    const message = `${notGr1Message(n)}${realizable ? ' (realizable)' : ''}. ${reasonFrom(proof)}`;
    return [{ start, end, code: 'not-gr1', message, offers: () => notGr1Offers(site, n) }];
  }
  return [
    ...findings,
    { start, end, code: 'gr1-rewrite', message: REWRITE, offers: () => exactOffers(site) },
  ];
}

/** The fixes of a list need the whole automaton; those of a specification go statement by statement. */
function withoutAutomaton(
  { settings }: Site,
  { reason }: Stopped,
  verdict?: WholeVerdict,
): Pick<Finding, 'code' | 'message'> {
  if (!verdict) return { code: 'gr1-unknown', message: `GR(1) check stopped: ${reason}` };
  const advice = `in a specification: declare the inputs and outputs, and make each part a statement. For one automaton, ${reason}`;
  if (verdict.isGr1) return { code: 'gr1-rewrite', message: `${REWRITE} ${advice}` };
  const message = `${notGr1Message(settings.precision)} ${advice}. ${reasonFrom(verdict.proof)}`;
  return { code: 'not-gr1', message };
}

const reasons = new WeakMap<object, string>();

function reasonFrom(proof: NonNullable<Facts['proof']>): string {
  if (!reasons.has(proof)) {
    const words = describeProof(proof).join(', ');
    reasons.set(proof, NOT_GR1_REASON + (words.length > LONGEST_PROOF_IN_MESSAGE ? '' : `: it ${words}`));
  }
  return reasons.get(proof)!;
}

function trivialities(statement: Statement, { empty, universal }: Facts): Finding[] {
  // A bare `true` or `false` is meant.
  if (!statement.formula?.args.length) return [];
  const { start, end } = verdictSpan(statement);
  if (empty)
    return [{ start, end, code: 'unsatisfiable', message: 'unsatisfiable: no word satisfies this formula' }];
  if (universal) return [{ start, end, code: 'valid', message: 'valid: every word satisfies this formula' }];
  return [];
}

/** Whether an approximation that is GR(1), as far as we know, has been inserted below. */
function isRemediedBelow({ document, lookUp }: Scene, index: number): boolean {
  if (refersAbove(document.statements[index])) return false;
  return approximationsBelow(document, index).some(
    ({ isValid, body }) => isValid && !valueOf(lookUp('facts', subjectAt(document, body)))?.proof,
  );
}
