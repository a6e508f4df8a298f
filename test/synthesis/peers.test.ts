import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { exported } from '../../server/src/analysis/specification/exported';
import { leastPrecisions, realizability } from '../../server/src/analysis/specification/realizability';
import { folderWith } from '../support/built';
import { seeded } from '../support/generators';
import { ltlsynt, needs, slugs } from '../support/peers';
import { context, gameIn, specifications } from './specifications';

test('ltlsynt has our verdict on random specifications', needs('ltlsynt'), async () => {
  const property = fc.asyncProperty(specifications, async (text) => {
    const game = gameIn(text);
    const { isRealizable } = await realizability(game, context());
    // Its decomposition takes some specifications that are won by breaking an assumption for unrealizable.
    const theirs = ltlsynt(game, 60, ['--decompose=no']);
    // It gives no verdict past its limit on acceptance sets.
    fc.pre(theirs !== undefined);
    assert.equal(isRealizable, theirs);
  });
  await fc.assert(property, seeded(100));
});

test('slugs has our verdict on their exports', needs('slugs'), async () => {
  const path = join(folderWith({}), 'game.slugsin');
  const property = fc.asyncProperty(specifications, async (text) => {
    const game = gameIn(text);
    const { isRealizable, isGr1 } = await realizability(game, context());
    const n = isGr1 ? undefined : isRealizable ? (await leastPrecisions(game, context()))[0].n : 2;
    writeFileSync(path, (await exported({ game, format: 'slugsin', n, title: '' }, context())).text);
    assert.equal(slugs(path), isRealizable);
  });
  await fc.assert(property, seeded(40));
});
