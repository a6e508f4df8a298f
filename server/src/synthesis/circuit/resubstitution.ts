import {
  type Aig,
  firstGate,
  foldAig,
  gateCount,
  inverted,
  LOW,
  operandsOfNode,
  sizeOfAig,
  type Wire,
} from '../../boolean/aig/aig';
import { AigBuilder } from '../../boolean/aig/builder';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../boolean/bdd';
import { substitution } from '../../boolean/functions';
import type { Implementation, Task } from './implement';

/** Of the wires that could be one operand of a new gate, so many are paired up. */
const MOST_OPERANDS = 60;

/** What takes a node's place: a wire, or one gate. */
type Replacement = (builder: AigBuilder, copyOf: (wire: Wire) => Wire) => Wire;

/**
 * Replaces gates by other wires or by one new gate, wherever the circuit then still does its task (Mishchenko and
 * Brayton, 2006). All the freedom of the strategy counts. It yields each smaller circuit, and never tidies.
 */
export function* resubstituted(task: Task, { aig, bits }: Implementation): Generator<Aig> {
  const { machine } = task;
  const { bdd } = machine.space;
  const updates = bits.map((at) => not(bdd.xor(machine.bits[at].primed, machine.bits[at].next)));
  const right = bdd.and(task.moves, bdd.or(machine.excused, bdd.andAll(updates)));
  let circuit = new Candidate(task, bdd.or(not(task.states), right), aig, bits);
  for (let node = circuit.nodeCount - 1, unchanged = 0; unchanged < gateCount(circuit.aig); node--) {
    if (node < firstGate(circuit.aig) || node >= circuit.nodeCount) node = circuit.nodeCount - 1;
    const smaller = circuit.without(node);
    unchanged = smaller ? 0 : unchanged + 1;
    if (smaller) yield (circuit = smaller).aig;
  }
}

class Candidate {
  private readonly bdd: BddManager;
  private readonly functionOf: (wire: Wire) => Bdd;
  private readonly readsUnseen: (wire: Wire) => boolean;

  /** `valid` relates a state and inputs to the outputs and next values that are right. */
  constructor(
    private readonly task: Task,
    private readonly valid: Bdd,
    readonly aig: Aig,
    private readonly bits: readonly number[],
  ) {
    const { space, inputs, unseen } = task.machine;
    const bdd = (this.bdd = space.bdd);
    const sources = [
      FALSE,
      ...inputs.map((input) => input.bdd),
      ...bits.map((at) => task.machine.bits[at].variable),
    ];
    bdd.budget.tick(gateCount(aig));
    this.functionOf = foldAig(aig, sources, (f, g) => bdd.and(f, g), not);
    this.readsUnseen = foldAig(
      aig,
      sources.map((variable) => unseen.includes(variable)),
      (left, right) => left || right,
      (reads) => reads,
    );
  }

  get nodeCount(): number {
    return firstGate(this.aig) + gateCount(this.aig);
  }

  without(node: number): Candidate | undefined {
    const { bdd, aig } = this;
    const { care, dependents } = this.whereItMatters(node);
    const own = this.functionOf(2 * node);
    const [on, off] = [bdd.and(care, own), bdd.and(care, not(own))];
    const freed = this.freedWith(node);
    const mustBeBlind = aig.outputs.some(({ wire }) => dependents.has(wire >> 1));
    const wires = Array.from({ length: 2 * this.nodeCount }, (_, wire) => wire).filter(
      (wire) => !dependents.has(wire >> 1) && !(mustBeBlind && this.readsUnseen(wire)),
    );
    const avoiding = (set: Bdd): Wire[] => wires.filter((wire) => !meets(bdd, set, this.functionOf(wire)));
    const [notOn, notOff] = [avoiding(on), avoiding(off)];
    const same = notOff.find((wire) => notOn.includes(inverted(wire)));
    if (same !== undefined) return this.replacing(node, dependents, (_, copyOf) => copyOf(same));
    if (freed.size < 2) return undefined;
    // The union of two wires that stay clear of one side must cover the other.
    for (const [clear, covered, negation] of [
      [notOff, on, 0],
      [notOn, off, 1],
    ] as const) {
      const operands = clear
        .filter((wire) => !freed.has(wire >> 1) && meets(bdd, covered, this.functionOf(wire)))
        .slice(0, MOST_OPERANDS);
      for (const [at, first] of operands.entries()) {
        const rest = bdd.and(covered, not(this.functionOf(first)));
        const second = operands.slice(at + 1).find((wire) => !meets(bdd, rest, not(this.functionOf(wire))));
        if (second === undefined) continue;
        const gate: Replacement = (builder, copyOf) => builder.or(copyOf(first), copyOf(second)) ^ negation;
        return this.replacing(node, dependents, gate);
      }
    }
    return undefined;
  }

