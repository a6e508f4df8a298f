import type { Aig, Wire } from '../../boolean/aig/aig';
import { AigBuilder } from '../../boolean/aig/builder';
import { GateMaker, type PartialFunction } from '../../boolean/aig/from-bdd';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../boolean/bdd';
import { sizeOf, variablesOf } from '../../boolean/functions';
import type { SymbolicMachine } from './machine';

/** Variables are dropped one by one only from BDDs up to this size. */
const MOST_NODES_TO_NARROW = 4000;
const NARROWING_EFFORT = 500_000;

/** What a circuit must do: take one of `moves` in each of `states`, which those moves do not leave. Both are kept. */
export interface Task {
  readonly machine: SymbolicMachine;
  readonly moves: Bdd;
  readonly states: Bdd;
}

/** Choices that change the size of a circuit in ways that are hard to foresee. */
export interface Variant {
  readonly isReversed: boolean;
  /** An output may be computed from earlier ones. */
  readonly chainsOutputs: boolean;
  /** Of two latches that can stand in for each other, the one with the simpler next value goes. */
  readonly dropsSimpleLatches: boolean;
}

export interface Implementation {
  readonly aig: Aig;
  /** For each output, the moves in which it has the circuit's value. They are kept. */
  readonly choices: readonly Bdd[];
  /** The index among the machine's bits of each latch. */
  readonly bits: readonly number[];
}

/**
 * Fixes one output after the other, each as the simplest function that leaves the later ones a move (Bloem,
 * Galler, Jobstmann, Piterman, Pnueli and Weiglhofer, 2007). Only the latches that those functions read are made.
 */
export function implement(task: Task, variant: Variant): Implementation {
  return new Implementer(task, variant).run();
}

class Implementer {
  private readonly machine: SymbolicMachine;
  private readonly bdd: BddManager;
  private readonly builder: AigBuilder;
  private readonly gates: GateMaker;
  private readonly wires = new Map<Bdd, Wire>();
  /** The latches that have been read, in order, each by its index among the bits. */
  private readonly needed: number[] = [];
  /** The indices of the bits, those that it would be best to do without first. */
  private readonly costly: number[];

  constructor(
    private readonly task: Task,
    private readonly variant: Variant,
  ) {
    const { space, inputs, bits } = (this.machine = task.machine);
    const bdd = (this.bdd = space.bdd);
    this.builder = new AigBuilder();
    for (const { name, bdd: variable } of inputs) this.wires.set(variable, this.builder.input(name));
    this.gates = new GateMaker(bdd, this.builder, (variable) => this.wireOf(variable));
    const costs = bits.map(({ next }) => sizeOf(bdd, [next]) * (variant.dropsSimpleLatches ? -1 : 1));
    this.costly = [...bits.keys()].sort((a, b) => costs[b] - costs[a] || b - a);
    for (const { variable } of bits) this.wires.set(variable, this.builder.latch());
  }

  run(): Implementation {
    const { machine, builder, gates, bdd, task } = this;
    const { space, outputs, bits } = machine;
    return space.holding(
      () => gates.roots(),
      () => {
        const choices = this.chooseOutputs();
        const probes = machine.probes.map(({ name, bdd: f }) => ({
          name,
          wire: this.made({ on: bdd.and(f, task.states), off: bdd.and(not(f), task.states) }, []).wire,
        }));
        const care = space.keep(this.careForLatches(choices));
        for (let at = 0; at < this.needed.length; at++) {
          const { variable, next } = bits[this.needed[at]];
          const partial = { on: bdd.and(care, next), off: bdd.and(care, not(next)) };
          builder.connect(
            this.wires.get(variable)!,
            this.made(
              partial,
              outputs.map((each) => each.bdd),
            ).wire,
          );
          space.tidy();
        }
        const ports = outputs.map(({ name, bdd: variable }) => ({ name, wire: this.wires.get(variable)! }));
        const { aig, latches } = builder.finishWithLatches([...ports, ...probes]);
        const indices = new Map(bits.map(({ variable }, at) => [this.wires.get(variable), at]));
        return { aig, choices, bits: latches.map((latch) => indices.get(latch)!) };
      },
    );
  }

