import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { exported } from '../../server/src/analysis/specification/exported';
import { realizability } from '../../server/src/analysis/specification/realizability';
import { languageNamed } from '../../server/src/languages/list';
import { reread } from '../../server/src/languages/models';
import { lassoLength } from '../../server/src/ltl/lasso';
import { formulas, lassos, seeded } from '../support/generators';
import { holdsOn } from '../support/semantics';
import { context, gameIn, NAMES, specifications } from '../synthesis/specifications';
import { afterFix, findingsIn, restoredText } from '../tlsf/support';
import { accepts, infixText, isRealizable, modelOf, spectra, wholeOf } from './support';

const SIGNALS = ['a', 'b', 'x', 'y'];
const words = (names) =>
  fc.array(fc.oneof(lassos(names, 1), lassos(names, 3)), { minLength: 8, maxLength: 8 });
const codesIn = async (document) =>
  (await findingsIn(document)).filter(({ severity }) => severity !== 'hint').map(({ code }) => code);
const structured = (sections) =>
  languageNamed('structuredslugs').read(`[INPUT]\na\nb\n[OUTPUT]\nx\ny\n${sections}`, {});

const WRITERS = {
  Spectra: (role, formula) =>
    spectra(`${role === 'assume' ? 'asm' : 'gar'} (${infixText(formula)}); // why\r\ngar GF y;`),
  'structured slugs': (role, formula) =>
    structured(
      `[${role === 'assume' ? 'ENV' : 'SYS'}_INIT]\n(${infixText(formula, { true: 'TRUE', false: 'FALSE' })})\n[SYS_LIVENESS]\ny\n`,
    ),
};

for (const [name, write] of Object.entries(WRITERS))
  test(`a fix is plain ${name}, sound, exact on short lassos, checked and restorable`, async () => {
    let count = 0;
    const property = fc.asyncProperty(
      fc.constantFrom('assume', 'guarantee'),
      formulas(['a', 'b', 'x'], 3),
      words(SIGNALS),
      async (role, formula, sampled) => {
        const document = write(role, formula);
        if (!document.statements[0].isExtension) return;
        const fixed = await afterFix(document, { n: 2 });
        const model = modelOf(fixed);
        fc.pre(model.outputs.length <= 8);
        count++;
        assert.ok(fixed.statements.every(({ isExtension }) => !isExtension));
        assert.ok(
          !fixed.problems.some(({ code }) => code === 'tools-differ' || code === 'ambiguous-grouping'),
          fixed.text,
        );
        assert.ok(!(await codesIn(fixed)).some((code) => /claim|gr1/.test(code)), fixed.text);
        assert.equal(restoredText(fixed), document.text);
        for (const word of sampled) {
          const [holds, isLive] = [holdsOn(word, formula), word.cycle.some((letter) => letter[3])];
          const expected = role === 'assume' ? !holds || isLive : holds && isLive;
          if (!expected || lassoLength(word) <= 2 || fixed.text.includes('precision: exact'))
            assert.equal(accepts(model, word), expected, fixed.text);
        }
      },
    );
    await fc.assert(property, seeded(80));
    assert.ok(count > 30, `${count}`);
  });

const ARBITER =
  'env boolean[2] ask; sys boolean[2] give; gar alw !(give[0] & give[1]); gar alw forall i in Int(0..1) . give[i] -> ask[i];\n';