  /** The states and inputs in which the other value of the node would be wrong, and the nodes that it feeds. */
  private whereItMatters(node: number): { care: Bdd; dependents: Set<number> } {
    const { bdd, aig } = this;
    const { outputs, bits } = this.task.machine;
    const flipped = new Map([[node, not(this.functionOf(2 * node))]]);
    const valueOf = (wire: Wire): Bdd =>
      flipped.has(wire >> 1) ? flipped.get(wire >> 1)! ^ (wire & 1) : this.functionOf(wire);
    bdd.budget.tick(this.nodeCount);
    for (let later = node + 1; later < this.nodeCount; later++) {
      const [left, right] = operandsOfNode(this.aig, later);
      if (flipped.has(left >> 1) || flipped.has(right >> 1))
        flipped.set(later, bdd.and(valueOf(left), valueOf(right)));
    }
    const values = new Map([
      ...outputs.map((output, at) => [bdd.top(output.bdd), valueOf(aig.outputs[at].wire)] as const),
      ...this.bits.map((index, at) => [bdd.top(bits[index].primed), valueOf(aig.latches[at])] as const),
    ]);
    const isValid = substitution(bdd, bdd, (level) => {
      bdd.budget.tick();
      return values.get(level) ?? bdd.variable(level);
    });
    return { care: not(isValid(this.valid)), dependents: new Set(flipped.keys()) };
  }

  /** The node, and the gates that only it needs. */
  private freedWith(node: number): Set<number> {
    const { aig } = this;
    const uses = new Array<number>(this.nodeCount).fill(0);
    for (const wire of [...aig.gates, ...aig.latches, ...aig.outputs.map((port) => port.wire)])
      uses[wire >> 1]++;
    const freed = new Set([node]);
    for (const gate of freed)
      for (const wire of operandsOfNode(this.aig, gate))
        if (--uses[wire >> 1] === 0 && wire >> 1 >= firstGate(aig)) freed.add(wire >> 1);
    return freed;
  }

  private replacing(node: number, dependents: Set<number>, replacement: Replacement): Candidate | undefined {
    const { aig, task, bdd } = this;
    const builder = new AigBuilder(aig.inputs);
    const latches = aig.latches.map(() => builder.latch());
    const copies = [LOW, ...aig.inputs.map((name) => builder.input(name)), ...latches];
    const copyOf = (wire: Wire): Wire => copies[wire >> 1] ^ (wire & 1);
    const gates = Array.from({ length: gateCount(aig) }, (_, at) => firstGate(aig) + at);
    for (const gate of [...gates.filter((each) => !dependents.has(each)), ...dependents]) {
      const [left, right] = operandsOfNode(this.aig, gate);
      copies[gate] = gate === node ? replacement(builder, copyOf) : builder.and(copyOf(left), copyOf(right));
    }
    latches.forEach((latch, at) => builder.connect(latch, copyOf(aig.latches[at])));
    const result = builder.finishWithLatches(
      aig.outputs.map(({ name, wire }) => ({ name, wire: copyOf(wire) })),
    );
    if (sizeOfAig(result.aig) >= sizeOfAig(aig)) return undefined;
    const bits = result.latches.map((latch) => this.bits[latches.indexOf(latch)]);
    const gone = this.bits.filter((at) => !bits.includes(at)).map((at) => task.machine.bits[at].primed);
    return new Candidate(task, bdd.exists(this.valid, bdd.andAll(gone)), result.aig, bits);
  }
}

/** Whether both hold somewhere. It makes no nodes, and stops at the first place. */
function meets(bdd: BddManager, first: Bdd, second: Bdd): boolean {
  const apart = new Set<number>();
  const search = (f: Bdd, g: Bdd): boolean => {
    if (f === FALSE || g === FALSE || f === not(g)) return false;
    if (f === TRUE || g === TRUE || f === g) return true;
    if (apart.has(f * 2 ** 26 + g)) return false;
    bdd.budget.tick();
    const top = Math.min(bdd.top(f), bdd.top(g));
    if (search(bdd.branch(f, top, false), bdd.branch(g, top, false))) return true;
    if (search(bdd.branch(f, top, true), bdd.branch(g, top, true))) return true;
    apart.add(f * 2 ** 26 + g);
    return false;
  };
  return search(first, second);
}
