import type { Simulation } from '../../../../server/src/analysis/specification/simulation';
import { inverted, simulate, type Wire } from '../../../../server/src/boolean/aig/aig';
import type { Variable } from '../../../../server/src/model/variables';

/** A value for each of the user's signals. */
export type Move = readonly boolean[];

/** One step of a play. Statements go by their index. */
export interface Step {
  readonly move: Move;
  /** The value of each signal of both players. */
  readonly signals: ReadonlyMap<string, boolean>;
  /** In this step or an earlier one. */
  readonly broken: readonly number[];
  /** Those of the simulation's goals that the controller is working on. */
  readonly goals: readonly number[];
  /** Whether the user's statements can all still be met. */
  readonly isViable: boolean;
  readonly events: readonly boolean[];
  /** The latches afterwards. */
  readonly next: readonly boolean[];
}

/** A loop whose moves must be repeated more often than fits into this is not closed. */
export const LONGEST_PLAY = 2000;
/** Of the search for a random move. */
const MOST_DEAD_ENDS = 300;

/** A play between the user and a circuit. It knows nothing of the page. */
export class Play {
  readonly steps: Step[] = [];
  /** Once the play is closed, the steps from this one on repeat for ever. */
  loopStart?: number;

  constructor(readonly simulation: Simulation) {
    const { opening } = simulation;
    for (const move of opening?.moves ?? []) this.step(move);
    if (opening?.loopStart !== undefined) this.close(opening.loopStart);
    if (opening?.goesOn) this.playOut();
  }

  /** The user's variables. */
  get chosen(): readonly Variable[] {
    return this.simulation.user === 'environment' ? this.simulation.inputs : this.simulation.outputs;
  }

  get answered(): readonly Variable[] {
    return this.simulation.user === 'environment' ? this.simulation.outputs : this.simulation.inputs;
  }

  /** Whether the statement is one that the user has to keep. */
  bindsUser(statement: number): boolean {
    return (this.simulation.roles[statement] === 'assume') === (this.simulation.user === 'environment');
  }

  /** The step that the move would make. */
  preview(move: Move): Step {
    const { circuit, roles } = this.simulation;
    const valueOf = simulate(circuit, move, this.stateBefore(this.steps.length));
    const values = circuit.outputs.map(({ wire }) => valueOf(wire)!);
    const answers = values.splice(0, this.answerCount);
    const flagged = ({ length }: readonly unknown[]): number[] =>
      values.splice(0, length).flatMap((value, at) => (value ? at : []));
    return {
      move,
      signals: new Map([
        ...circuit.inputs.map((name, at) => [name, move[at]!] as const),
        ...answers.map((value, at) => [circuit.outputs[at]!.name, value] as const),
      ]),
      broken: flagged(roles),
      goals: flagged(this.simulation.goals),
      isViable: values.shift()!,
      events: values,
      next: circuit.latches.map((wire) => valueOf(wire)!),
    };
  }

  step(move: Move): void {
    this.loopStart = undefined;
    this.steps.push(this.preview(move));
  }

  /** Keeps only the first steps. */
  rewind(length: number): void {
    this.loopStart = undefined;
    this.steps.length = length;
  }

  /**
   * A random move after which the user's statements can still be met, if one is found. The system is bound to lose,
   * so it makes do with one that breaks nothing yet, and in the end with any.
   */
  randomMove(random: () => number): Move | undefined {
    const { circuit, roles, user } = this.simulation;
    const wires = circuit.outputs.slice(this.answerCount).map(({ wire }) => wire);
    const viable = this.moveKeeping([wires[roles.length + this.simulation.goals.length]!], random);
    if (viable || user === 'environment' || this.steps.at(-1)?.broken.length) return viable;
    return (
      this.moveKeeping(wires.slice(0, roles.length).map(inverted), random) ?? this.moveKeeping([], random)
    );
  }

