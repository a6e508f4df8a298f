import { LIMITS } from './limits';

export type Resource = 'time' | 'states' | 'memory' | 'size' | 'cancelled';

/** Thrown when work stops before it has an answer. The message names what ran out. */
export class BudgetExceeded extends Error {
  constructor(
    readonly resource: Resource,
    message: string,
  ) {
    super(message);
  }
}

export interface BudgetOptions {
  readonly milliseconds?: number;
  /** The most states of any one automaton. */
  readonly states?: number;
  readonly edges?: number;
  readonly bddNodes?: number;
  readonly clauses?: number;
  readonly isCancelled?: () => boolean;
  /** Throws if too much memory is in use. */
  readonly checkMemory?: () => void;
}

/** Counts that keep a piece of work within about this much memory, for a host that cannot measure what it holds. */
export function boundsFor(
  megabytes: number,
): Required<Pick<BudgetOptions, 'states' | 'edges' | 'bddNodes' | 'clauses'>> {
  const count = (limit: number, bytesEach: number): number =>
    Math.min(limit, Math.floor((megabytes * 2 ** 20) / bytesEach));
  // Each size allows for the copies, keys and tables that algorithms keep beside the thing itself.
  return {
    states: count(LIMITS.states, 4096),
    edges: count(LIMITS.edges, 512),
    bddNodes: 2 ** Math.floor(Math.log2(count(LIMITS.bddNodes, 192))),
    clauses: count(LIMITS.clauses, 256),
  };
}

const STEPS_BETWEEN_CHECKS = 2048;

export interface RaceTerms {
  /** The rival gets no turn before this many steps. */
  readonly headStart: number;
  /** The rival's steps for each later one. */
  readonly share: number;
}

/** Ends work whose rival has the answer. */
class Overtaken extends Error {}

function isTooLarge(error: unknown): boolean {
  return error instanceof BudgetExceeded && ['states', 'size', 'memory'].includes(error.resource);
}

/** What one piece of work may spend. Every loop that can run long calls `tick`. */
export class Budget {
  readonly bddNodes: number;
  readonly clauses: number;
  private readonly edges: number;
  private states: number;
  private milliseconds: number;
  private deadline: number;
  private isCancelled: () => boolean;
  private checkMemory?: () => void;
  private steps = 0;
  private nextCheck = STEPS_BETWEEN_CHECKS;
  private lastStep = Infinity;
  private interlude?: () => void;
  /** The budgets of the rivals that have won. */
  private readonly winners: Budget[] = [];

  constructor(options: BudgetOptions = {}) {
    this.states = options.states ?? LIMITS.states;
    this.bddNodes = options.bddNodes ?? LIMITS.bddNodes;
    this.clauses = options.clauses ?? LIMITS.clauses;
    this.edges = options.edges ?? LIMITS.edges;
    this.milliseconds = options.milliseconds ?? Infinity;
    this.deadline = performance.now() + this.milliseconds;
    this.isCancelled = options.isCancelled ?? (() => false);
    this.checkMemory = options.checkMemory;
  }

  /** The steps so far: a measure of work that is the same on every machine. */
  get spent(): number {
    return this.steps;
  }

  /** The most edges of a product that is worth starting on. */
  get edgesForProduct(): number {
    return Math.ceil(this.states / 2);
  }

  /** Lets work that was kept from an earlier question go on under the bounds of a later one. */
  renew(later: Budget): void {
    this.states = later.states;
    this.milliseconds = later.milliseconds;
    this.deadline = later.deadline;
    this.isCancelled = later.isCancelled;
    this.checkMemory = later.checkMemory;
    for (const winner of this.winners) winner.renew(later);
  }

  tick(steps = 1): void {
    this.steps += steps;
    if (this.steps >= this.nextCheck) this.check();
  }

  /** Spends `steps`, and says whether `check` would now throw; for callbacks that must not. */
  isOver(steps = 0): boolean {
    this.steps += steps;
    return this.isCancelled() || performance.now() > this.deadline || this.steps > this.lastStep;
  }

  check(): void {
    this.nextCheck = Math.min(this.steps + STEPS_BETWEEN_CHECKS, this.lastStep + 1);
    if (this.isCancelled()) throw new BudgetExceeded('cancelled', 'cancelled');
    if (performance.now() > this.deadline) {
      throw new BudgetExceeded('time', `the time budget of ${this.milliseconds / 1000} s ran out`);
    }
    if (this.steps > this.lastStep) throw new BudgetExceeded('size', 'the budget of steps ran out');
    this.checkMemory?.();
    this.interlude?.();
  }

  checkStates(count: number): void {
    if (count > this.states)
      throw new BudgetExceeded('states', `the budget of ${this.states} states ran out`);
    this.tick();
  }

  checkEdges(count: number): void {
    if (count > this.edges) throw new BudgetExceeded('size', `the limit of ${this.edges} edges was reached`);
  }

  /**
   * Gives the result of `main`, or of `rival` if that comes first. The rival interrupts `main` now and then, so
   * `main` never starts over. It has a budget of its own, and drops out if it passes a limit on size or memory.
   */
  race<T>(main: () => T, rival: (budget: Budget) => Iterator<unknown, T | undefined>, terms: RaceTerms): T {
    const own = new Budget({ bddNodes: this.bddNodes, edges: this.edges, clauses: this.clauses });
    const [turns, start, outer] = [rival(own), this.steps, this.interlude];
    let [result, isOver]: [T | undefined, boolean] = [undefined, false];
    const takeTurns = (mostSteps: number): void => {
      own.renew(this);
      try {
        while (!isOver && own.spent < mostSteps) {
          const turn = turns.next();
          if (turn.done) [result, isOver] = [turn.value, true];
        }
      } catch (error) {
        isOver = true;
        if (!isTooLarge(error)) throw error;
      }
    };
    this.interlude = () => {
      outer?.();
      takeTurns(terms.share * (this.steps - start - terms.headStart));
      if (result !== undefined) throw new Overtaken();
    };
    try {
      return main();
    } catch (error) {
      if (isTooLarge(error) && this.steps <= this.lastStep) takeTurns(this.lastStep - this.steps);
      if (result === undefined) throw error;
      // The result may hold BDDs that go on counting against the rival's budget.
      this.winners.push(own);
      return result;
    } finally {
      this.interlude = outer;
    }
  }

  /**
   * Runs optional work under tighter caps, and gives `undefined` if it passes them. The caps count
   * states and steps, never time, so equal input takes the same route on every machine.
   */
  attempt<T>(caps: { readonly states?: number; readonly steps?: number }, work: () => T): T | undefined {
    const { states, lastStep } = this;
    this.states = Math.min(states, caps.states ?? Infinity);
    this.lastStep = Math.min(lastStep, this.steps + (caps.steps ?? Infinity));
    // It ends at the same step whatever came before, since what it has done by then may be used.
    this.nextCheck = Math.min(this.nextCheck, this.lastStep + 1);
    try {
      return work();
    } catch (error) {
      const isPastCap = error instanceof BudgetExceeded && ['states', 'size'].includes(error.resource);
      if (isPastCap && this.steps <= lastStep) return undefined;
      throw error;
    } finally {
      this.states = states;
      this.lastStep = lastStep;
    }
  }
}

/** The steps for each try of work that may explode. They rise so fast that the failed tries cost a small share. */
export function* risingEfforts(first: number): Generator<number, never> {
  for (let effort = first; ; effort *= 4) yield effort;
}
