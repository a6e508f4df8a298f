import { notGr1Proof } from '../automata/cycles/classes';
import { risingEfforts } from '../base/budget';
import { classesByShape, GR1, isIn } from '../ltl/hierarchy';
import type { Lasso } from '../ltl/lasso';
import { hasAutomata, isWide } from '../model/parts';
import { asFormula } from '../model/property';
import { restrictions } from '../translation/restrictions';
import { symbolicChain } from './game/chains';
import { Routes } from './routes';
import { Translations, USUAL_EFFORT } from './translations';

/** A rejected, an accepted and a rejected lasso, each cycle inside the one before. */
type Proof = readonly [Lasso, Lasso, Lasso];

export type WholeVerdict =
  { readonly isGr1: true; readonly proof?: undefined } | { readonly isGr1: false; readonly proof: Proof };

const FIRST_EFFORT = USUAL_EFFORT / 16;
const RIVALS = { headStart: 400_000, share: 0.3 };

function verdictBy(proof: Proof | undefined): WholeVerdict {
  return proof ? { isGr1: false, proof } : { isGr1: true };
}

/** Whether the whole specification is a GR(1) language. Each way that answers proves its answer for the whole. */
export function wholeVerdict(routes: Routes): WholeVerdict {
  const { whole, translations, specification, finer } = routes;
  const { budget } = translations;
  if (routes.isOneAutomaton) return byAutomaton(routes, Infinity)!;
  if (!hasAutomata(whole) && isIn(classesByShape(asFormula(whole)), GR1)) return { isGr1: true };
  const quick = isWide(whole) ? byRestriction(routes, FIRST_EFFORT / 8) : byAutomaton(routes, FIRST_EFFORT);
  if (quick) return quick;
  const onMonitors = (): WholeVerdict =>
    routes.formulas.isGr1 || routes.plainForm(FIRST_EFFORT)
      ? { isGr1: true }
      : verdictBy(symbolicChain(translations.gameOf(finer), budget));
  return budget.race(
    onMonitors,
    (own) => otherWays(new Routes(specification, Translations.for(specification, own))),
    RIVALS,
  );
}

function* otherWays(routes: Routes): Generator<void, WholeVerdict> {
  for (const efforts = risingEfforts(FIRST_EFFORT); ; yield) {
    const effort = efforts.next().value;
    const verdict = byAutomaton(routes, effort) ?? byRestriction(routes, effort / 8);
    if (verdict) return verdict;
  }
}

function byAutomaton(routes: Routes, effort: number): WholeVerdict | undefined {
  const whole = routes.wholeAutomaton(effort);
  return whole && verdictBy(notGr1Proof(whole.parity));
}

function byRestriction({ translations, whole }: Routes, effort: number): WholeVerdict | undefined {
  for (const { parity, widened } of restrictions(whole, translations.budget, effort)) {
    const proof = notGr1Proof(parity);
    if (proof) return { isGr1: false, proof: [widened(proof[0]), widened(proof[1]), widened(proof[2])] };
  }
  return undefined;
}
