import { BudgetExceeded } from '../base/budget';
import { fold, postorder } from '../base/fold';
import { LIMITS } from '../base/limits';
import type { Alphabet } from '../boolean/alphabet';
import { type Bdd, FALSE, TRUE } from '../boolean/bdd';
import { substitution } from '../boolean/functions';
import { subterms, type Term, type Terms } from '../ltl/term';

/** Obligations lie below all propositions, so the top of a BDD reads the letter and the rest is what remains. */
const FIRST_OBLIGATION = LIMITS.propositions;

const MOST_SPREAD_VARIABLES = 500;

/** Each remainder, a BDD over obligations, with the letters that leave it. */
export type Remainders = ReadonlyMap<Bdd, Bdd>;

/**
 * What a term asks of the present letter and of the rest of the word, as one BDD over propositions
 * and obligations. An obligation is a variable that says that a term holds at the next position.
 */
export class Derivatives {
  /** Turns a remainder into the BDD of the next position. Equal results mean equal states. */
  readonly advance: (remainder: Bdd) => Bdd;
  private readonly alphabet: Alphabet;
  private readonly variables = new Map<Term, number>();
  private readonly obligations: Term[] = [];
  private readonly chained = new Map<Term, Bdd>();
  private readonly unfolded = new Map<Term, Bdd>();
  private readonly remainders = new Map<Bdd, Remainders>();
  private stored = 0;
  /** Whether X moves below `and` and `or`. The first term that is unfolded decides it. */
  private spreads?: boolean;

  /** `postpone` gives a further condition for putting an until off. */
  constructor(
    private readonly terms: Terms,
    private readonly postpone?: (until: Term) => Bdd,
  ) {
    this.alphabet = terms.alphabet;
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
   * Along a chain such as `a U (b U c)`, each link implies the one before, and `X(a | X b)` is `X a | X X b`. Building
   * that in makes remainders that mean the same equal, where otherwise every subset of the chain would be one.
   */
  private obligation(root: Term): Bdd {
    const { bdd } = this.alphabet;
    const partsOf = (term: Term): readonly Term[] => {
      const parts = this.spreads ? this.spread(term) : [];
      if (parts.length > 0) return parts;
      // Declared on the way down, a link sits next to the one before.
      this.variableOf(term);
      return this.postpone ? [] : nextLink(term);
    };
    const build = (term: Term, parts: Bdd[]): Bdd => {
      if (parts.length > 1) return undelayed(term).op === 'and' ? bdd.andAll(parts) : bdd.orAll(parts);
      const own = bdd.variable(this.variableOf(term));
      if (parts.length === 0) return own;
      const isStronger = (term.op === 'U') === (nextLink(term)[0] === term.args[1]);
      return isStronger ? bdd.or(own, parts[0]) : bdd.and(own, parts[0]);
    };
    return fold(root, partsOf, build, this.chained);
  }

  /** The operands of a conjunction or disjunction below any number of X, each below as many; otherwise none. */
  private spread(term: Term): readonly Term[] {
    const { op, args } = undelayed(term);
    if (op !== 'and' && op !== 'or') return [];
    let parts = args;
    for (let outer = term; outer.op === 'X'; outer = outer.args[0])
      parts = parts.map((part) => this.terms.next(part));
    return parts;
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
    this.spreads ??= !this.postpone && isWorthSpreading(root);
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

function undelayed(term: Term): Term {
  while (term.op === 'X') term = term.args[0];
  return term;
}

/** A part below k operators X takes k variables once they are spread, which is quadratic in `a & X(b & X(c & …))`. */
function isWorthSpreading(root: Term): boolean {
  if (root.lookahead < 2) return false;
  const delays = new Map<Term, number>();
  let variables = 0;
  for (const term of postorder(root, subterms).reverse()) {
    const isLeaf = term.op !== 'X' && term.op !== 'and' && term.op !== 'or';
    const delay = delays.get(term) ?? 0;
    if (isLeaf) variables += delay;
    else
      for (const arg of term.args)
        delays.set(arg, Math.max(delays.get(arg) ?? 0, delay + Number(term.op === 'X')));
  }
  return variables <= MOST_SPREAD_VARIABLES;
}
