// The meaning of a .slugsin file, by brute force, as slugs's manual gives it.
import assert from 'node:assert/strict';
import { assignments, systemWins } from './explicit-game';

const BINARY = { '&': (a, b) => a && b, '|': (a, b) => a || b, '^': (a, b) => a !== b };

function readFormula(line, isAllowed) {
  const tokens = line.split(' ');
  let buffer;
  const read = () => {
    const token = tokens.shift();
    if (token === '0' || token === '1') return () => token === '1';
    if (token === '!')
      return (
        (operand) => (values) =>
          !operand(values)
      )(read());
    if (token in BINARY)
      return (
        (left, right) => (values) =>
          BINARY[token](left(values), right(values))
      )(read(), read());
    if (token === '?') return buffer[Number(tokens.shift())];
    if (token === '$') {
      buffer = [];
      for (let count = Number(tokens.shift()); count > 0; count--) buffer.push(read());
      return buffer.at(-1);
    }
    assert.ok(isAllowed(token), `${token} may not stand in: ${line}`);
    return (values) => values[token];
  };
  const formula = read();
  assert.deepEqual(tokens, []);
  return formula;
}

export function readSlugs(text) {
  const lines = {};
  let section;
  for (const line of text.split('\n').filter((each) => each && !each.startsWith('#'))) {
    if (line.startsWith('[')) section = lines[line.slice(1, -1)] = [];
    else section.push(line);
  }
  const [inputs, outputs] = [lines.INPUT, lines.OUTPUT];
  const both = [...inputs, ...outputs];
  const primed = (names) => names.map((name) => `${name}'`);
  const all = [...both, ...primed(both)];
  const allowed = {
    ENV_INIT: inputs,
    SYS_INIT: both,
    ENV_TRANS: [...both, ...primed(inputs)],
    SYS_TRANS: all,
    ENV_LIVENESS: all,
    SYS_LIVENESS: all,
  };
  const sections = Object.entries(allowed).map(([name, names]) => [
    name,
    (lines[name] ?? []).map((line) => readFormula(line, (token) => names.includes(token))),
  ]);
  return { inputs, outputs, ...Object.fromEntries(sections) };
}

/** The strict game. The outputs past `choices` must follow from the rest, which keeps the search small. */
export function isStrictlyRealizable(game, choices) {
  const monitors = assignments(game.outputs.slice(choices));
  const advance = (goals, index, values) => {
    while (index < goals.length && goals[index](values)) index++;
    return index === goals.length ? [0, true] : [index, false];
  };
  const step = (state, letter) => {
    if (typeof state === 'number') return { state, priority: state };
    const [environment, system] = state ? [game.ENV_TRANS, game.SYS_TRANS] : [game.ENV_INIT, game.SYS_INIT];
    const valuesWith = (now) =>
      state
        ? {
            ...state.last,
            ...Object.fromEntries(Object.entries(now).map(([name, value]) => [`${name}'`, value])),
          }
        : now;
    const meets = (constraints, now) =>
      ((values) => constraints.every((holds) => holds(values)))(valuesWith(now));
    if (!meets(environment, letter)) return { state: 2, priority: 2 };
    const [last, other] = monitors
      .map((bits) => ({ ...letter, ...bits }))
      .filter((now) => meets(system, now));
    assert.equal(other, undefined, 'the system can choose the value of a monitor');
    if (!last) return { state: 1, priority: 1 };
    if (!state) return { state: { last, premise: 0, goal: 0 }, priority: 0 };
    const [premise, isFair] = advance(game.ENV_LIVENESS, state.premise, valuesWith(last));
    const [goal, isMet] = advance(game.SYS_LIVENESS, state.goal, valuesWith(last));
    return { state: { last, premise, goal }, priority: isMet ? 2 : Number(isFair) };
  };
  return systemWins(
    { inputs: game.inputs, outputs: game.outputs.slice(0, choices), semantics: 'mealy' },
    { start: null, step },
  );
}
