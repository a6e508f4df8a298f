import { fold } from '../base/fold';
import type { Alphabet } from '../boolean/alphabet';
import { type Bdd, FALSE, not, TRUE } from '../boolean/bdd';

export type TermOperator = 'guard' | 'and' | 'or' | 'X' | 'U' | 'R';

/**
 * A formula in negation normal form, with its Boolean parts as BDDs. Equal terms are one object, and
 * each is made together with its negation, so that a rule and its dual are written once.
 */
export class Term {
  dual!: Term;
  readonly hasUntil: boolean;
  readonly hasRelease: boolean;
  /** False on the fragment that deterministic co-Büchi automata recognize. */
  readonly hasUntilInRelease: boolean;
  /** If it holds later, it holds now. */
  readonly isEventual: boolean;
  /** How deep its X nest. */
  readonly lookahead: number;

  constructor(
    readonly id: number,
    readonly op: TermOperator,
    readonly args: readonly Term[],
    /** FALSE unless the operator is `guard`. */
    readonly guard: Bdd,
  ) {
    let hasUntil = op === 'U';
    let hasRelease = op === 'R';
    let hasUntilInRelease = false;
    let isEventual = op !== 'guard' || guard <= TRUE;
    let lookahead = 0;
    for (let at = 0; at < args.length; at++) {
      const arg = args[at];
      hasUntil ||= arg.hasUntil;
      hasRelease ||= arg.hasRelease;
      hasUntilInRelease ||= op === 'R' ? arg.hasUntil : arg.hasUntilInRelease;
      isEventual &&= arg.isEventual;
      lookahead = Math.max(lookahead, arg.lookahead);
    }
    this.hasUntil = hasUntil;
    this.hasRelease = hasRelease;
    this.hasUntilInRelease = hasUntilInRelease;
    this.isEventual = isEventual || (op === 'U' && args[0].guard === TRUE);
    this.lookahead = lookahead + Number(op === 'X');
  }

  /** Its truth depends on no finite part of the word. */
  get isLimit(): boolean {
    return this.isEventual && this.dual.isEventual;
  }

  /** The `f` of `F f`. */
  get eventually(): Term | undefined {
    return this.op === 'U' && this.args[0].guard === TRUE ? this.args[1] : undefined;
  }

  /** The `f` of `G f`. */
  get always(): Term | undefined {
    return this.dual.eventually?.dual;
  }

  operands(op: 'and' | 'or'): readonly Term[] {
    return this.op === op ? this.args : [this];
  }
}

export function subterms(term: Term): readonly Term[] {
  return term.args;
}

const DUAL_OPERATOR = { guard: 'guard', or: 'and', X: 'X', U: 'R' } as const;

/** Makes terms, and simplifies them on the way. */
export class Terms {
  readonly true: Term;
  readonly false: Term;
  private readonly known = new Map<string | number, Term>();
  private count = 0;

  constructor(readonly alphabet: Alphabet) {
    this.false = this.guard(FALSE);
    this.true = this.false.dual;
  }

  guard(guard: Bdd): Term {
    const regular = guard & ~1;
    const term = this.known.get(regular) ?? this.create(regular, 'guard', [], regular);
    return guard === regular ? term : term.dual;
  }

  or(parts: readonly Term[]): Term {
    const guards: Bdd[] = [];
    const temporal = new Set<Term>();
    for (const part of parts) {
      for (const operand of part.operands('or')) {
        if (operand.op === 'guard') guards.push(operand.guard);
        else if (temporal.has(operand.dual)) return this.true;
        else temporal.add(operand);
      }
    }
    const guard = this.guard(guards.length === 1 ? guards[0] : this.alphabet.bdd.orAll(guards));
    if (guard === this.true || temporal.size === 0) return guard;
    if (guard !== this.false) temporal.add(guard);
    const operands = [...temporal].sort((a, b) => a.id - b.id);
    this.alphabet.budget.tick(operands.length);
    return operands.length === 1 ? operands[0] : this.intern('or', operands);
  }

  and(parts: readonly Term[]): Term {
    return this.or(parts.map((part) => part.dual)).dual;
  }

  next(operand: Term): Term {
    if (operand.isLimit) return operand;
    return operand.id % 2 === 0 ? this.intern('X', [operand]) : this.intern('X', [operand.dual]).dual;
  }

  until(left: Term, right: Term): Term {
    const { bdd } = this.alphabet;
    if (left.op === 'guard' && right.op === 'guard') {
      if (bdd.implies(left.guard, right.guard)) return right;
      left = this.guard(
        bdd.or(left.guard, right.guard) === TRUE ? TRUE : bdd.and(left.guard, not(right.guard)),
      );
    }
    if (left === right.dual) left = this.true;
    let delay = 0;
    for (;;) {
      if (right.op === 'U' && (left === this.true || left === right.args[0])) right = right.args[1];
      else if (right.op === 'X' && (left === this.true || left.op === 'X')) {
        [left, right] = [left.args[0] ?? left, right.args[0]];
        delay++;
      } else break;
    }
    const isIdle = right.isEventual || left === this.false || left === right;
    let term = isIdle ? right : this.intern('U', [left, right]);
    for (; delay > 0; delay--) term = this.next(term);
    return term;
  }

  release(left: Term, right: Term): Term {
    return this.until(left.dual, right.dual).dual;
  }

  weakUntil(left: Term, right: Term): Term {
    return this.release(right, this.or([left, right]));
  }

  strongRelease(left: Term, right: Term): Term {
    return this.until(right, this.and([left, right]));
  }

  eventually(operand: Term): Term {
    return this.until(this.true, operand);
  }

  always(operand: Term): Term {
    return this.release(this.false, operand);
  }

  /** The operator of `term` on other operands. */
  rebuild(term: Term, args: readonly Term[]): Term {
    if (args.every((arg, at) => arg === term.args[at])) return term;
    if (term.op === 'and' || term.op === 'or') return this[term.op](args);
    if (term.op === 'X') return this.next(args[0]);
    return term.op === 'U' ? this.until(args[0], args[1]) : this.release(args[0], args[1]);
  }

  /** Replaces each key of `replacements` inside `root`. */
  substitute(root: Term, replacements: readonly (readonly [Term, Term])[]): Term {
    return fold(root, subterms, (term, args: Term[]) => this.rebuild(term, args), new Map(replacements));
  }

  private intern(op: 'or' | 'X' | 'U', args: readonly Term[]): Term {
    const key = op + args.map((arg) => arg.id).join();
    return this.known.get(key) ?? this.create(key, op, args, FALSE);
  }

  private create(
    key: string | number,
    op: keyof typeof DUAL_OPERATOR,
    args: readonly Term[],
    guard: Bdd,
  ): Term {
    this.alphabet.budget.tick();
    const term = new Term(this.count++, op, args, guard);
    const duals = args.map((arg) => arg.dual);
    term.dual = new Term(this.count++, DUAL_OPERATOR[op], duals, op === 'guard' ? not(guard) : FALSE);
    term.dual.dual = term;
    this.known.set(key, term);
    return term;
  }
}
