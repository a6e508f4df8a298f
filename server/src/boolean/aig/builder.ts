import { type Aig, foldAig, HIGH, inverted, LOW, type Port, type Wire } from './aig';

/** What an input or a latch has for operands. */
const NONE = -1;

/** Makes a circuit from nodes in any order. Equal gates are shared, and constants are folded. */
export class AigBuilder {
  private readonly operands: Wire[] = [NONE, NONE];
  private readonly gates = new Map<number, Wire>();
  private readonly inputs = new Map<string, Wire>();
  private readonly next = new Map<Wire, Wire>();

  /** The inputs are declared in this order, whether they are read or not. */
  constructor(inputs: readonly string[] = []) {
    for (const name of inputs) this.input(name);
  }

  get nodeCount(): number {
    return this.operands.length / 2;
  }

  input(name: string): Wire {
    if (!this.inputs.has(name)) this.inputs.set(name, this.node(NONE, NONE));
    return this.inputs.get(name)!;
  }

  /** It stays false unless `connect` gives it a next value. */
  latch(): Wire {
    const latch = this.node(NONE, NONE);
    this.next.set(latch, LOW);
    return latch;
  }

  connect(latch: Wire, next: Wire): void {
    this.next.set(latch, next);
  }

  and(left: Wire, right: Wire): Wire {
    if (left < right) return this.and(right, left);
    if (right === LOW || left === inverted(right)) return LOW;
    if (right === HIGH || left === right) return left;
    const key = keyOf(left, right);
    if (!this.gates.has(key)) this.gates.set(key, this.node(left, right));
    return this.gates.get(key)!;
  }

  or(left: Wire, right: Wire): Wire {
    return inverted(this.and(inverted(left), inverted(right)));
  }

  all(wires: readonly Wire[]): Wire {
    return wires.toSorted((a, b) => a - b).reduce((left, right) => this.and(left, right), HIGH);
  }

  any(wires: readonly Wire[]): Wire {
    return inverted(this.all(wires.map(inverted)));
  }

  mux(condition: Wire, then: Wire, otherwise: Wire): Wire {
    if (then === otherwise) return then;
    if (then === HIGH) return this.or(condition, otherwise);
    if (otherwise === HIGH) return this.or(inverted(condition), then);
    return this.or(this.and(condition, then), this.and(inverted(condition), otherwise));
  }

  xor(left: Wire, right: Wire): Wire {
    return this.mux(left, inverted(right), right);
  }

  /** How many gates `build` would add. They are taken out again. */
  costOf(build: () => void): number {
    const before = this.nodeCount;
    try {
      build();
      return this.nodeCount - before;
    } finally {
      while (this.nodeCount > before) {
        const [left, right] = this.operands.splice(-2);
        this.gates.delete(keyOf(left, right));
      }
    }
  }

  /** Copies a circuit in, with these wires for its inputs and its latches, and gives the copy of each wire. */
  copy(aig: Aig, inputs: readonly Wire[], latches: readonly Wire[]): (wire: Wire) => Wire {
    return foldAig(aig, [LOW, ...inputs, ...latches], (left, right) => this.and(left, right), inverted);
  }

  /** Copies a circuit in, with latches of its own, and gives its outputs. */
  include(aig: Aig, inputs: readonly Wire[]): Wire[] {
    const latches = aig.latches.map(() => this.latch());
    const copyOf = this.copy(aig, inputs, latches);
    latches.forEach((latch, at) => this.connect(latch, copyOf(aig.latches[at])));
    return aig.outputs.map(({ wire }) => copyOf(wire));
  }

  /** The circuit of these outputs, without the gates and latches that they do not depend on. */
  finish(outputs: readonly Port[]): Aig {
    return this.finishWithLatches(outputs).aig;
  }

  /** Also gives the wire that each of its latches has here. */
  finishWithLatches(outputs: readonly Port[]): { aig: Aig; latches: Wire[] } {
    const { operands } = this;
    const needed = new Set(outputs.map(({ wire }) => wire & ~1));
    for (const node of needed) {
      if (this.next.has(node)) needed.add(this.next.get(node)! & ~1);
      else if (operands[node] !== NONE) needed.add(operands[node] & ~1).add(operands[node + 1] & ~1);
    }
    const latches = [...this.next.keys()].filter((latch) => needed.has(latch));
    const gates = [...needed].filter((node) => operands[node] !== NONE).sort((a, b) => a - b);
    const numbers = new Map(
      [LOW, ...this.inputs.values(), ...latches, ...gates].map((node, at) => [node, at]),
    );
    const renumbered = (wire: Wire): Wire => 2 * numbers.get(wire & ~1)! + (wire & 1);
    const aig = {
      inputs: [...this.inputs.keys()],
      latches: latches.map((latch) => renumbered(this.next.get(latch)!)),
      gates: gates.flatMap((gate) =>
        [operands[gate], operands[gate + 1]].map(renumbered).sort((a, b) => b - a),
      ),
      outputs: outputs.map(({ name, wire }) => ({ name, wire: renumbered(wire) })),
    };
    return { aig, latches };
  }

  private node(left: Wire, right: Wire): Wire {
    return this.operands.push(left, right) - 2;
  }
}

function keyOf(left: Wire, right: Wire): number {
  return left * 2 ** 26 + right;
}
