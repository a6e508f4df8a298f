import { asAutomaton } from '../../automata/parity';
import { foldCondition } from '../../automata/acceptance';
import type { Budget } from '../../base/budget';
import { fold } from '../../base/fold';
import { HIGH, inverted, LOW, type Wire } from '../../boolean/aig/aig';
import type { AigBuilder } from '../../boolean/aig/builder';
import { GateMaker } from '../../boolean/aig/from-bdd';
import { allOf, anyOf, negation } from '../../ltl/constructors';
import { atom, type Formula, interner, unary } from '../../ltl/formula';
import { isolated } from '../../model/isolate';
import { type Property, subproperties } from '../../model/property';
import { toParity } from '../../translation/translate';

/** The runs that keep each constraint in every step, and meet each fairness wire again and again. */
export interface Runs {
  readonly constraints: Wire[];
  readonly fairness: Wire[];
}

/** A subformula or its negation, at the position `lag` steps before the present one. */
interface Claim {
  readonly formula: Formula;
  readonly isPositive: boolean;
  readonly lag: number;
}

/**
 * Symbolic tableaux (Clarke, Grumberg and Hamaguchi, 1997) in the builder of a circuit. A wire holds only where its
 * formula does. What a formula says of later steps is a free input, which a latch then holds it to. Nothing here
 * is shared with the monitors of the games, so that it can check them.
 */
export class Tableau {
  /** The latches that remember promises. All others are functions of the word. */
  readonly promises = new Set<Wire>();
  private readonly intern = interner();
  private readonly delays = new Map<Wire, Wire>();
  private readonly hasNext = new Map<Formula, boolean>();

  /** A signal that is not among `signals` is a free input. */
  constructor(
    private readonly builder: AigBuilder,
    private readonly signals: Map<string, Wire>,
    private readonly budget: Budget,
  ) {}

  /** An automaton becomes latches, and a formula about its edges. */
  formulaOf(root: Property): Formula {
    const formula = fold<Property, Formula>(root, subproperties, (property, operands) => {
      if (property.kind === 'formula') return property.formula;
      if (property.kind === 'automaton') return this.acceptanceOf(property);
      if (property.kind === 'not') return negation(operands[0]);
      return property.kind === 'and' ? allOf(operands) : anyOf(operands);
    });
    return this.intern(formula);
  }

  /** The runs whose words satisfy all of the formulas. */
  runsOf(formulas: readonly Formula[]): Runs {
    const runs: Runs = { constraints: [], fairness: [] };
    const wireOf = this.translator(runs);
    for (const formula of formulas) {
      // To look back at the last letter is cheaper than to guess the next.
      const lag = Number(
        fold(
          formula,
          ({ args }) => args,
          ({ op }, below) => op === 'X' || below.includes(true),
          this.hasNext,
        ),
      );
      const holds = (part: Formula): Wire => wireOf({ formula: part, isPositive: true, lag });
      const [body] = formula.args;
      if (formula.op !== 'G') {
        const isDue = this.builder.and(this.elapsed(lag), inverted(this.elapsed(lag + 1)));
        runs.constraints.push(this.builder.or(inverted(isDue), holds(formula)));
      } else if (body!.op === 'F') runs.fairness.push(holds(body!.args[0]!));
      else runs.constraints.push(this.builder.or(inverted(this.elapsed(lag)), holds(body!)));
    }
    return runs;
  }

  private translator(runs: Runs): (claim: Claim) => Wire {
    const claims = new Map<Formula, Claim[]>();
    const claimOf = (formula: Formula, isPositive: boolean, lag: number): Claim => {
      if (!claims.has(formula)) claims.set(formula, []);
      return (claims.get(formula)![2 * lag + Number(isPositive)] ??= { formula, isPositive, lag });
    };
    const operandsOf = ({ formula: { op, args }, isPositive, lag }: Claim): Claim[] => {
      if (op === 'iff' || op === 'xor')
        return args.flatMap((part) => [true, false].map((sign) => claimOf(part, sign, lag)));
      return args.map((part, at) => {
        const isNegated = op === 'not' || (op === 'implies' && at === 0);
        return claimOf(part, isPositive !== isNegated, op === 'X' ? 0 : lag);
      });
    };
    const known = new Map<Claim, Wire>();
    return ({ formula, isPositive, lag }) =>
      fold(
        claimOf(formula, isPositive, lag),
        operandsOf,
        (claim, wires) => this.wireOf(claim, wires, runs),
        known,
      );
  }

