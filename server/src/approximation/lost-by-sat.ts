import { type ColoredEdge, type Graph, hasDisjointGuards, type ParityAutomaton } from '../automata/automaton';
import { acceptingRun } from '../automata/emptiness';
import { accepts, runsOn } from '../automata/membership';
import { asAutomaton, completed } from '../automata/parity';
import type { Bdd } from '../boolean/bdd';
import { Circuit } from '../boolean/circuit';
import { NO, type SatLiteral, type SatSolver, withSat, YES } from '../boolean/sat';
import { type Lasso, shortestForm } from '../ltl/lasso';

/** For each position of the lasso, the gate that says that its letter meets a guard. */
type Positions = readonly ((guard: Bdd) => SatLiteral)[];

/** The steps for a check that has another way to go on. */
export const QUICK_SAT = 1_000_000;

/**
 * One n-lasso that `original` accepts and `candidate` does not, or none, found without enumerating
 * letters. Gives `undefined` only if `steps` are given and run out.
 */
export function lostLassosBySat(
  original: ParityAutomaton,
  candidate: Graph<ColoredEdge>,
  n: number,
  steps?: number,
): Promise<Lasso[] | undefined> {
  const { budget } = original.alphabet;
  return withSat(budget, (newSolver) => {
    const search = (): Lasso[] => {
      for (let loopStart = 0; loopStart < n; loopStart++) {
        const solver = newSolver();
        const lost = lostWithLoopAt(solver, original, candidate, n, loopStart);
        solver.dispose();
        if (lost) return [shortestForm(lost)];
      }
      return [];
    };
    return steps === undefined ? search() : budget.attempt({ steps }, search);
  });
}

/**
 * Asks for a word that is not yet known to be harmless. A run can go round the word's loop once per
 * state before it repeats, but seldom does, so runs are unrolled only as far as the answers demand.
 */
function lostWithLoopAt(
  solver: SatSolver,
  original: ParityAutomaton,
  candidate: Graph<ColoredEdge>,
  n: number,
  loopStart: number,
): Lasso | undefined {
  const { alphabet } = original;
  const circuit = new Circuit(solver);
  const inputs = Array.from({ length: n }, () => solver.newVariables(alphabet.names.length));
  const positions = inputs.map((letter) => circuit.overInputs(alphabet.bdd, letter));
  const unroll = (parity: ParityAutomaton): UnrolledRun =>
    new UnrolledRun(circuit, completed(parity), positions, loopStart);
  const originalRun = unroll(original);
  const candidateRun = hasDisjointGuards(candidate) ? unroll(candidate) : undefined;
  const [originalAutomaton, candidateAutomaton] = [original, candidate].map(asAutomaton);

  originalRun.extendToRuleOut('rejected');
  candidateRun?.extendToRuleOut('accepted');
  while (solver.solve()) {
    const letters = inputs.map((letter) => letter.map((variable) => solver.value(variable)));
    const word = {
      propositions: [...alphabet.names],
      prefix: letters.slice(0, loopStart),
      cycle: letters.slice(loopStart),
    };
    if (!accepts(originalAutomaton, word)) {
      originalRun.extendToRuleOut('rejected');
      continue;
    }
    const runs = runsOn(candidateAutomaton, word);
    const found = acceptingRun(runs);
    if (!found) return word;
    if (candidateRun) candidateRun.extendToRuleOut('accepted');
    else {
      // A nondeterministic candidate accepts every word that enables the same edges.
      const { index, states, run } = found;
      const isEnabled = (edge: number): SatLiteral =>
        positions[runs.positions[states[index.source[edge]]]](index.edges[edge].guard);
      solver.addClause([...run.prefix, ...run.loop].map((edge) => -isEnabled(edge)));
    }
  }
  return undefined;
}

/** The run of a complete deterministic automaton on the unknown lasso, as a circuit. */
class UnrolledRun {
  /** The state at the start of each round of the loop. */
  private readonly starts: Map<number, SatLiteral>[];
  /** The colors seen in each round. */
  private readonly colors: Map<number, SatLiteral>[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly parity: ParityAutomaton,
    private readonly positions: Positions,
    private readonly loopStart: number,
  ) {
    this.starts = [this.read(new Map([[0, YES]]), positions.slice(0, loopStart)).states];
  }

  /** Unrolls further, and excludes the words whose run has then closed a cycle with this verdict. */
  extendToRuleOut(verdict: 'accepted' | 'rejected'): void {
    const { circuit, starts, colors } = this;
    const rounds = Math.ceil(1.5 * colors.length) + 1;
    while (colors.length < rounds) {
      const round = this.read(starts[starts.length - 1], this.positions.slice(this.loopStart));
      starts.push(round.states);
      colors.push(round.colors);
    }
    const seen = new Map<number, SatLiteral>();
    for (let round = rounds - 1; round >= 0; round--) {
      colors[round].forEach((gate, color) => seen.set(color, circuit.or([gate, seen.get(color) ?? NO])));
      let isAccepted = NO;
      for (const [color, gate] of [...seen].sort((a, b) => a[0] - b[0])) {
        isAccepted = color % 2 === 0 ? circuit.or([gate, isAccepted]) : circuit.and([-gate, isAccepted]);
      }
      const otherVerdict = verdict === 'accepted' ? -isAccepted : isAccepted;
      starts[round].forEach((gate, state) => {
        circuit.solver.addClause([-gate, -(starts[rounds].get(state) ?? NO), otherVerdict]);
      });
    }
  }

  private read(
    from: Map<number, SatLiteral>,
    positions: Positions,
  ): { states: Map<number, SatLiteral>; colors: Map<number, SatLiteral> } {
    const { circuit } = this;
    const collect = (lists: Map<number, SatLiteral[]>, key: number, gate: SatLiteral): void => {
      if (!lists.get(key)?.push(gate)) lists.set(key, [gate]);
    };
    const anyOf = (lists: Map<number, SatLiteral[]>): Map<number, SatLiteral> =>
      new Map([...lists].map(([key, gates]) => [key, circuit.or(gates)]));
    const colors = new Map<number, SatLiteral[]>();
    let states = from;
    for (const meets of positions) {
      const arrivals = new Map<number, SatLiteral[]>();
      states.forEach((isThere, state) => {
        for (const { to, guard, color } of this.parity.edges[state]) {
          const isTaken = circuit.and([isThere, meets(guard)]);
          collect(arrivals, to, isTaken);
          collect(colors, color, isTaken);
        }
      });
      states = anyOf(arrivals);
    }
    return { states, colors: anyOf(colors) };
  }
}
