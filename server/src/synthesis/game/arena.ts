import { type Condition, mapSets } from '../../automata/acceptance';
import type { Budget } from '../../base/budget';
import { fold } from '../../base/fold';
import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import { evaluate } from '../../boolean/functions';
import { Workspace } from '../../boolean/workspace';
import { type Formula, operandsOf } from '../../ltl/formula';
import type { Step } from '../form/form';
import { type GameForm, stepsOf } from '../form/game-form';
import { variableBlocks } from './order';
import { type LatchFunction, Preimage } from './preimage';

/** Variables for the memory of a strategy. They stay on top, where choosing among substrategies costs no nodes. */
const MEMORY_BITS = 24;

/**
 * The BDDs of a game. A state is a value of the latches, and a move adds the inputs and outputs. The
 * transition relation is never built: each latch has its own function, which `before` substitutes.
 */
export class Arena extends Workspace {
  readonly inputs: Bdd;
  readonly outputs: Bdd;
  readonly latches: readonly LatchFunction[];
  /** Variables that the game does not use. */
  readonly spare: readonly Bdd[];
  private readonly variables = new Map<string, Bdd>();
  private readonly preimages = new Map<Bdd, Preimage>();

  constructor(
    readonly form: GameForm,
    budget: Budget,
  ) {
    super(budget);
    const { bdd } = this;
    this.spare = this.addBlock(MEMORY_BITS);
    // A strategy's memory picks among its goals, which is exponential unless it is read first.
    this.pinnedBlocks = 1;
    for (const names of variableBlocks(form, stepsOf(form)))
      this.addBlock(names.length).forEach((variable, at) => this.variables.set(names[at], variable));
    this.inputs = this.keep(bdd.andAll(form.inputs.map((name) => this.variable(name))));
    this.outputs = this.keep(bdd.andAll(form.outputs.map((name) => this.variable(name))));
    const next = this.compile(form.latches.map((latch) => latch.next));
    this.latches = form.latches.map(({ name }, index) => ({
      variable: this.variable(name),
      next: next[index],
    }));
  }

  variable(name: string): Bdd {
    return this.variables.get(name)!;
  }

  /** The results are kept. */
  compile(steps: readonly Step[]): Bdd[] {
    return steps.map((step) => {
      const known = new Map<Formula, Bdd>();
      const build = (): Bdd => fold(step, operandsOf, (part, operands) => this.apply(part, operands), known);
      return this.keep(this.holding(() => known.values(), build));
    });
  }

  /** A condition on the form's recurrences, with kept BDDs for its sets. */
  compileCondition(condition: Condition): Condition {
    return mapSets(condition, (kind, set) => ({ kind, set: this.compile([this.form.recurrences[set]])[0] }));
  }

  /** The moves that lead into `states`. It does not tidy. */
  before(states: Bdd): Bdd {
    return this.preimageWithin(TRUE).of(states, Infinity)!;
  }

  /** Like `before` on the moves in `care`, which is kept, and the faster the fewer they are. It may tidy. */
  beforeWithin(states: Bdd, care: Bdd): Bdd {
    const preimage = this.preimageWithin(care);
    for (;;) {
      const moves = preimage.of(states, this.nextCollection);
      if (moves !== undefined) return moves;
      // The partial results are what grows, so the order must suit them.
      this.holding(
        () => preimage.roots(),
        () => this.tidy(states),
      );
      this.preimages.set(care, preimage);
    }
  }

  holdsInitially(states: Bdd): boolean {
    return evaluate(this.bdd, states, () => false);
  }

  protected override onCollection(): void {
    this.preimages.clear();
  }

  private preimageWithin(care: Bdd): Preimage {
    if (!this.preimages.has(care)) this.preimages.set(care, new Preimage(this.bdd, this.latches, care));
    return this.preimages.get(care)!;
  }

  private apply(step: Step, operands: Bdd[]): Bdd {
    const [left, right] = operands;
    switch (step.op) {
      case 'true':
        return TRUE;
      case 'false':
        return FALSE;
      case 'atom':
        return this.variable(step.name);
      case 'not':
        return not(left);
      case 'and':
        return this.conjoin(operands);
      case 'or':
        return not(this.conjoin(operands.map(not)));
      case 'implies':
        return this.bdd.or(not(left), right);
      case 'iff':
        return not(this.bdd.xor(left, right));
      case 'xor':
        return this.bdd.xor(left, right);
      default:
        throw new Error(`a step cannot hold the operator ${step.op}`);
    }
  }
}