  private wireOf({ formula, isPositive, lag }: Claim, operands: Wire[], runs: Runs): Wire {
    const { builder } = this;
    const [left, right] = operands;
    // A negation turns each operator into its dual.
    const both = (...wires: Wire[]): Wire => (isPositive ? builder.all(wires) : builder.any(wires));
    const either = (...wires: Wire[]): Wire => (isPositive ? builder.any(wires) : builder.all(wires));
    const future = (isEventual: boolean, unfolded: (later: Wire) => Wire, goal: Wire): Wire => {
      const { promise, keep } = this.promise(runs);
      const wire = unfolded(promise);
      keep(wire);
      if (isEventual === isPositive) runs.fairness.push(builder.or(inverted(promise), goal));
      return wire;
    };
    const past = (
      holdsBeforeStart: boolean,
      unfolded: (before: Wire) => Wire,
      remembered = unfolded,
    ): Wire => {
      const flip = Number(holdsBeforeStart === isPositive);
      const latch = builder.latch();
      builder.connect(latch, builder.and(this.elapsed(lag), remembered(latch ^ flip) ^ flip));
      return unfolded(latch ^ flip);
    };
    this.budget.tick();
    switch (formula.op) {
      case 'true':
      case 'false':
        return (formula.op === 'true') === isPositive ? HIGH : LOW;
      case 'atom':
        return (
          (lag > 0 ? this.delayed(this.signal(formula.name)) : this.signal(formula.name)) ^
          Number(!isPositive)
        );
      case 'not':
        return left;
      case 'and':
        return isPositive ? builder.all(operands) : builder.any(operands);
      case 'or':
      case 'implies':
        return isPositive ? builder.any(operands) : builder.all(operands);
      case 'iff':
      case 'xor': {
        const [yes, no] =
          (formula.op === 'iff') === isPositive ? operands.slice(2) : operands.slice(2).reverse();
        return builder.or(builder.and(operands[0], yes), builder.and(operands[1], no));
      }
      case 'X': {
        if (lag > 0) return left;
        const { promise, keep } = this.promise(runs);
        keep(left);
        return promise;
      }
      case 'F':
        return future(true, (later) => either(left, later), left);
      case 'G':
        return future(false, (later) => both(left, later), left);
      case 'U':
      case 'W':
        return future(
          formula.op === 'U',
          (later) => either(right, both(left, later)),
          isPositive ? right : builder.and(left, right),
        );
      case 'M':
      case 'R':
        return future(
          formula.op === 'M',
          (later) => both(right, either(left, later)),
          isPositive ? builder.and(left, right) : right,
        );
      case 'Y':
        return past(
          false,
          (before) => before,
          () => left,
        );
      case 'O':
        return past(false, (before) => either(left, before));
      case 'H':
        return past(true, (before) => both(left, before));
      case 'S':
        return past(false, (before) => either(right, both(left, before)));
      case 'T':
        return past(true, (before) => both(right, either(left, before)));
    }
  }

  /** A free input, and how to demand that a wire holds in the step after it. */
  private promise({ constraints }: Runs): { promise: Wire; keep: (wire: Wire) => void } {
    const { builder } = this;
    const [promise, latch] = [builder.input(`\0promise ${this.promises.size}`), builder.latch()];
    builder.connect(latch, promise);
    this.promises.add(latch);
    return { promise, keep: (wire) => constraints.push(builder.or(inverted(latch), wire)) };
  }

  private signal(name: string): Wire {
    return this.signals.get(name) ?? this.builder.input(name);
  }

  private delayed(wire: Wire): Wire {
    if (!this.delays.has(wire)) {
      this.delays.set(wire, this.builder.latch());
      this.builder.connect(this.delays.get(wire)!, wire);
    }
    return this.delays.get(wire)!;
  }

  private elapsed(steps: number): Wire {
    return steps === 0 ? HIGH : this.delayed(this.elapsed(steps - 1));
  }

  private acceptanceOf(property: Property): Formula {
    const { builder } = this;
    const { alphabet, edges, acceptance } = asAutomaton(toParity(...isolated(property, this.budget)));
    const { bdd, names } = alphabet;
    const gates = new GateMaker(bdd, builder, (variable) => this.signal(names[bdd.top(variable)]));
    const state = Array.from({ length: Math.ceil(Math.log2(edges.length)) }, () => builder.latch());
    const taking = (isPicked: (edge: (typeof edges)[number][number]) => boolean): Wire => {
      const table = edges.map((outgoing) =>
        gates.exactly(bdd.orAll(outgoing.filter(isPicked).map(({ guard }) => guard))),
      );
      const halved = (entries: Wire[], bit: Wire): Wire[] =>
        entries.flatMap((entry, at) =>
          at % 2 === 0 ? builder.mux(bit, entries[at + 1] ?? entry, entry) : [],
        );
      return state.reduce(halved, table)[0];
    };
    const named = (wire: Wire): Formula => {
      this.signals.set(`\0edges ${wire}`, wire);
      return atom(`\0edges ${wire}`);
    };
    state.forEach((latch, bit) =>
      builder.connect(
        latch,
        taking(({ to }) => ((to >> bit) & 1) === 1),
      ),
    );
    const accepts = foldCondition<Formula>(acceptance, (part, operands) => {
      if (!('set' in part)) return part.kind === 'and' ? allOf(operands) : anyOf(operands);
      const recurs = unary('G', unary('F', named(taking(({ marks }) => marks.includes(part.set)))));
      return part.kind === 'inf' ? recurs : negation(recurs);
    });
    return allOf([unary('G', named(taking(() => true))), accepts]);
  }
}