  /** The move with the values that the definitions give to the variables that they define. */
  completed(move: Move): Move {
    const { circuit, definitions } = this.simulation;
    const defined = new Set(this.chosen.flatMap(({ origin, bits }) => (origin ? bits : [])));
    if (defined.size === 0) return move;
    const given = move.map((value, at) => (defined.has(circuit.inputs[at]!) ? undefined : value));
    const unbroken = definitions.map((statement) =>
      inverted(circuit.outputs[this.answerCount + statement]!.wire),
    );
    // Where the move breaks one definition, the others still get their values.
    const keeping = (wires: readonly Wire[]): Move | undefined => this.moveKeeping(wires, () => 0.5, given);
    return (
      keeping(unbroken) ??
      keeping(
        unbroken.reduce<Wire[]>((kept, wire) => (keeping([...kept, wire]) ? [...kept, wire] : kept), []),
      )!
    );
  }

  /** Keeps the user's statements for as long as that can be done. */
  private playOut(): void {
    const start = this.steps.length;
    const unbroken = this.simulation.circuit.outputs
      .slice(this.answerCount, this.answerCount + this.simulation.roles.length)
      .map(({ wire }) => inverted(wire));
    while (this.steps.length < LONGEST_PLAY && !this.steps.at(-1)?.broken.length) {
      const { repetition = -1 } = this;
      if (repetition >= start) return void this.close(repetition);
      const steady = (): number => 0.5;
      this.step(
        this.randomMove(steady) ?? this.moveKeeping(unbroken, steady) ?? this.moveKeeping([], steady)!,
      );
    }
  }

  /** A search with backtracking, which a simulation with unknown values cuts short. */
  private moveKeeping(
    wires: readonly Wire[],
    random: () => number,
    given: readonly (boolean | undefined)[] = [],
  ): Move | undefined {
    const { circuit } = this.simulation;
    const state = this.stateBefore(this.steps.length);
    const move = circuit.inputs.map((_, at) => given[at]);
    const order = [...move.keys()]
      .filter((index) => move[index] === undefined)
      .map((index) => ({ index, key: random() }))
      .sort((a, b) => a.key - b.key);
    let deadEnds = 0;
    const completes = (depth: number): boolean => {
      const values = wires.map(simulate(circuit, move, state));
      if (values.includes(false)) {
        deadEnds++;
        return false;
      }
      if (!values.includes(undefined)) return true;
      const { index } = order[depth]!;
      const first = random() < 0.5;
      for (const value of [first, !first]) {
        move[index] = value;
        if (deadEnds < MOST_DEAD_ENDS && completes(depth + 1)) return true;
      }
      move[index] = undefined;
      return false;
    };
    return completes(0) ? move.map((value) => value ?? random() < 0.5) : undefined;
  }

  /** The last earlier step before which all was as it is now. */
  get repetition(): number | undefined {
    const now = this.stateBefore(this.steps.length);
    const found = this.steps.findLastIndex((_, at) =>
      this.stateBefore(at).every((value, latch) => value === now[latch]),
    );
    return found < 0 ? undefined : found;
  }

  /** Repeats the moves from `start` on until the whole play repeats. If that takes too long, it changes nothing. */
  close(start: number): boolean {
    const { length } = this.steps;
    const moves = this.steps.slice(start).map(({ move }) => move);
    const seen = new Map([[this.stateBefore(start).join(), start]]);
    while (moves.length > 0 && this.steps.length <= LONGEST_PLAY) {
      const state = this.stateBefore(this.steps.length).join();
      this.loopStart = seen.get(state);
      if (this.loopStart !== undefined) return true;
      seen.set(state, this.steps.length);
      for (const move of moves) this.step(move);
    }
    this.rewind(length);
    return false;
  }

  /** The statements that fail if the steps from `start` on, which must end where they began, repeat for ever. */
  failingInLoop(start: number): number[] {
    const { verdicts } = this.simulation;
    const loop = this.steps.slice(start);
    const valueOf = simulate(
      verdicts,
      verdicts.inputs.map((_, event) => loop.some(({ events }) => events[event])),
      [],
    );
    return verdicts.outputs.flatMap(({ wire }, statement) => (valueOf(wire) ? [] : statement));
  }

  private get answerCount(): number {
    return this.answered.reduce((count, { bits }) => count + bits.length, 0);
  }

  private stateBefore(step: number): readonly boolean[] {
    return this.steps[step - 1]?.next ?? this.simulation.circuit.latches.map(() => false);
  }
}

export function bitsIn({ signals }: Step, { bits }: Variable): boolean[] {
  return bits.map((bit) => signals.get(bit)!);
}
