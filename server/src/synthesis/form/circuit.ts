import { type Condition, fin, inf } from '../../automata/acceptance';
import { fold } from '../../base/fold';
import { allOf, anyOf, negation, withOperands, YES } from '../../ltl/constructors';
import { atom, type Formula, operandsOf, propositionsOf } from '../../ltl/formula';
import type { Latch, Step } from './form';

/**
 * What one set of a `Condition` stands for. `Fin` of an invariant says that its step always holds.
 * `Inf` of the others says that it holds again and again; one that settles changes only finitely often.
 */
export interface Observation {
  readonly kind: 'invariant' | 'recurs' | 'settles';
  readonly step: Step;
  /** It is an invariant that can fail only in the first step. */
  readonly isInitial?: boolean;
}

/** Collects the latches and observations of a specification, and makes each only once. */
export class Circuit {
  readonly observations: Observation[] = [];
  private readonly latches = new Map<string, Latch>();
  private readonly taken: Set<string>;
  private readonly shared = new Map<string, Step>();
  private readonly lastSuffix = new Map<string, number>();

  constructor(propositions: Iterable<string>) {
    this.taken = new Set(propositions);
  }

  always(step: Step, isInitial = false): Condition {
    return fin(this.observations.push({ kind: 'invariant', step, isInitial }) - 1);
  }

  recurring(step: Step, kind: 'recurs' | 'settles' = 'recurs'): Condition {
    return inf(this.observations.push({ kind, step }) - 1);
  }

  /** Latches named after `hints`. `define` gets their present values and gives their next ones. */
  addLatches(hints: readonly string[], define: (values: Step[]) => readonly Step[]): Step[] {
    const names = hints.map((hint) => this.freshName(hint));
    const values = names.map(atom);
    define(values).forEach((next, index) => this.latches.set(names[index], { name: names[index], next }));
    return values;
  }

  /** Holds once `steps` steps have passed. */
  elapsed(steps: number): Step {
    return this.delayed(YES, steps, 'started', '');
  }

  /** Holds as long as these invariants have held in all earlier steps. */
  unbroken(sets: readonly number[]): Step {
    const steps = sets.map((set) => this.observations[set].step);
    const define = (broken: Step): Step => anyOf([broken, negation(allOf(steps))]);
    return negation(this.sharedLatch(`invariants ${sets.toSorted((a, b) => a - b)}`, 'flag', define));
  }

  /** Holds if `step` held so many steps ago. Calls with one `key` share their latches. */
  ago(step: Step, steps: number, key: string): Step {
    return step.op === 'atom'
      ? this.delayed(step, steps, `last_${step.name}`, step.name)
      : this.delayed(step, steps, 'pending', key);
  }

  /** The value that a formula which looks at most `horizon` steps ahead had that many steps ago. */
  inHindsight(formula: Formula, horizon: number): Step {
    type Place = { readonly formula: Formula; readonly age: number };
    const places = Array.from({ length: horizon + 1 }, () => new Map<Formula, Place>());
    const placeOf = (part: Formula, age: number): Place => {
      if (!places[age].has(part)) places[age].set(part, { formula: part, age });
      return places[age].get(part)!;
    };
    return fold<Place, Step>(
      placeOf(formula, horizon),
      ({ formula: part, age }) =>
        operandsOf(part).map((each) => placeOf(each, part.op === 'X' ? age - 1 : age)),
      ({ formula: part, age }, operands) => {
        if (part.op === 'atom') return this.ago(part, age, part.name);
        return part.op === 'X' ? operands[0] : withOperands(part, operands);
      },
    );
  }

  /** The latches that `steps` depend on, in the order in which they were made. */
  latchesBehind(steps: readonly Step[]): Latch[] {
    const needed = new Set(propositionsOf({ op: 'and', args: steps }));
    for (const name of needed) {
      const latch = this.latches.get(name);
      if (latch) for (const other of propositionsOf(latch.next)) needed.add(other);
    }
    return [...this.latches.values()].filter(({ name }) => needed.has(name));
  }

  private delayed(value: Step, steps: number, hint: string, key: string): Step {
    for (let age = 1; age <= steps; age++) {
      const earlier = value;
      value = this.sharedLatch(`${age} ${hint} ${key}`, hint, () => earlier);
    }
    return value;
  }

  private sharedLatch(key: string, hint: string, define: (value: Step) => Step): Step {
    if (!this.shared.has(key)) this.shared.set(key, this.addLatches([hint], ([value]) => [define(value)])[0]);
    return this.shared.get(key)!;
  }

  private freshName(hint: string): string {
    let suffix = this.lastSuffix.get(hint) ?? 1;
    let name = hint;
    while (this.taken.has(name)) name = `${hint}_${++suffix}`;
    this.lastSuffix.set(hint, suffix);
    this.taken.add(name);
    return name;
  }
}
