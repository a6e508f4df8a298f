import { ALWAYS, combine, type Condition, negate, NEVER } from '../../automata/acceptance';
import type { ParityAutomaton } from '../../automata/automaton';
import type { Budget } from '../../base/budget';
import { fold } from '../../base/fold';
import { allOf, anyOf, implication, isConstant, negation } from '../../ltl/constructors';
import { type Formula, isTemporal, propositionsOf, unary } from '../../ltl/formula';
import { flatOperands } from '../../ltl/normal-form';
import { isolated } from '../../model/isolate';
import { type Property, subproperties } from '../../model/property';
import { toParity } from '../../translation/translate';
import { Circuit } from './circuit';
import type { Step } from './form';
import type { StrictSteps } from './game-form';
import { install, type Monitor, monitorOf } from './monitor';
import { formulaKey, monitorFor } from './shapes';
import { asDelayedResponse, conjuncts, distributed, horizons } from './split';

/** A part that looks several steps ahead gets a monitor while that is small, and else a latch for each step. */
const SMALL_MONITOR = { states: 300, steps: 200_000 };

const FEW_PROPOSITIONS = 3;

/** A condition with its negation, so that nested equivalences stay linear. */
type Signed = readonly [holds: Condition, fails: Condition];

/**
 * Turns properties into conditions on one circuit, without a product: their Boolean structure stays in
 * the condition, parts of GR(1) shape become steps, and each other part gets a monitor.
 */
export class Encoder {
  readonly circuit: Circuit;
  private readonly horizon = horizons();
  private readonly encoded = new Map<Property, Condition>();
  private readonly parts = new Map<string, Condition>();
  private monitorCount = 0;

  constructor(
    propositions: Iterable<string>,
    private readonly budget: Budget,
  ) {
    this.circuit = new Circuit(propositions);
  }

  conditionOf(root: Property): Condition {
    const encode = (property: Property, operands: Condition[]): Condition => {
      if (property.kind === 'formula') return this.ofFormula(property.formula);
      if (property.kind === 'automaton')
        return this.ofAutomaton(toParity(...isolated(property, this.budget)));
      return property.kind === 'not' ? negate(operands[0]) : combine(property.kind, operands);
    };
    return fold(root, subproperties, encode, this.encoded);
  }

  ofAutomaton(parity: ParityAutomaton): Condition {
    return this.installed(monitorOf(parity));
  }

  /**
   * The invariants of a strict specification as rules, unless one looks unboundedly far ahead. All are judged
   * equally late, and after the initial conditions, so that it shows which was broken first.
   */
  strictSteps(assumed: readonly Formula[], guaranteed: readonly Formula[]): StrictSteps | undefined {
    const { circuit } = this;
    const horizon = [...assumed, ...guaranteed].reduce(
      (most, formula) => Math.max(most, this.horizon(formula)),
      1,
    );
    if (horizon === Infinity) return undefined;
    const stepsFor = (formulas: readonly Formula[]): Step[] =>
      formulas
        .flatMap((formula) => conjuncts(formula, this.horizon, false))
        .map((formula) => implication(circuit.elapsed(horizon), circuit.inHindsight(formula, horizon)));
    return { presumed: stepsFor(assumed), binding: stepsFor(guaranteed) };
  }

  private ofFormula(root: Formula): Condition {
    const isConnective = (formula: Formula): boolean =>
      this.horizon(formula) === Infinity && !isTemporal(formula);
    const swapped = ([holds, fails]: Signed): Signed => [fails, holds];
    const all = (operands: readonly Signed[]): Signed => [
      combine(
        'and',
        operands.map(([holds]) => holds),
      ),
      combine(
        'or',
        operands.map(([, fails]) => fails),
      ),
    ];
    const agree = (left: Signed, right: Signed): Condition =>
      combine('or', [all([left, right])[0], all([swapped(left), swapped(right)])[0]]);

    const encode = (formula: Formula, operands: Signed[]): Signed => {
      this.budget.tick();
      if (!isConnective(formula)) {
        const condition = this.ofTemporal(formula);
        return [condition, negate(condition)];
      }
      const [left, right] = operands;
      if (formula.op === 'not') return swapped(left);
      if (formula.op === 'and') return all(operands);
      if (formula.op === 'or') return swapped(all(operands.map(swapped)));
      if (formula.op === 'implies') return swapped(all([left, swapped(right)]));
      const same: Signed = [agree(left, right), agree(left, swapped(right))];
      return formula.op === 'iff' ? same : swapped(same);
    };
    return fold(root, (formula) => (isConnective(formula) ? flatOperands(formula) : []), encode)[0];
  }