  private chooseOutputs(): Bdd[] {
    const { machine, bdd, variant, task } = this;
    const { space } = machine;
    const pending = machine.outputs.map((output) => output.bdd);
    if (!variant.isReversed) pending.reverse();
    const [choices, fixed]: Bdd[][] = [[], []];
    const anyOutput = space.keep(bdd.andAll(pending));
    const anyUnseen = bdd.andAll(machine.unseen);
    const seen = bdd.forall(task.moves, anyUnseen);
    // Where no move is asked for, all are allowed.
    let allowed = bdd.or(seen, not(bdd.and(task.states, bdd.exists(seen, anyOutput))));
    return space.holding(
      () => [allowed],
      () => {
        allowed = this.withFewerLatches(allowed, anyOutput);
        while (pending.length > 0) {
          const output = pending.pop()!;
          const possible = bdd.exists(allowed, bdd.andAll(pending));
          const on = not(bdd.andExists(possible, not(output), output));
          const off = not(bdd.andExists(possible, output, output));
          const { function: f, wire } = this.made({ on, off }, fixed);
          const choice = space.keep(not(bdd.xor(output, f)));
          this.wires.set(output, wire);
          choices.push(choice);
          fixed.push(output);
          allowed = variant.chainsOutputs
            ? bdd.or(allowed, not(choice))
            : bdd.andExists(allowed, choice, output);
          space.tidy();
        }
        return choices;
      },
    );
  }

  /** Gives up the moves that depend on a latch, wherever each input is still left with one. */
  private withFewerLatches(allowed: Bdd, anyOutput: Bdd): Bdd {
    const { bdd } = this;
    bdd.budget.attempt({ steps: NARROWING_EFFORT }, () => {
      for (const at of this.costly) {
        const fewer = bdd.forall(allowed, this.machine.bits[at].variable);
        if (bdd.exists(fewer, anyOutput) === TRUE) allowed = fewer;
      }
    });
    return allowed;
  }

  /** The moves of the circuit after which the latches matter, or more moves if that is a smaller BDD. */
  private careForLatches(choices: readonly Bdd[]): Bdd {
    const { bdd, task, machine } = this;
    return [task.states, not(machine.excused), ...choices].reduce((care, more) => {
      if (sizeOf(bdd, [more], MOST_NODES_TO_NARROW) > MOST_NODES_TO_NARROW) return care;
      const smaller = bdd.and(care, more);
      return sizeOf(bdd, [smaller], MOST_NODES_TO_NARROW) > MOST_NODES_TO_NARROW ? care : smaller;
    }, TRUE);
  }

  /** The gates of a function that reads as few new latches as it can, and then as few other variables. */
  private made({ on, off }: PartialFunction, outputs: readonly Bdd[]): { function: Bdd; wire: Wire } {
    const { bdd, machine, needed } = this;
    if (sizeOf(bdd, [on, off], MOST_NODES_TO_NARROW) <= MOST_NODES_TO_NARROW) {
      const read = new Set(variablesOf(bdd, [on, off]));
      const latches = (isNeeded: boolean): Bdd[] =>
        this.costly.filter((at) => needed.includes(at) === isNeeded).map((at) => machine.bits[at].variable);
      const inputs = machine.inputs.map((input) => input.bdd);
      for (const variable of [...latches(false), ...latches(true), ...inputs, ...outputs]) {
        if (!read.has(variable)) continue;
        const [wider, widerOff] = [bdd.exists(on, variable), bdd.exists(off, variable)];
        if (bdd.and(wider, widerOff) === FALSE) [on, off] = [wider, widerOff];
      }
    }
    const result = this.gates.cheapest({ on, off });
    const read = new Set(variablesOf(bdd, [result.function]));
    machine.bits.forEach(({ variable }, at) => read.has(variable) && !needed.includes(at) && needed.push(at));
    return result;
  }

  private wireOf(variable: Bdd): Wire {
    return this.wires.get(variable)!;
  }
}
