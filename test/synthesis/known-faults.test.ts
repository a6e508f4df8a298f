// Small inputs on which other synthesis tools have gone wrong.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exported } from '../../server/src/analysis/specification/exported';
import { realizability, vacuousWin } from '../../server/src/analysis/specification/realizability';
import { isStrictlyRealizable, readSlugs } from './slugs-reader';
import { context, gameIn } from './specifications';

const slugsinOf = async (game) => (await exported({ game, format: 'slugsin', title: '' }, context())).text;

const CASES = [
  [
    'two assumptions that can only be broken together',
    'inputs i; outputs p; assume G(i -> X p); assume GF !i <-> GF p; guarantee G(p & !p)',
    true,
    'breaks-assumptions',
  ],
  ['-> binds more loosely than &&', 'inputs knock; outputs chime, lamp; G(chime -> lamp && knock)', true],
  ['its other grouping', 'inputs knock; outputs chime, lamp; G((chime -> lamp) && knock)', false],
  [
    'overlapping X assumptions',
    'inputs hail, fog, dawn; outputs horn; (X(hail | fog) & X(hail & !fog)) -> (dawn & horn)',
    false,
  ],
  [
    'acc-name contradicts Acceptance',
    `HOA: v1 Start: 0 AP: 1 "valve" controllable-AP: 0 acc-name: parity min even 2 Acceptance: 2 Fin(0) & Inf(1)
     --BODY-- State: 0 [t] 0 {0} --END--`,
    false,
  ],
  [
    'a safety guarantee under a liveness assumption',
    'inputs poll; outputs armed; GF poll -> G(armed -> X armed)',
    true,
  ],
  ['an answer in the same step, as Mealy', 'inputs call; outputs answer; GF(answer <-> call)', true],
  [
    'an answer in the same step, as Moore',
    'inputs call; outputs answer; semantics moore; GF(answer <-> call)',
    false,
  ],
  [
    'the implication is not the strict game',
    'inputs key; outputs latch; (G(latch -> X !key) & GF key) -> (G !latch & GF latch)',
    true,
    'breaks-assumptions',
  ],
  ['an unprimed assumption', 'inputs smoke; assume G !smoke; guarantee G X !smoke', true],
  [
    'an output in an initial assumption',
    'outputs pump; assume !pump; guarantee false',
    true,
    'breaks-assumptions',
  ],
  [
    'a false initial assumption',
    'inputs gust; assume gust & !gust; guarantee G gust',
    true,
    'unsatisfiable-assumptions',
  ],
  [
    'the only win blocks an assumption',
    'inputs door; outputs lock; assume GF(door & !lock); guarantee GF false',
    true,
    'breaks-assumptions',
  ],
];

for (const [name, text, isRealizable, vacuity] of CASES) {
  test(`${name}: GR(1), and ${isRealizable ? '' : 'un'}realizable, also as exported`, async () => {
    const game = gameIn(text);
    const verdict = await realizability(game, context());
    assert.deepEqual([verdict.isRealizable, verdict.isGr1], [isRealizable, true]);
    if (isRealizable) assert.equal(await vacuousWin(game, context()), vacuity);
    assert.equal(isStrictlyRealizable(readSlugs(await slugsinOf(game)), game.outputs.length), isRealizable);
  });
}

test('an equivalence is no xor', async () => {
  const slugsin = await slugsinOf(gameIn('inputs sound; outputs echo; G X(echo <-> sound)'));
  assert.match(slugsin, /\[SYS_TRANS\]\n! \^ echo' sound'\n$/);
});