  private ofTemporal(formula: Formula): Condition {
    if (isConstant(formula)) return formula.op === 'true' ? ALWAYS : NEVER;
    if (formula.op === 'F') return negate(this.ofTemporal(unary('G', negation(formula.args[0]))));
    const parts =
      formula.op === 'G'
        ? conjuncts(formula.args[0], this.horizon, true).map((body) => unary('G', body))
        : conjuncts(formula, this.horizon, false);
    const conditions = parts.map((part) => {
      const key = formulaKey(part);
      if (!this.parts.has(key)) this.parts.set(key, this.ofPart(part));
      return this.parts.get(key)!;
    });
    return combine('and', conditions);
  }

  private ofPart(part: Formula): Condition {
    const { circuit, budget } = this;
    const isAlways = part.op === 'G';
    const isRecurring = part.op === 'G' && part.args[0].op === 'F';
    const body = isRecurring ? part.args[0]!.args[0]! : isAlways ? part.args[0]! : part;
    const horizon = this.horizon(body);
    const translate = (): Monitor => monitorFor(part, budget);

    const reach = part.op === 'W' ? Math.max(...part.args.map(this.horizon)) : Infinity;
    if (reach < Infinity && propositionsOf(part).length > FEW_PROPOSITIONS)
      return this.ofWeakUntil(part, reach);
    if (horizon === Infinity) {
      const pieces = distributed(part, this.horizon);
      const whole = pieces ? budget.attempt(SMALL_MONITOR, translate) : translate();
      return whole ? this.installed(whole) : this.ofFormula(pieces!);
    }
    // Its monitor would be a shift register in a scrambled code, and no other part could share it.
    const delayed =
      isAlways && !isRecurring && horizon > 1 ? asDelayedResponse(body, this.horizon) : undefined;
    if (delayed) {
      const { trigger, delay, response } = delayed;
      return circuit.always(implication(circuit.ago(trigger, delay, formulaKey(trigger)), response));
    }
    const monitor = horizon > 1 ? budget.attempt(SMALL_MONITOR, translate) : undefined;
    if (monitor) return this.installed(monitor);
    const step = circuit.inHindsight(body, horizon);
    if (isRecurring) return circuit.recurring(step);
    if (isAlways) return circuit.always(implication(circuit.elapsed(horizon), step));
    const isDue = allOf([circuit.elapsed(horizon), negation(circuit.elapsed(horizon + 1))]);
    return circuit.always(anyOf([negation(isDue), step]), horizon === 0);
  }

  /** The invariants of a strict specification are one such formula, whose automaton would list every letter. */
  private ofWeakUntil({ args }: Formula, horizon: number): Condition {
    const { circuit } = this;
    const [holds, ends] = args.map((operand) => circuit.inHindsight(operand, horizon));
    const isOver = (ended: Step): Step => anyOf([ended, allOf([circuit.elapsed(horizon), ends])]);
    const [ended] = circuit.addLatches(['released'], ([value]) => [isOver(value)]);
    return circuit.always(implication(circuit.elapsed(horizon), anyOf([isOver(ended), holds])));
  }

  private installed(monitor: Monitor): Condition {
    return install(monitor, this.circuit, monitor.bits.length > 0 ? `monitor${++this.monitorCount}` : '');
  }
}
