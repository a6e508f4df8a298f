import { Budget, BudgetExceeded } from '../base/budget';
import { LIMITS } from '../base/limits';
import { type Bdd, BddManager } from './bdd';
import { Fingerprints } from './fingerprints';

/**
 * The propositions of one piece of work, with the BDDs over them and its budget. Proposition i is BDD
 * variable i. Automata can be combined only if they share their alphabet. Each piece of work makes
 * its own, so that no result depends on earlier work and its memory goes with it.
 */
export class Alphabet {
  readonly bdd: BddManager;
  readonly fingerprints: Fingerprints;
  private readonly indices = new Map<string, number>();
  private readonly declared: string[] = [];

  constructor(
    readonly budget: Budget = new Budget(),
    names: Iterable<string> = [],
  ) {
    this.bdd = new BddManager(budget);
    this.fingerprints = new Fingerprints(this.bdd);
    for (const name of names) this.indexOf(name);
  }

  get names(): readonly string[] {
    return this.declared;
  }

  /** Declares the name if it is new. */
  indexOf(name: string): number {
    let index = this.indices.get(name);
    if (index === undefined) {
      if (this.declared.length === LIMITS.propositions) {
        throw new BudgetExceeded('size', `the limit of ${LIMITS.propositions} propositions was reached`);
      }
      index = this.declared.push(name) - 1;
      this.indices.set(name, index);
    }
    return index;
  }

  proposition(name: string): Bdd {
    return this.bdd.variable(this.indexOf(name));
  }
}
