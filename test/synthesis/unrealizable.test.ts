import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { conflict, realizability } from '../../server/src/analysis/specification/realizability';
import { repair, story } from '../../server/src/analysis/specification/stories';
import { printFormula } from '../../server/src/languages/notation';
import { unpackFormula } from '../../server/src/model/packed';
import { withGuarantees } from '../../server/src/synthesis/explain';
import { formulaOfFact } from '../../server/src/synthesis/unrealizable/facts';
import { seeded } from '../support/generators';
import { formulaProperty } from '../support/properties';
import { parseDocument } from '../support/reading';
import { holdsOn } from '../support/semantics';
import { file, findingsIn, tlsf } from '../tlsf/support';
import { context, gameIn, isRealizableExplicitly, routesIn, specifications } from './specifications';

test('a story is true of a real play, and a further assumption can be kept and makes the game realizable', async () => {
  const counts = { stories: 0, proven: 0, repairs: 0 };
  const property = fc.asyncProperty(specifications, async (text) => {
    const game = gameIn(text);
    if (realizability(game, context()).isRealizable) return;
    const { indices } = await conflict(game, context());
    const narrowed = withGuarantees(routesIn(text).specification, indices);
    const told = story(withGuarantees(game, indices), context());
    counts.stories++;
    narrowed.statements.forEach(({ property: { formula } }, at) =>
      assert.equal(holdsOn(told.play, formula), at !== told.broken),
    );
    const facts = [...told.environment, ...told.system].map(formulaOfFact);
    assert.ok(facts.every((fact) => holdsOn(told.play, fact)));
    if (told.isProven) {
      counts.proven++;
      // A system that sets everything wins exactly if some word meets all its guarantees.
      const properties = [...narrowed.statements.map((each) => each.property), ...facts.map(formulaProperty)];
      const statements = properties.map((each) => ({ role: 'guarantee', property: each }));
      assert.ok(
        !isRealizableExplicitly({
          inputs: [],
          outputs: [...game.inputs, ...game.outputs],
          semantics: 'mealy',
          statements,
        }),
      );
    }

    const assumption = repair({ game, indices, story: told }, context());
    if (!assumption) return;
    counts.repairs++;
    const mended = `${text}\nassume ${printFormula(unpackFormula(assumption))}`;
    assert.ok(isRealizableExplicitly(routesIn(mended).specification));
    assert.ok(!isRealizableExplicitly(routesIn(`${mended}\nguarantee false`).specification));
  });
  await fc.assert(property, seeded(200));
  assert.ok(counts.proven > 0.8 * counts.stories && counts.repairs > 20, JSON.stringify(counts));
});

const storyIn = async (document) =>
  (await findingsIn(document))
    .find(({ code }) => code === 'unrealizable')
    .message.replace(/^unrealizable: [^:]*: /, '');

test('the diagnostic tells the story in the words of the file', async () => {
  for (const [statements, expected] of [
    [
      'G(give -> pay)\nGF(give | !ask)',
      'the environment keeps `ask` on and `pay` off; then line 4 can never hold again while line 3 holds',
    ],
    [
      'G(give <-> X ask)',
      /^if the system turns `give` o\w+ in step 1, the environment turns `ask` o\w+ in step 2; then line 3 cannot hold$/,
    ],
    ['G give\nF !give', 'whatever the environment does, line 4 cannot hold while line 3 holds'],
  ]) {
    const told = await storyIn(
      parseDocument(`inputs ask, pay\noutputs give\n${statements}`, { language: 'ltl' }),
    );
    if (typeof expected === 'string') assert.equal(told, expected);
    else assert.match(told, expected);
  }
  const levels = file('GUARANTEE { G F (water == HIGH || r[1]); }', 'enum level = LOW: 0 HIGH: 1;').replace(
    'a; b;',
    'level water;',
  );
  assert.match(
    await storyIn(tlsf(levels)),
    /keeps `water` at LOW and `r\[1\]` off; then line 11 can never hold again/,
  );
});
