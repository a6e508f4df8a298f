// An interpreter of ASCII AIGER that shares nothing with the engine, and what tests do with it.
import assert from 'node:assert/strict';
import { assignments, systemWins } from './explicit-game';

export function parseAiger(text) {
  const [header, ...lines] = text.trim().split('\n');
  const [inputs, latches, outputs, gates] = header
    .split(' ')
    .slice(2)
    .map((count) => lines.splice(0, Number(count)).map((line) => line.split(' ').map(Number)));
  const named = (kind) =>
    lines.filter((line) => line[0] === kind).map((line) => line.slice(line.indexOf(' ') + 1));
  const [inputNames, outputNames] = [named('i'), named('o')];
  return {
    inputs: inputNames,
    outputs: outputNames,
    start: latches.map(() => false),
    step(state, read) {
      const values = [false];
      const valueOf = (literal) => values[literal >> 1] !== Boolean(literal & 1);
      inputs.forEach(([literal], at) => (values[literal >> 1] = read[inputNames[at]]));
      latches.forEach(([literal], at) => (values[literal >> 1] = state[at]));
      for (const [literal, left, right] of gates) values[literal >> 1] = valueOf(left) && valueOf(right);
      const written = Object.fromEntries(outputs.map(([literal], at) => [outputNames[at], valueOf(literal)]));
      return { written, state: latches.map(([, next]) => valueOf(next)) };
    },
  };
}

/** By brute force: whether each run of the circuit has the verdict `wanted` in a machine with priorities. */
export function alwaysGets(wanted, circuit, meaning, isMoore) {
  const closedLoop = {
    start: [circuit.start, meaning.start],
    step([own, state], read) {
      const answer = circuit.step(own, read);
      if (isMoore)
        assert.deepEqual(answer.written, circuit.step(own, assignments(circuit.inputs)[0]).written);
      const move = meaning.step(state, { ...read, ...answer.written });
      return { state: [answer.state, move.state], priority: move.priority + Number(!wanted) };
    },
  };
  return systemWins({ inputs: circuit.inputs, outputs: [], semantics: 'mealy' }, closedLoop);
}

/** Each text in which one operand of one gate is negated. */
export function withOneGateFlipped(text) {
  const lines = text.split('\n');
  return lines.flatMap((line, at) => {
    const [, gate, left, right] = /^(\d+) (\d+) (\d+)$/.exec(line) ?? [];
    return gate ? lines.with(at, `${gate} ${left ^ 1} ${right}`).join('\n') : [];
  });
}
