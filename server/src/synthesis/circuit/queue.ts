import { type Aig, inverted, LOW, type Wire } from '../../boolean/aig/aig';
import { AigBuilder } from '../../boolean/aig/builder';
import type { Strategy } from '../game/strategy';
import type { NamedBdd } from './machine';

/** What the queue must be told, as the last probes of a machine. */
export function queueProbes({ turns }: Strategy): NamedBdd[] {
  return [...turns.map(({ wanted }) => wanted), ...turns.map(({ grant }) => grant)].map((bdd) => ({
    name: '',
    bdd,
  }));
}

/**
 * Drives the selector of a strategy that serves in turn, from a latch for each two turns that says which was
 * granted longer ago. No BDD could hold those orders. The selector and the probes are no ports of the result.
 */
export function withQueue(aig: Aig, { turns, selector }: Strategy): Aig {
  if (turns.length === 0) return aig;
  const builder = new AigBuilder();
  const inputs = aig.inputs.slice(0, -selector.length).map((name) => builder.input(name));
  const latches = aig.latches.map(() => builder.latch());
  const probes = aig.outputs.slice(-2 * turns.length).map(({ wire }) => wire);
  // What is wanted does not depend on the selector.
  const wanted = probes
    .slice(0, turns.length)
    .map(builder.copy(aig, [...inputs, ...selector.map(() => LOW)], latches));
  const overtook = turns.map((_, later) => Array.from({ length: later }, () => builder.latch()));
  const isAhead = (one: number, other: number): Wire =>
    one === other ? LOW : one > other ? overtook[one][other] : inverted(overtook[other][one]);
  const selected = wanted.map((own, turn) =>
    builder.and(
      own,
      inverted(builder.any(wanted.map((wire, rival) => builder.and(wire, isAhead(rival, turn))))),
    ),
  );
  const number = selector.map((_, bit) => builder.any(selected.filter((_, turn) => ((turn + 1) >> bit) & 1)));
  const copyOf = builder.copy(aig, [...inputs, ...number], latches);
  const served = selected.map((wire, turn) => builder.and(wire, copyOf(probes[turns.length + turn])));
  latches.forEach((latch, at) => builder.connect(latch, copyOf(aig.latches[at])));
  overtook.forEach((row, later) =>
    row.forEach((latch, earlier) =>
      builder.connect(latch, builder.or(served[earlier], builder.and(latch, inverted(served[later])))),
    ),
  );
  return builder.finish(
    aig.outputs.slice(0, -probes.length).map(({ name, wire }) => ({ name, wire: copyOf(wire) })),
  );
}
