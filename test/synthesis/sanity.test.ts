import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Play } from '../../client/src/webview/simulator/play';
import { redundant, sabotageOf, weakness } from '../../server/src/analysis/specification/sanity';
import { simulation } from '../../server/src/analysis/specification/simulation';
import { acceptedWord } from '../../server/src/automata/cycles/emptiness';
import { asAutomaton } from '../../server/src/automata/parity';
import { Budget } from '../../server/src/base/budget';
import { gamesOf } from '../../server/src/languages/models';
import { isolated } from '../../server/src/model/isolate';
import { unitsOf } from '../../server/src/model/model';
import { without } from '../../server/src/model/property';
import { specificationOf, wholeProperty } from '../../server/src/model/specification';
import { toParity } from '../../server/src/translation/translate';
import { modelOf, spectra } from '../spectra/support';
import { seeded } from '../support/generators';
import { formulaProperty } from '../support/properties';
import { findingsIn } from '../tlsf/support';
import { context, gameIn, isRealizableExplicitly, specifications } from './specifications';

const literal = (...names) => fc.constantFrom(...names.flatMap((name) => [name, `!${name}`]));
const [any, input] = [literal('a', 'b', 'x'), literal('a', 'b')];
const line = (side, own) =>
  fc.oneof(
    fc
      .tuple(fc.constantFrom('ini', 'alw', 'G', 'GF'), own, own)
      .map(([form, first, second]) => `${side} ${form} ${first} | ${second};`),
    fc.tuple(any, own).map(([first, second]) => `${side} G ${first} -> next(${second});`),
  );
const strictGames = fc
  .array(fc.oneof(line('asm', input), line('gar', any)), { minLength: 2, maxLength: 5 })
  .map((lines) => modelOf(spectra(lines.join('\n'))));
const games = fc.oneof(specifications.map(gameIn), strictGames);

test('all that is called vacuous can be left out together, and the language stays', () => {
  let count = 0;
  const property = fc.property(games, (game) => {
    const found = redundant(game, context()).map(({ index }) => index);
    const gone = unitsOf(game.statements)
      .filter(([first]) => found.includes(first))
      .flat();
    count += found.length;
    const [whole, fewer] = [
      game,
      { ...game, statements: game.statements.filter((_, index) => !gone.includes(index)) },
    ].map((model) => wholeProperty(specificationOf(model, new Budget())));
    for (const difference of found.length > 0 ? [without(whole, fewer), without(fewer, whole)] : [])
      assert.equal(acceptedWord(asAutomaton(toParity(...isolated(difference, new Budget())))), undefined);
  });
  fc.assert(property, seeded(300));
  assert.ok(count > 60, `${count}`);
});

test('weak assumptions are a minimal set that the system can make fail, and the play shows it', () => {
  const counts = { start: 0, later: 0 };
  const property = fc.property(games, (game) => {
    const specification = specificationOf(game, new Budget());
    const canForce = (indices) =>
      isRealizableExplicitly({
        ...specification,
        statements: [
          ...indices.map((index) => specification.statements[index]),
          { role: 'guarantee', property: formulaProperty('false') },
        ],
      });
    const found = weakness(game, context());
    if (!found) return;
    counts[found.opening.length > 0 ? 'later' : 'start']++;
    assert.equal(canForce(found.indices), found.opening.length === 0);
    if (found.opening.length === 0)
      for (const unit of unitsOf(game.statements).filter(([first]) => found.indices.includes(first)))
        assert.ok(!canForce(found.indices.filter((index) => !unit.includes(index))));
    const { shown, played } = sabotageOf({ model: game, statements: game.statements }, found);
    const play = new Play({
      ...simulation({ game: shown.model, played }, context()),
      opening: { moves: found.opening, goesOn: true },
    });
    assert.equal(play.simulation.user, 'environment');
    assert.notDeepEqual(
      play.loopStart === undefined ? play.steps.at(-1).broken : play.failingInLoop(play.loopStart),
      [],
    );
  });
  fc.assert(property, seeded(400));
  assert.ok(counts.start > 20 && counts.later > 0, JSON.stringify(counts));
});

test('each constraint is marked once, and definitions only where nothing else is to blame', async () => {
  const findings = async (text) => {
    const document = spectra(text);
    return (await findingsIn(document))
      .filter(({ code }) => code !== 'trap')
      .map(({ start, end, code }) => `${code} ${document.text.slice(start, end)}`);
  };
  assert.deepEqual(await findings('sys Int(0..2) i; gar alw i < 3; gar alw x; gar GF x | y; gar GF y;'), [
    'vacuous alw i < 3',
    'vacuous GF x | y',
  ]);
  assert.deepEqual(await findings('asm G x -> next(a); asm GF b; asm GF !a; gar GF y;'), [
    'not-well-separated G x -> next(a)',
    'not-well-separated GF !a',
  ]);
  const pattern = 'pattern often(p) { var boolean v; !v; G next(v) <-> p; GF v; }';
  assert.deepEqual(await findings(`${pattern} asm often(b); gar alw x <-> a; gar GF y; gar often(x);`), [
    'unrealizable alw x <-> a',
    'unrealizable often(x)',
  ]);
  assert.deepEqual(await findings('counter c (0..2) { c = 0; inc: a; } gar GF c >= 0 & y;'), [
    'unrealizable c',
  ]);
});

test('a user who plays the system sets no variable that a definition gives', () => {
  const document = spectra('counter c (0..2) { c = 0; inc: x; overflow: keep; } gar GF c = 2 & Y a;');
  const play = new Play(simulation({ game: gamesOf(document)[0].model }, context()));
  for (let step = 0; step < 4; step++)
    play.step(play.completed(play.simulation.circuit.inputs.map((name) => name === 'x')));
  const { bits } = play.chosen.find(({ name }) => name === 'c');
  assert.deepEqual(
    play.steps.map(({ signals, broken }) => [
      bits.map((bit) => Number(signals.get(bit))).join(''),
      broken.length,
    ]),
    [
      ['00', 0],
      ['10', 0],
      ['01', 0],
      ['01', 0],
    ],
  );
});
