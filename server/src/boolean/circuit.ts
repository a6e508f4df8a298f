import { fold } from '../base/fold';
import { type Bdd, type BddManager, TRUE } from './bdd';
import { NO, type SatLiteral, type SatSolver, YES } from './sat';

/** Gates as clauses (Tseitin's encoding). Equal gates are shared, and constants are folded. */
export class Circuit {
  private readonly gates = new Map<string, SatLiteral>();

  constructor(readonly solver: SatSolver) {}

  and(operands: readonly SatLiteral[]): SatLiteral {
    if (operands.includes(NO)) return NO;
    const inputs = [...new Set(operands)].filter((literal) => literal !== YES).sort((a, b) => a - b);
    if (inputs.length <= 1) return inputs[0] ?? YES;
    const key = inputs.join();
    let gate = this.gates.get(key);
    if (gate === undefined) {
      gate = this.solver.newVariable();
      this.gates.set(key, gate);
      for (const input of inputs) this.solver.addClause([-gate, input]);
      this.solver.addClause([gate, ...inputs.map((input) => -input)]);
    }
    return gate;
  }

  or(operands: readonly SatLiteral[]): SatLiteral {
    return -this.and(operands.map((literal) => -literal));
  }

  atMostOne(literals: Iterable<SatLiteral>): void {
    let earlier = NO;
    for (const literal of literals) {
      this.solver.addClause([-earlier, -literal]);
      earlier = this.or([earlier, literal]);
    }
  }

  /** A function that gives the gate of any BDD, where variable v is `inputs[v]`. */
  overInputs(bdd: BddManager, inputs: readonly SatLiteral[]): (f: Bdd) => SatLiteral {
    const known = new Map<Bdd, SatLiteral>();
    const branches = (f: Bdd): Bdd[] => {
      if (f <= TRUE) return [];
      return f & 1 ? [f ^ 1] : [bdd.low(f), bdd.high(f)];
    };
    const gate = (f: Bdd, [low, high]: SatLiteral[]): SatLiteral => {
      if (f <= TRUE) return f === TRUE ? YES : NO;
      if (f & 1) return -low;
      const input = inputs[bdd.top(f)];
      if (low === NO) return this.and([input, high]);
      if (high === YES) return this.or([input, low]);
      return this.or([this.and([input, high]), this.and([-input, low])]);
    };
    return (f) => fold(f, branches, gate, known);
  }
}
