import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { controller } from '../../server/src/analysis/specification/machines';
import { leastPrecisions, realizability } from '../../server/src/analysis/specification/realizability';
import { blamedStatements, gr1ByParts } from '../../server/src/analysis/specification/verdicts';
import { corpusJson, corpusPath, corpusText, needsCorpus } from '../support/corpus';
import { assertControls } from './controllers';
import { context, gameIn, isRealizableExplicitly, routesIn } from './specifications';

test('every specification is decided, with the recorded verdict and class', needsCorpus, async () => {
  for (const { file, realizable, gr1 } of corpusJson('specs', 'expected.jsonl')) {
    const game = gameIn(corpusText('specs', file));
    const { isRealizable } = await realizability(game, context());
    if (realizable !== null) assert.equal(isRealizable, realizable, file);
    const { isGr1 } = gr1ByParts(game, context());
    if (gr1 !== null) assert.equal(isGr1, gr1, file);
    if (!isGr1) assert.notDeepEqual(blamedStatements(game, context()), [], file);
    if (realizable && gr1 === false) assert.ok((await leastPrecisions(game, context()))[0].n <= 3, file);
  }
});

test('controllers meet their specifications', needsCorpus, async () => {
  const chosen =
    /^(own_|lily|amba_decomposed|collector|rw_arbiter_2|ltl2dpa[01]|lift_gr1plus|load_balancer_\d|Escalator|simple_arbiter_[236]\.)/;
  for (const { file, realizable } of corpusJson('specs', 'expected.jsonl').filter(({ file }) =>
    chosen.test(file),
  )) {
    const text = corpusText('specs', file);
    const game = gameIn(text);
    const hoa = await controller(game, context());
    if (realizable !== null) assert.equal(hoa !== undefined, realizable, file);
    if (hoa) assertControls(hoa, routesIn(text).specification);
  }
});

test('the small parity games have the winner that brute force finds', needsCorpus, async () => {
  const texts = readdirSync(corpusPath('hoa'))
    .filter((name) => name.endsWith('.ehoa'))
    .map((name) => corpusText('hoa', name))
    .filter((text) => text.length < 6000 && gameIn(text).inputs.length + gameIn(text).outputs.length <= 8);
  assert.ok(texts.length >= 8);
  for (const text of texts) {
    const { isRealizable } = await realizability(gameIn(text), context());
    assert.equal(isRealizable, isRealizableExplicitly(routesIn(text).specification), text);
  }
});
