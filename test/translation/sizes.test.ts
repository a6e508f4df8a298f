import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Alphabet } from '../../server/src/boolean/alphabet';
import { toBuchi, toParity } from '../../server/src/translation/translate';
import { formulaProperty } from '../support/properties';

/** Formula, states as a deterministic parity automaton, and as a nondeterministic Büchi automaton. */
const RECORDED = [
  ['G(r -> F g)', 2, 2],
  ['FG p & GF q', 1, 2],
  ['GF p <-> GF q', 2, 3],
  ['(GF p -> GF q) & (GF r -> GF s)', 2, 5],
  ['(GF a -> GF b) & (GF c -> GF d) & (GF e -> GF f)', 6, 16],
  ['a U (b U (c U d))', 4, 4],
  ['((a U b) U c) U d', 8, 8],
  ['GF(a <-> XXXX b)', 16, 16],
  ['GF(a <-> X[11] b)', 2048, 2048],
  ['G(a -> F b) & G(c -> F d) & G(e -> F f)', 13, 13],
  ['G(a -> F G b) U G(c -> F d)', 4, 6],
  ['F(a & X[5] G b)', 16, 6],
];

const nested = (count, wrap) => Array.from({ length: count }).reduce((inner, _, at) => wrap(inner, at), '');

test('families that other constructions make exponential stay small, in few steps', () => {
  const statesOf = (text) => {
    const alphabet = new Alphabet();
    return alphabet.budget.attempt(
      { steps: 1e6 },
      () => toParity(formulaProperty(text), alphabet).edges.length,
    );
  };
  // The automaton counts down from the oldest p that still waits.
  assert.equal(statesOf(`G(p -> ${nested(40, (inner) => (inner ? `(q | X ${inner})` : 'q'))})`), 40);
  // The four states of the GF are needed only after the five that wait.
  const waiting = nested(5, (inner, at) => `F(b${at}${inner && ` & ${inner}`})`);
  assert.equal(statesOf(`GF(a0 & X(a1 & X a2)) & ${waiting}`), 5 + 4);
  // The windows of 1 to 6 letters are watched one after the other.
  const windows = Array.from({ length: 6 }, (_, at) => `FG(${at % 2 ? '' : '!'}a | X[${at + 1}] b)`);
  assert.equal(statesOf(windows.join(' | ')), 2 + 4 + 8 + 16 + 32 + 64);
  // Each is `GF !a | GF b`, however far apart the two are.
  assert.equal(statesOf('GF(a -> X[60] b)'), 1);
  assert.ok(statesOf('GF(a -> X[60] b) & GF(c -> X[60] d) & GF(e -> X[60] f)') <= 3);
  // One word is left, whose period has 40 letters.
  const silence = Array.from({ length: 39 }, (_, at) => `X[${at + 1}] !m`).join(' & ');
  assert.equal(statesOf(`m & G(m -> ${silence} & X[40] m) & G(b <-> m) & G(b -> X[40](b U m))`), 40);
});

test('automata have their recorded sizes', () => {
  const sizes = RECORDED.map(([text]) => [
    text,
    ...[toParity, toBuchi].map((to) => to(formulaProperty(text), new Alphabet()).edges.length),
  ]);
  assert.deepEqual(sizes, RECORDED);
});
