import { primitives } from '#primitives';
import type { Cadical, CadicalModule } from 'cadical-wasm';
import { type Budget, BudgetExceeded } from '../base/budget';

/** A variable is a positive number, and its negation the negative one. */
export type SatLiteral = number;
export const YES: SatLiteral = 1;
export const NO: SatLiteral = -1;

/** An incremental SAT solver that spends from a budget. */
export class SatSolver {
  private variables = YES;
  private clauses = 0;

  constructor(
    private readonly solver: Cadical,
    private readonly budget: Budget,
  ) {
    // The solver asks at regular points of its search, and the work between two grows with the clauses.
    solver.setTerminate(() => budget.isOver(20 + (this.clauses >> 10)));
    solver.addClause([YES]);
  }

  newVariable(): SatLiteral {
    return ++this.variables;
  }

  newVariables(count: number): SatLiteral[] {
    return Array.from({ length: count }, () => this.newVariable());
  }

  addClause(literals: readonly SatLiteral[]): void {
    if (literals.includes(YES)) return;
    if (++this.clauses > this.budget.clauses) {
      throw new BudgetExceeded('memory', `the memory budget of ${this.budget.clauses} SAT clauses ran out`);
    }
    this.budget.tick();
    this.solver.addClause(literals);
  }

  /** Whether the clauses and assumptions can all hold; `undefined` after `conflicts` conflicts. */
  solve(assumptions: readonly SatLiteral[] = [], conflicts?: number): boolean | undefined {
    this.solver.ensureVars(this.variables);
    const status = this.solver.solve({ assumptions, conflicts });
    if (status !== 'unknown') return status === 'satisfiable';
    this.budget.check();
    return undefined;
  }

  value(literal: SatLiteral): boolean {
    return this.solver.value(Math.abs(literal)) === literal > 0;
  }

  dispose(): void {
    this.solver.dispose();
  }
}

/** WebAssembly memory never shrinks, so an instance that worked for longer than this is let go. */
const MILLISECONDS_BEFORE_RELEASE = 200;
let instance: Promise<CadicalModule> | undefined;

/** Loads the solver on first use, and frees every solver that `work` made when it ends. */
export async function withSat<T>(
  budget: Budget,
  work: (newSolver: () => SatSolver) => T | Promise<T>,
): Promise<T> {
  const { Cadical, createModule } = await primitives.loadSatSolver();
  const module = await (instance ??= createModule());
  const started = performance.now();
  const solvers: SatSolver[] = [];
  try {
    return await work(() => {
      solvers.push(new SatSolver(new Cadical(module, { quiet: true }), budget));
      return solvers[solvers.length - 1];
    });
  } finally {
    if (performance.now() - started > MILLISECONDS_BEFORE_RELEASE) instance = undefined;
    for (const solver of solvers) solver.dispose();
  }
}
