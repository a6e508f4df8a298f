import { BudgetExceeded } from '../base/budget';
import { fold } from '../base/fold';
import { LIMITS } from '../base/limits';
import type { Alphabet } from '../boolean/alphabet';
import { type Bdd, FALSE, TRUE } from '../boolean/bdd';
import { substitution } from '../boolean/functions';
import type { Term } from '../ltl/term';

/** Obligations lie below all propositions, so the top of a BDD reads the letter and the rest is what remains. */
const FIRST_OBLIGATION = LIMITS.propositions;

/** Each remainder, a BDD over obligations, with the letters that leave it. */
export type Remainders = ReadonlyMap<Bdd, Bdd>;

/**
 * What a term asks of the present letter and of the rest of the word, as one BDD over propositions
 * and obligations. An obligation is a variable that says that a term holds at the next position.
 */
export class Derivatives {
  /** Turns a remainder into the BDD of the next position. Equal results mean equal states. */
  readonly advance: (remainder: Bdd) => Bdd;
  private readonly variables = new Map<Term, number>();
  private readonly obligations: Term[] = [];
  private readonly chained = new Map<Term, Bdd>();
  private readonly unfolded = new Map<Term, Bdd>();
  private readonly remainders = new Map<Bdd, Remainders>();
  private stored = 0;

  /** `postpone` gives a further condition for putting an until off. */
  constructor(
    readonly alphabet: Alphabet,
    private readonly postpone?: (until: Term) => Bdd,
  ) {
    this.advance = this.advanceWith((term) => term);
  }

  /** Like `advance`, with each obligation's term replaced first. */
  advanceWith(replace: (term: Term) => Term): (remainder: Bdd) => Bdd {
    const { bdd } = this.alphabet;
    return substitution(bdd, bdd, (variable) => this.unfold(replace(this.termOf(variable))));
  }

  termOf(variable: number): Term {
    return this.obligations[variable - FIRST_OBLIGATION];
  }

  /**
   * Along a chain such as `a U (b U c)`, each link implies the one before. Building that in makes
   * remainders that mean the same equal, where otherwise every subset of the chain would be one.
   */
  private obligation(root: Term): Bdd {
    const { bdd } = this.alphabet;
    const linksOf = (term: Term): Term[] => (this.postpone ? [] : nextLink(term));
    const build = (term: Term, [linked]: Bdd[]): Bdd => {
      const own = bdd.variable(this.variableOf(term));
      if (linked === undefined) return own;
      const isStronger = (term.op === 'U') === (linksOf(term)[0] === term.args[1]);
      return isStronger ? bdd.or(own, linked) : bdd.and(own, linked);
    };
    const declareAndLink = (term: Term): Term[] => {
      this.variableOf(term);
      return linksOf(term);
    };
    return fold(root, declareAndLink, build, this.chained);
  }

  /** A variable of its own that `termOf` maps to `term`. */
  freshVariable(term: Term): number {
    if (this.obligations.length === LIMITS.auxiliaryVariables) {
      throw new BudgetExceeded(
        'size',
        `the limit of ${LIMITS.auxiliaryVariables} nested temporal operators was reached`,
      );
    }
    return FIRST_OBLIGATION + this.obligations.push(term) - 1;
  }

  unfold(root: Term): Bdd {
    const { bdd } = this.alphabet;
    const operandsNow = (term: Term): readonly Term[] => {
      // Declared on the way down, an obligation sits next to those of its own operands.
      if (term.op === 'U' || term.op === 'R') this.variableOf(term);
      return term.op === 'X' ? [] : term.args;
    };
    const unfoldOne = (term: Term, operands: Bdd[]): Bdd => {
      const [left, right] = operands;
      switch (term.op) {
        case 'guard':
          return term.guard;
        case 'and':
          return bdd.andAll(operands);
        case 'or':
          return bdd.orAll(operands);
        case 'X':
          return this.obligation(term.args[0]);
        case 'U':
          return bdd.or(right, bdd.and(left, bdd.and(this.obligation(term), this.postpone?.(term) ?? TRUE)));
        case 'R':
          return bdd.and(right, bdd.or(left, this.obligation(term)));
      }
    };
    return fold(root, operandsNow, unfoldOne, this.unfolded);
  }

  remaindersOf(state: Bdd): Remainders {
    const { bdd, budget } = this.alphabet;
    const variable = bdd.top(state);
    if (variable >= FIRST_OBLIGATION) return new Map([[state, TRUE]]);
    const known = this.remainders.get(state);
    if (known) return known;
    const low = this.remaindersOf(bdd.low(state));
    const high = this.remaindersOf(bdd.high(state));
    const both = new Map<Bdd, Bdd>();
    low.forEach((guard, rest) => both.set(rest, bdd.node(variable, guard, high.get(rest) ?? FALSE)));
    high.forEach((guard, rest) => low.has(rest) || both.set(rest, bdd.node(variable, FALSE, guard)));
    budget.tick(both.size);
    budget.checkEdges((this.stored += both.size));
    this.remainders.set(state, both);
    return both;
  }

  private variableOf(term: Term): number {
    if (!this.variables.has(term)) this.variables.set(term, this.freshVariable(term));
    return this.variables.get(term)!;
  }
}

/** The until or release that is the right operand of `term`, or of the W or M that `term` encodes. */
function nextLink({ op, args: [left, right] }: Term): Term[] {
  if (op !== 'U' && op !== 'R') return [];
  const link = right.op === (op === 'U' ? 'and' : 'or') && right.args.includes(left) ? left : right;
  return link.op === 'U' || link.op === 'R' ? [link] : [];
}
