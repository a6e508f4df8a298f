import type { Budget } from '../../base/budget';
import { fold } from '../../base/fold';
import { type Aig, firstGate, operandsOfNode, type Wire } from '../../boolean/aig/aig';
import type { AigBuilder } from '../../boolean/aig/builder';
import { type Bdd, FALSE, not, TRUE } from '../../boolean/bdd';
import { sizeOf, variablesOf } from '../../boolean/functions';
import { type StateBit, Transitions } from '../../boolean/transitions';
import { Workspace } from '../../boolean/workspace';
import type { Runs, Tableau } from './tableau';

/** A gate whose BDD is larger than this gets a variable of its own. */
const MOST_GATE_NODES = 3000;

/** Whether some run is among `common` and among one of the `cases`. The reachable states are found once for all. */
export function hasFairRun(
  builder: AigBuilder,
  tableau: Tableau,
  common: Runs,
  cases: readonly Runs[],
  budget: Budget,
): boolean {
  const wires = [common, ...cases].flatMap(({ constraints, fairness }) => [...constraints, ...fairness]);
  const { aig, latches } = builder.finishWithLatches(wires.map((wire) => ({ name: '', wire })));
  const circuit = new SymbolicCircuit(aig, budget);
  const { space } = circuit;
  const { bdd } = space;
  const ports = new Map(wires.map((wire, at) => [wire, aig.outputs[at].wire]));
  const compiled = (own: readonly Wire[]): Bdd[] => own.map((wire) => circuit.functionOf(ports.get(wire)!));
  const shared = { constraints: compiled(common.constraints), fairness: compiled(common.fairness) };
  const own = cases.map((runs) => ({
    constraints: compiled(runs.constraints),
    fairness: compiled(runs.fairness),
  }));

  // The promises of a case are left open while the reachable states are found.
  const isPromise = new Set(circuit.bits.filter((_, at) => tableau.promises.has(latches[at])));
  const read = new Set(variablesOf(bdd, shared.constraints));
  const dependents = circuit.bitsBehind([...shared.constraints, ...shared.fairness]);
  const tracked = circuit.bits.filter(
    (bit) => !isPromise.has(bit) || read.has(bit.variable) || dependents.includes(bit),
  );
  const reachable = circuit.transitions(tracked, shared.constraints).reachable();

  return own.some((runs) => {
    const [constraints, fairness] = [
      [...runs.constraints, ...shared.constraints],
      [...runs.fairness, ...shared.fairness],
    ];
    const behind = new Set(circuit.bitsBehind([...constraints, ...fairness]));
    const transitions = circuit.transitions(
      circuit.bits.filter((bit) => behind.has(bit) || tracked.includes(bit)),
      constraints,
    );
    return transitions.holdsInitially(
      fairStates(space, transitions, reachable, fairness.length > 0 ? fairness : [TRUE]),
    );
  });
}

/** Emerson and Lei (1986). It stops early once the initial state is not among them. */
function fairStates(space: Workspace, transitions: Transitions, within: Bdd, fairness: readonly Bdd[]): Bdd {
  const { bdd } = space;
  const reaching = (states: Bdd, moves: Bdd): Bdd =>
    space.holding(
      () => [states],
      () => {
        if (!transitions.holdsInitially(states)) return states;
        const staying = space.fixpoint(states, (rest) => bdd.and(rest, transitions.preimage(rest, rest)));
        return space.holding(
          () => [staying],
          () =>
            space.fixpoint(bdd.and(staying, transitions.preimage(staying, moves)), (near) =>
              near === staying ? near : bdd.or(near, bdd.and(staying, transitions.preimage(near))),
            ),
        );
      },
    );
  return space.fixpoint(within, (states) => fairness.reduce(reaching, states));
}

/** The BDDs of a circuit. All that it gives are kept. */
class SymbolicCircuit {
  readonly space: Workspace;
  readonly bits: StateBit[] = [];
  private readonly functions = new Map<number, Bdd>([[0, FALSE]]);
  /** For each gate that has a variable, the moves in which that has the gate's value. */
  private readonly definitions = new Map<Bdd, Bdd>();
  private readonly inputs: Bdd[] = [];

