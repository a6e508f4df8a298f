// Sequential circuits as and-inverter graphs. The simulator's page imports this file, so it imports nothing.

/** Twice a node's number, plus one if it is negated. Node 0 is false. */
export type Wire = number;
export const LOW: Wire = 0;
export const HIGH: Wire = 1;

export function inverted(wire: Wire): Wire {
  return wire ^ 1;
}

/** Plain data, numbered as in AIGER: after node 0 come the inputs, the latches, and the gates. */
export interface Aig {
  readonly inputs: readonly string[];
  /** The next value of each latch. All start false. */
  readonly latches: readonly Wire[];
  /** The two operands of each gate in turn. They are earlier nodes. */
  readonly gates: readonly Wire[];
  readonly outputs: readonly Port[];
}

export interface Port {
  readonly name: string;
  readonly wire: Wire;
}

export function firstGate({ inputs, latches }: Aig): number {
  return 1 + inputs.length + latches.length;
}

export function gateCount({ gates }: Aig): number {
  return gates.length / 2;
}

/** The measure by which SYNTCOMP ranks circuits. */
export function sizeOfAig(aig: Aig): number {
  return gateCount(aig) + aig.latches.length;
}

/** A value for each node, from those of false, the inputs and the latches. */
export function foldAig<Value>(
  aig: Aig,
  sources: readonly Value[],
  and: (left: Value, right: Value) => Value,
  not: (value: Value) => Value,
): (wire: Wire) => Value {
  const values = [...sources];
  const valueOf = (wire: Wire): Value => (wire & 1 ? not(values[wire >> 1]) : values[wire >> 1]);
  for (let at = 0; at < aig.gates.length; at += 2)
    values.push(and(valueOf(aig.gates[at]), valueOf(aig.gates[at + 1])));
  return valueOf;
}

/** The value of each wire in one step. Where an input is `undefined`, so is what may depend on it. */
export function simulate(
  aig: Aig,
  inputs: readonly (boolean | undefined)[],
  latches: readonly boolean[],
): (wire: Wire) => boolean | undefined {
  return foldAig<boolean | undefined>(
    aig,
    [false, ...inputs, ...latches],
    (left, right) => (left === false || right === false ? false : left && right),
    (value) => (value === undefined ? undefined : !value),
  );
}

/** Whether there is a path without a latch from an input to an output. A Moore machine has none. */
export function hasCombinationalPath(aig: Aig): boolean {
  const sources = [false, ...aig.inputs.map(() => true), ...aig.latches.map(() => false)];
  const readsInput = foldAig(
    aig,
    sources,
    (left, right) => left || right,
    (reads) => reads,
  );
  return aig.outputs.some(({ wire }) => readsInput(wire));
}

/** The two operands of a gate. Any other node has none. */
export function operandsOfNode(aig: Aig, node: number): readonly Wire[] {
  const at = 2 * (node - firstGate(aig));
  return at < 0 ? [] : aig.gates.slice(at, at + 2);
}
