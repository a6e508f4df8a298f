import { LIMITS } from '../../base/limits';
import { type FormulaRecord, restoring } from '../../languages/formula-records';
import type { SourceDocument } from '../../languages/language';
import { reread } from '../../languages/models';
import { contains } from '../../languages/problem';
import { packFormula } from '../../model/packed';
import { describeFlaw, describePrecision } from '../approximations/wording';
import type { Analysis } from '../diagnostics/finding';
import type { Ask } from '../executor';
import { type Plan, throughText } from '../offer';
import { settle } from '../open-questions';
import type { Stopped } from '../question';
import { extensionsOf, lastingGuarantees, monitorPlan, realizableMonitors } from './fixes';
import type { MonitorClaim } from './questions';

const claims = new WeakMap<FormulaRecord, MonitorClaim>();

/** The question that checks a record of monitors, unless there is nothing to check. */
export function monitorClaimOf(record: FormulaRecord): MonitorClaim | undefined {
  const { monitors, comments } = record;
  const precision = comments.precision.value;
  if (!precision || !monitors?.length) return undefined;
  if (!claims.has(record))
    claims.set(record, {
      precision,
      pairs: monitors.map(({ original, candidate }) => [packFormula(original), candidate]),
    });
  return claims.get(record);
}

/** What is wrong with the monitors of a record, or why that is unknown. */
export function monitorFlaw(
  { document, lookUp }: Analysis,
  record: FormulaRecord,
): string | Stopped | undefined {
  const claim = monitorClaimOf(record);
  if (!claim) return undefined;
  const isOwn = ({ body }: SourceDocument['statements'][number]): boolean => contains(record.place!, body);
  if (record.monitors!.some(({ hasPremise }) => hasPremise) && !lastingGuarantees(document).every(isOwn))
    return 'this monitor adds an assumed justice, which would now excuse other guarantees too';
  const outcome = lookUp('monitorClaim', claim);
  if (outcome?.kind !== 'answer') return outcome;
  const { value } = outcome;
  if (value === 'loose') return 'this monitor does not have exactly one next state for each step';
  return value.holds
    ? undefined
    : `this monitor is not ${describePrecision(claim.precision)}: it ${describeFlaw(value, claim.precision)}`;
}

export async function monitorRegeneration(
  ask: Ask,
  document: SourceDocument,
  record: FormulaRecord,
  n: number,
): Promise<Plan> {
  const restored = reread(document, restoring(record)!);
  const statement = extensionsOf(restored).find(({ end }) => end > record.comments.start);
  if (!statement) return { kind: 'refusal', reason: 'The original cannot be read.' };
  return throughText(
    document,
    restored,
    await monitorPlan(ask, restored, [statement], Math.min(n, LIMITS.precision)),
  );
}

/** `restored` is the document with its originals. */
export async function monitorRaising(
  ask: Ask,
  { document, settings }: Analysis,
  restored: SourceDocument,
): Promise<Plan> {
  const n = await settle(ask, (lookUp) => realizableMonitors({ document: restored, settings, lookUp }));
  if (!n) return { kind: 'refusal', reason: 'No n was found at which the monitors are realizable.' };
  const plan = throughText(document, restored, await monitorPlan(ask, restored, extensionsOf(restored), n));
  return plan.kind === 'edit' ? { ...plan, detail: `n=${n}` } : plan;
}