test('parameters and quantifiers become a pattern, at the least realizable n', async () => {
  for (const constraint of [
    'gar fair{Int(0..1) i}: GF ask[i] -> GF give[i];',
    'gar forall i in Int(0..1) . GF ask[i] -> GF give[i];',
  ]) {
    const document = spectra(ARBITER + constraint);
    const [warning, ...others] = (await findingsIn(document)).filter(
      ({ severity }) => severity === 'warning',
    );
    assert.deepEqual(
      [warning.message, others],
      ['not GR(1); 3-color approximation available for n=2 (realizable)', []],
    );
    const fixed = await afterFix(document);
    assert.match(fixed.text, /\/\/ precision: under 2\ngar .*_monitor\(ask\[.*\);\npattern /);
    assert.deepEqual(
      [isRealizable(fixed), await codesIn(fixed), restoredText(fixed)],
      [true, [], document.text],
    );
    assert.deepEqual(await codesIn(await afterFix(document, { n: 1 })), ['lost-realizability']);
  }
});

test('a lone condition of GR(1) gets an exact monitor, which no other justice may join', async () => {
  for (const formula of ['FG x', 'GF a -> GF x']) {
    const document = spectra(`gar ${formula};`);
    assert.deepEqual(await codesIn(document), ['gr1-rewrite']);
    const fixed = await afterFix(document);
    assert.match(fixed.text, /precision: exact\n[^]*\nasm GF /);
    assert.deepEqual([await codesIn(fixed), restoredText(fixed)], [[], document.text]);
    fc.assert(
      fc.property(
        lassos(SIGNALS),
        (word) => accepts(modelOf(fixed), word) === holdsOn(word, document.statements[0].formula),
      ),
      seeded(50),
    );
    const end = fixed.text.length;
    assert.ok(
      (await codesIn(reread(fixed, [{ start: end, end, text: '\ngar GF y;' }]))).includes('broken-claim'),
    );
  }
});

test('an edited monitor is caught, and conditions with next and values keep their text', async () => {
  const fixed = await afterFix(
    spectra('sys {UP, DOWN} motor; gar FG (next(motor) = motor | Y a); gar GF x;'),
    { n: 2 },
  );
  assert.match(fixed.text, /G \w+ = 0 & \(next\(motor\) = motor \| Y a\) -> /);
  assert.deepEqual(await codesIn(fixed), []);
  const messageAfter = async (pattern, text) => {
    const { index, 0: found } = pattern.exec(fixed.text);
    return (await findingsIn(reread(fixed, [{ start: index, end: index + found.length, text }]))).find(
      ({ code }) => code === 'broken-claim',
    ).message;
  };
  assert.match(await messageAfter(/under 2/, 'under 3'), /rejects a 3-lasso.*motor = (UP|DOWN)/);
  assert.match(await messageAfter(/gar GF \w+_state[^;]*/, 'gar GF next_state >= 0'), /is not .* it accepts/);
  assert.match(await messageAfter(/ {2}G \w+ = 0 .*/, ''), /exactly one next state/);
});

for (const format of ['spectra', 'structuredslugs', 'slugsin'])
  test(`an export as ${format} reads back with the same verdict and, under Mealy semantics, the same language`, async () => {
    let count = 0;
    const property = fc.asyncProperty(specifications, words(NAMES), async (text, sampled) => {
      const game = gameIn(text);
      const written = await exported({ game, format, title: 'a title' }, context());
      if (!written) return;
      const document = languageNamed(format).read(written.text, {});
      const model = modelOf(document);
      assert.deepEqual(
        document.problems.filter(({ severity }) => severity === 'warning'),
        [],
      );
      assert.ok(document.statements.every(({ isExtension }) => !isExtension));
      assert.equal(isRealizable(document), realizability(game, context()).isRealizable);
      if (game.semantics === 'moore' || model.outputs.length > 8) return;
      count++;
      for (const word of sampled)
        assert.equal(accepts(model, word), holdsOn(word, wholeOf(game)), written.text);
    });
    await fc.assert(property, seeded(70));
    assert.ok(count > 10, `${count}`);
  });

test('Spectra keeps its types and its language through an export, and every other format its verdict', async () => {
  for (const [goal, expected] of [
    ['floor = 5', true],
    ['floor = 5 & motor = ^keep & a', false],
  ]) {
    const document =
      spectra(`sys {UP, DOWN, ^keep} motor; sys Int(2..6) floor; asm GF a; asm alw !b; gar ini floor = 2; gar G motor = UP <-> next(floor) = floor + 1;
      gar G motor != UP -> next(floor) <= floor; gar alw a -> motor = UP | floor = 6; gar GF ${goal};`);
    const game = modelOf(document);
    assert.equal(isRealizable(document), expected);
    const textAs = async (format) => (await exported({ game, format, title: '' }, context())).text;
    for (const format of ['spectra', 'structuredslugs', 'slugsin', 'tlsf'])
      assert.equal(isRealizable(languageNamed(format).read(await textAs(format), {})), expected, format);
    const again = modelOf(languageNamed('spectra').read(await textAs('spectra'), {}));
    assert.deepEqual(again.variables, game.variables);
    fc.assert(
      fc.property(
        lassos([...game.inputs, ...game.outputs], 2),
        (word) => holdsOn(word, wholeOf(again)) === holdsOn(word, wholeOf(game)),
      ),
      seeded(300),
    );
  }
});
