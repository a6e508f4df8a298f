import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { satisfies } from '../../server/src/ltl/truth';
import { parseLasso } from '../../server/src/languages/ltl/lasso';
import { parseFormula } from '../../server/src/languages/ltl/statement';
import { built } from '../support/built';
import { assertApproximates, automataIn, hopeless, STABLE, STABLE_HOA } from '../support/examples';
import { assertControls } from '../synthesis/controllers';
import { FAIR_ARBITER, routesIn } from '../synthesis/specifications';

const library = createRequire(__filename)(built('library.js'));
const { approximate, classify, read, realize, verify } = library;
const itemOf = (text, options?) => read(text, options).items[0];
const holds = (formula, word) => satisfies(parseLasso(word), parseFormula(formula));

test('the library exports what its page promises, and no more', () => {
  assert.deepEqual(Object.keys(library).sort(), ['approximate', 'classify', 'read', 'realize', 'verify']);
});

test('read gives problems with their places, the items that no error touches, and what it guessed', () => {
  const { language, problems, items } = read('G a\nF (b &\n;\nGF c');
  assert.equal(language, 'ltl');
  assert.deepEqual(
    [...new Set(problems.map(({ severity, code }) => `${severity} ${code}`))],
    ['error syntax'],
  );
  assert.ok(problems.every(({ line, column }) => (line === 2 || line === 3) && column >= 1));
  assert.deepEqual(
    items.map(({ kind, line }) => [kind, line]),
    [
      ['formula', 1],
      ['formula', 4],
    ],
  );
  assert.equal(itemOf(STABLE_HOA).kind, 'automaton');
  assert.equal(itemOf('G(r -> F g)', { part: '.inputs r\n.outputs g' }).kind, 'specification');
  assert.equal(itemOf('a -> b -> c').guesses.length, 1);

  const importing = 'import "lib.spectra"\nspec User\nsys boolean x;\ngar G holds(x);';
  const readFile = () => 'spec Lib\npredicate holds(boolean p): p;';
  assert.deepEqual(
    [{}, { readFile }].map((more) => read(importing, { language: 'spectra', ...more }).items.length),
    [0, 1],
  );
});

test('classify proves a no with three lassos', async () => {
  const { verdict, proof } = await classify(itemOf(STABLE));
  assert.equal(verdict, 'not-gr1');
  assert.deepEqual(
    proof.map((word) => holds(STABLE, word)),
    [false, true, false],
  );
  assert.deepEqual(await classify(itemOf('G(r -> F g)')), { verdict: 'gr1', isAsWritten: false });
});

test('approximate gives what brute force and verify confirm, or says why there is none', async () => {
  const original = itemOf(STABLE);
  for (const direction of ['under', 'over']) {
    const { text } = await approximate(original, { n: 2, direction });
    assertApproximates(automataIn(text)[0], STABLE, 2, direction);
    assert.deepEqual(await verify(original, itemOf(text), { n: 2, direction }), {
      verdict: 'holds',
      isExact: false,
    });
  }
  const { text } = await approximate(original, { n: 2, as: 'formula' });
  const { verdict, lasso } = await verify(original, itemOf(text), { n: 3 });
  assert.deepEqual([verdict, holds(STABLE, lasso), holds(text, lasso)], ['fails', true, false]);
  assert.equal((await approximate(original, { n: 2, target: 'co-safety' })).verdict, 'refused');
});

test('realize gives a controller that meets the specification', async () => {
  const { verdict, controller } = await realize(itemOf(FAIR_ARBITER), { controller: 'hoa' });
  assert.equal(verdict, 'realizable');
  assertControls(controller, routesIn(FAIR_ARBITER).specification);
  assert.match((await realize(itemOf(FAIR_ARBITER), { controller: 'aiger' })).controller, /^aag /);
  assert.equal((await realize(itemOf('inputs i\noutputs o\nG(o <-> X i)'))).verdict, 'unrealizable');
});

test('a budget or a signal gives "unknown", and wrong use throws', async () => {
  const hard = itemOf(`${hopeless()} & FG c`);
  assert.deepEqual(await approximate(hard, { n: 2, seconds: 0.05 }), {
    verdict: 'unknown',
    reason: 'the time budget of 0.05 s ran out',
  });
  assert.equal((await classify(hard, { signal: AbortSignal.abort() })).verdict, 'unknown');
  const item = itemOf(STABLE);
  for (const wrong of [
    { n: 0 },
    { n: 2, direction: 'above' },
    { n: 2, target: 'rabin' },
    { n: 2, seconds: 0 },
  ])
    await assert.rejects(approximate(item, wrong), RangeError);
  await assert.rejects(realize(item), TypeError);
  await assert.rejects(classify({ ...item }), TypeError);
  assert.throws(() => read(STABLE, { parameters: { n: 2 } }), RangeError);
});
