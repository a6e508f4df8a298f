import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { askGr1Verdict } from '../../server/src/analysis/gr1-verdict';
import { exported } from '../../server/src/analysis/specification/exported';
import { controller } from '../../server/src/analysis/specification/machines';
import { realizability } from '../../server/src/analysis/specification/realizability';
import { classify } from '../../server/src/automata/cycles/classes';
import { Budget } from '../../server/src/base/budget';
import { parseFormula } from '../../server/src/languages/ltl/statement';
import { gamesOf } from '../../server/src/languages/models';
import { satisfies } from '../../server/src/ltl/truth';
import { withSingleGuarantee } from '../../server/src/model/specification';
import { solve } from '../../server/src/synthesis/game/solve';
import { routesOf } from '../../server/src/synthesis/routes';
import { allLassos, lassos, seeded } from '../support/generators';
import { formulaProperty } from '../support/properties';
import { assertControls } from '../synthesis/controllers';
import { context, isRealizableExplicitly, wholeAutomaton } from '../synthesis/specifications';
import { afterFix, askHere, file, restoredText, tlsf, wholeFormula } from './support';

const SECTIONS = ['INITIALLY', 'PRESET', 'REQUIRE', 'ASSERT', 'ASSUME', 'GUARANTEE'];
const OTHER_NAMES = ['INITIALLY', 'PRESET', 'REQUIREMENTS', 'INVARIANTS', 'ASSUMPTIONS', 'GUARANTEES'];
const NAMES = ['a', 'b', 'x', 'y'];

const literal = fc.constantFrom(...NAMES.flatMap((name) => [name, `!${name}`]));
const filled = (...patterns) =>
  fc
    .tuple(fc.constantFrom(...patterns), fc.array(literal, { minLength: 4, maxLength: 4 }))
    .map(([pattern, picks]) => {
      const left = [...picks];
      return pattern.replace(/#/g, () => left.pop());
    });
const initial = filled('#', '# || #', '# || #', '# || X #', '# || G #');
const step = filled('# || #', '# -> X #', '(# && #) -> X (# || #)', '# -> F #', '# -> Y #', '# -> X X #');
const general = filled(
  'G F #',
  'G F (# && X #)',
  'F G #',
  'G (# -> F #)',
  'G (# || #)',
  'G F # -> G F #',
  '#',
  '# U #',
);
const specifications = fc.record({
  semantics: fc.constantFrom('Mealy', 'Moore', 'Mealy,Strict', 'Strict,Moore'),
  headings: fc.constantFrom(SECTIONS, OTHER_NAMES),
  sections: fc.tuple(
    ...[initial, initial, step, step, general, general].map((formula, at) =>
      fc.array(formula, { maxLength: at < 2 ? 1 : 2 }),
    ),
  ),
});

const textOf = ({ semantics, headings, sections }) =>
  file(
    sections
      .map((formulas, at) => `${headings[at]} { ${formulas.map((each) => `${each};`).join(' ')} }`)
      .join('\n  '),
    '',
    semantics,
  ).replace(/ [rg]\[n\];/g, '');

/** The formula of the standard, in Spot's notation. */
function defined({ semantics, sections }) {
  const [initially, preset, require, assert, assume, guarantee] = sections.map(
    (formulas) => `(${['true', ...formulas].map((each) => `(${each})`).join(' & ')})`,
  );
  return parseFormula(
    semantics.includes('Strict')
      ? `${initially} -> (${preset} & (${assert} W !${require}) & ((G ${require} & ${assume}) -> ${guarantee}))`
      : `${initially} -> (${preset} & ((G ${require} & ${assume}) -> (G ${assert} & ${guarantee})))`,
  );
}

test('the six sections mean the formula of the standard, also when exported', async () => {
  const property = fc.asyncProperty(
    specifications,
    fc.array(lassos(NAMES, 2), { minLength: 60, maxLength: 60 }),
    async (specification, words) => {
      const document = tlsf(textOf(specification));
      const exportAs = async (format) =>
        (await exported({ game: gamesOf(document)[0].model, format, title: '' }, context())).text;
      const readings = [
        wholeFormula(document),
        wholeFormula(tlsf(await exportAs('tlsf'))),
        parseFormula(await exportAs('ltl')),
      ];
      const formula = defined(specification);
      for (const word of words)
        for (const reading of readings) assert.equal(satisfies(word, reading), satisfies(word, formula));
    },
  );
  await fc.assert(property, seeded(150));
});

test('their verdicts are those of brute force on that formula', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(specifications, async (specification) => {
    const document = tlsf(textOf(specification));
    const { model } = gamesOf(document)[0];
    const plain = withSingleGuarantee({ ...model, isStrict: false }, formulaProperty(defined(specification)));
    const { isRealizable, method } = await realizability(model, context());
    const routes = routesOf(model, new Budget());
    assert.equal(solve(routes.translations.gameOf(routes.finer), new Budget()).isRealizable, isRealizable);
    assert.equal(isRealizable, isRealizableExplicitly(plain));
    const { isGr1 } = await askGr1Verdict(askHere, model);
    assert.equal(isGr1, classify(wholeAutomaton(plain)).classes.gr1);
    seen.add(`${isRealizable} ${method === 'exact'}`);

    if (isRealizable) assertControls(await controller(model, context()), plain);
    if (isGr1) return;
    const result = await afterFix(document, { n: 2 });
    assert.equal(restoredText(result), document.text);
    assert.equal((await askGr1Verdict(askHere, gamesOf(result)[0].model)).isGr1, true);
    for (const word of allLassos(NAMES, 2))
      assert.equal(
        satisfies(word, wholeFormula(result)),
        satisfies(word, plain.statements[0].property.formula),
      );
  });
  await fc.assert(property, seeded(120));
  assert.equal(seen.size, 4);
});

test('under strict semantics the system may not break an invariant in order to break an assumption', async () => {
  const main = 'REQUIRE { x -> X !a; } ASSUME { G F a; } ASSERT { !x; } GUARANTEE { G F x; }';
  const isRealizable = async (text) =>
    (await realizability(gamesOf(tlsf(text))[0].model, context())).isRealizable;
  assert.equal(await isRealizable(file(main)), true);
  assert.equal(await isRealizable(file(main, '', 'Mealy,Strict')), false);
  assert.equal(await isRealizable(file('ASSUME { !x; } GUARANTEE { false; }')), true);
  assert.equal(await isRealizable(file('PRESET { !x; } ASSUME { !x; } GUARANTEE { false; }')), false);
});
