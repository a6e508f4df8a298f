import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Play } from '../../client/src/webview/simulator/play';
import { printVcd } from '../../client/src/webview/simulator/vcd';
import { realizability } from '../../server/src/analysis/specification/realizability';
import { simulation } from '../../server/src/analysis/specification/simulation';
import { gamesOf } from '../../server/src/languages/models';
import { allLassos, seeded } from '../support/generators';
import { holdsOn } from '../support/semantics';
import { file, tlsf } from '../tlsf/support';
import { context, FAIR_ARBITER, gameIn, NAMES, routesIn, specifications } from './specifications';

const playOf = (text, more = {}) =>
  new Play(JSON.parse(JSON.stringify(simulation({ game: gameIn(text), ...more }, context()))));
const formulasOf = (text) => routesIn(text).specification.statements.map(({ property }) => property.formula);

function wordOf({ steps, loopStart }, propositions = NAMES) {
  const letters = steps.map(({ signals }) => propositions.map((name) => signals.get(name)));
  return { propositions, prefix: letters.slice(0, loopStart), cycle: letters.slice(loopStart) };
}

function randomNumbers(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

test('a closed play has the verdicts of the semantics, and the user loses it', () => {
  const moves = fc.array(fc.tuple(fc.boolean(), fc.boolean()), { minLength: 1, maxLength: 5 });
  const property = fc.property(specifications, moves, fc.nat(), (text, chosen, pick) => {
    const play = playOf(text);
    for (const move of chosen) play.step(move);
    assert.ok(play.close(pick % chosen.length));
    const formulas = formulasOf(text);
    const failing = play.failingInLoop(play.loopStart);
    assert.deepEqual(
      failing,
      [...formulas.keys()].filter((at) => !holdsOn(wordOf(play), formulas[at])),
    );
    assert.ok(play.steps.at(-1).broken.every((statement) => failing.includes(statement)));
    const fails = (role) => failing.some((at) => play.simulation.roles[at] === role);
    assert.equal(fails('assume') || !fails('guarantee'), realizability(gameIn(text), context()).isRealizable);
  });
  fc.assert(property, seeded(150));
});

test('a random run keeps assumptions that few inputs meet, and that look ahead', () => {
  const names = Array.from({ length: 24 }, (_, at) => `r${at}`);
  const oneHot = names.map(
    (name, at) =>
      `assume G(${name} -> ${['true', ...names.slice(at + 1).map((other) => `!${other}`)].join(' & ')})`,
  );
  const play = playOf(
    [
      `inputs ${names}\noutputs g`,
      ...oneHot,
      `assume G(${names.join(' | ')})`,
      'assume G(r0 -> X r1)\nassume G(r0 -> X r2)',
      'G(g <-> r3)',
    ].join('\n'),
  );
  const random = randomNumbers(7);
  for (let step = 0; step < 60; step++) play.step(play.randomMove(random));
  assert.ok(play.steps.every(({ move }) => move.filter(Boolean).length === 1 && !move[0]));
  assert.ok(new Set(play.steps.map(({ move }) => move.indexOf(true))).size > 12);
  assert.equal(play.preview(names.map((name) => name === 'r0')).isViable, false);
});

test('the goal that the controller works on moves on when it is met', () => {
  const play = playOf('inputs i\noutputs a, b\nG !(a & b)\nGF a\nGF b');
  for (let step = 0; step < 4; step++) play.step([false]);
  const pursued = play.steps.map(({ goals }) => goals.map((goal) => play.simulation.goals[goal]));
  assert.deepEqual(
    new Set(pursued.flat().map(({ statement, text }) => `${statement} ${text}`)),
    new Set(['1 a', '2 b']),
  );
  play.steps.forEach(({ signals }, step) => assert.ok(signals.get(pursued[step][0].text)));
});

test('the opening is a play that the original allows and the approximation forbids', () => {
  const stricter = FAIR_ARBITER.replace(/GF (r\d) -> GF (g\d)/g, 'G($1 -> $2)');
  const play = playOf(stricter, { original: gameIn(FAIR_ARBITER) });
  const word = wordOf(play, ['r0', 'r1', 'r2', 'g0', 'g1', 'g2']);
  assert.ok(formulasOf(FAIR_ARBITER).every((formula) => holdsOn(word, formula)));
  assert.ok(formulasOf(stricter).some((formula) => !holdsOn(word, formula)));
});

test('a statement is called broken only if no short continuation mends it', () => {
  const continuations = [1, 2].flatMap((length) => [...allLassos(NAMES, length)]);
  const property = fc.property(
    specifications,
    fc.array(fc.tuple(fc.boolean(), fc.boolean()), { minLength: 1, maxLength: 3 }),
    (text, moves) => {
      const play = playOf(text);
      for (const move of moves) play.step(move);
      const { prefix } = wordOf({ steps: play.steps, loopStart: moves.length });
      for (const formula of play.steps.at(-1).broken.map((at) => formulasOf(text)[at]))
        assert.ok(
          !continuations.some((rest) => holdsOn({ ...rest, prefix: [...prefix, ...rest.prefix] }, formula)),
        );
    },
  );
  fc.assert(property, seeded(50));
});

test('a dump has buses as vectors, and only what changes', () => {
  const [{ model }] = gamesOf(tlsf(file('ASSERT { g[0] <-> r[1]; g[1] <-> a; x; !y; }')));
  const play = new Play(simulation({ game: model }, context()));
  play.step([false, false, false, true]);
  play.step([true, false, false, true]);
  play.close(1);
  const [head, body] = printVcd(play).split('$enddefinitions $end\n');
  assert.match(head, /From time 10 on[^]*\$var wire 1 v0 a \$end\n.*\n\$var wire 2 v2 r \[1:0\] \$end/);
  assert.equal(
    body.replaceAll('\n', ' '),
    '#0 1c 0v0 0v1 b10 v2 1v3 0v4 b1 v5 #5 0c #10 1c 1v0 b11 v5 #15 0c #20 ',
  );
});