  constructor(
    private readonly aig: Aig,
    budget: Budget,
  ) {
    const space = (this.space = new Workspace(budget));
    const firstLatch = 1 + aig.inputs.length;
    const primed = new Map<number, Bdd>();
    for (const node of this.sourcesInOrder()) {
      const [variable, next] = space.addBlock(node < firstLatch ? 1 : 2);
      this.functions.set(node, variable);
      if (node < firstLatch) this.inputs.push(variable);
      else primed.set(node, next);
    }
    this.bits = aig.latches.map((wire, at) => ({
      variable: this.functions.get(firstLatch + at)!,
      primed: primed.get(firstLatch + at)!,
      next: this.functionOf(wire),
    }));
  }

  functionOf(wire: Wire): Bdd {
    const { space, functions } = this;
    const { bdd } = space;
    const gate = (node: number, [left, right]: Bdd[]): Bdd => {
      const [first, second] = operandsOfNode(this.aig, node);
      const f = bdd.and(left ^ (first & 1), right ^ (second & 1));
      space.tidy(f);
      if (sizeOf(bdd, [f], MOST_GATE_NODES) <= MOST_GATE_NODES) return space.keep(f);
      const [variable] = space.addBlock(1);
      this.definitions.set(variable, space.keep(not(bdd.xor(variable, f))));
      return variable;
    };
    return (
      fold(
        wire >> 1,
        (node) => operandsOfNode(this.aig, node).map((operand) => operand >> 1),
        gate,
        functions,
      ) ^
      (wire & 1)
    );
  }

  /** The latches that the functions depend on, now or in earlier steps. */
  bitsBehind(functions: readonly Bdd[]): StateBit[] {
    const next = new Map(this.bits.map((bit) => [bit.variable, bit.next]));
    const read = this.closure(functions, (variable) => next.get(variable) ?? this.definitions.get(variable));
    return this.bits.filter(({ variable }) => read.has(variable));
  }

  /** The other latches may have any values. */
  transitions(bits: readonly StateBit[], constraints: readonly Bdd[]): Transitions {
    const others = this.bits.filter((bit) => !bits.includes(bit)).map(({ variable }) => variable);
    const free = [...this.inputs, ...this.definitions.keys(), ...others];
    return new Transitions(this.space, bits, free, [...constraints, ...this.definitions.values()]);
  }

  private closure(functions: readonly Bdd[], sourceOf: (variable: Bdd) => Bdd | undefined): Set<Bdd> {
    const { bdd } = this.space;
    const read = new Set(variablesOf(bdd, functions));
    for (const variable of read)
      for (const other of variablesOf(bdd, [sourceOf(variable) ?? FALSE])) read.add(other);
    return read;
  }

  /** Depth first from the outputs. A latch that only delays an input or a latch stands beside that. */
  private sourcesInOrder(): Set<number> {
    const { aig } = this;
    const firstLatch = 1 + aig.inputs.length;
    const nextOf = (node: number): number | undefined =>
      node >= firstLatch && node < firstGate(aig) ? aig.latches[node - firstLatch] >> 1 : undefined;
    const delays = new Map<number, number[]>();
    aig.latches.forEach((wire, at) =>
      delays.set(wire >> 1, [...(delays.get(wire >> 1) ?? []), firstLatch + at]),
    );
    const [order, seen] = [new Set<number>(), new Set([0])];
    const pending = aig.outputs.map(({ wire }) => wire >> 1).reverse();
    const later: number[] = [];
    for (let node = pending.pop(); node !== undefined; node = pending.pop() ?? later.shift()) {
      if (seen.has(node)) continue;
      seen.add(node);
      if (node < firstGate(aig)) order.add(node);
      const next = nextOf(node);
      if (next !== undefined) (next < firstGate(aig) ? pending : later).push(next);
      pending.push(...operandsOfNode(this.aig, node).map((wire) => wire >> 1), ...(delays.get(node) ?? []));
    }
    return order;
  }
}
