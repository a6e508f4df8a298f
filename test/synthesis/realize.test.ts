import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { conflict, leastPrecisions, vacuousWin } from '../../server/src/analysis/specification/realizability';
import { classify } from '../../server/src/automata/cycles/classes';
import { Budget } from '../../server/src/base/budget';
import { printHoa } from '../../server/src/languages/hoa/print';
import { satisfies } from '../../server/src/ltl/truth';
import { controller } from '../../server/src/analysis/specification/machines';
import { controllerOf } from '../../server/src/synthesis/controller';
import { symbolicChain } from '../../server/src/synthesis/game/chains';
import { solve } from '../../server/src/synthesis/game/solve';
import { decide, realizableRoute } from '../../server/src/synthesis/realize';
import { wholeVerdict } from '../../server/src/synthesis/verdict';
import { allLassos, lassos, seeded } from '../support/generators';
import { parityAccepts } from '../support/oracle';
import { assertControls } from './controllers';
import { formMachine } from './explicit-game';
import {
  context,
  gameIn,
  isRealizableExplicitly,
  NAMES,
  routesIn,
  specifications,
  wholeAutomaton,
} from './specifications';

const isSatisfied = ({ statements }, lasso) => {
  const hold = (role) =>
    statements.every((each) => each.role !== role || satisfies(lasso, each.property.formula));
  return !hold('assume') || hold('guarantee');
};

function formAccepts(form, { propositions, prefix, cycle }) {
  const machine = formMachine(form);
  const letters = [...prefix, ...cycle].map((letter) =>
    Object.fromEntries(propositions.map((name, at) => [name, letter[at]])),
  );
  const [visited, priorities] = [[], []];
  for (let state = machine.start, at = 0; ; at = at + 1 < letters.length ? at + 1 : prefix.length) {
    const key = JSON.stringify([state, at]);
    if (visited.includes(key)) return Math.max(...priorities.slice(visited.indexOf(key))) % 2 === 0;
    const move = machine.step(state, letters[at]);
    visited.push(key);
    priorities.push(move.priority);
    state = move.state;
  }
}

test("a specification's GR(1) form has its language, and its class is that of its automaton", () => {
  const seen = { plain: 0, product: 0, notGr1: 0 };
  const property = fc.property(
    specifications,
    fc.array(lassos(NAMES, 3), { minLength: 25, maxLength: 25 }),
    (text, words) => {
      const routes = routesIn(text);
      const { specification, translations } = routes;
      const whole = wholeAutomaton(specification);
      const verdict = wholeVerdict(routes);
      assert.equal(verdict.isGr1, classify(whole).classes.gr1);
      const chain = symbolicChain(translations.gameOf(routes.finer), new Budget());
      assert.deepEqual(
        chain?.map((lasso) => isSatisfied(specification, lasso)),
        verdict.isGr1 ? undefined : [false, true, false],
      );
      if (!verdict.isGr1) {
        seen.notGr1++;
        return assert.deepEqual(
          verdict.proof.map((lasso) => isSatisfied(specification, lasso)),
          [false, true, false],
        );
      }
      const plain = routes.plainForm(Infinity);
      seen[plain ? 'plain' : 'product']++;
      const form = plain ?? translations.formOfAutomaton(specification, whole);
      for (const word of words) assert.equal(formAccepts(form, word), isSatisfied(specification, word));
    },
  );
  fc.assert(property, seeded(200));
  assert.ok(
    Object.values(seen).every((count) => count >= 3),
    JSON.stringify(seen),
  );
});

test('verdicts agree with brute force, and controllers meet the specification', async () => {
  const verdicts = { true: 0, false: 0 };
  const property = fc.asyncProperty(specifications, async (text) => {
    const routes = routesIn(text);
    const { isRealizable } = await decide(routes);
    assert.equal(isRealizable, isRealizableExplicitly(routes.specification));
    verdicts[isRealizable]++;
    const solution = solve(routes.translations.gameOf(routes.finer), new Budget());
    assert.equal(solution.isRealizable, isRealizable);
    if (!isRealizable) return;
    assertControls(await controller(gameIn(text), context()), routes.specification);
    assertControls(
      printHoa(controllerOf(routes, { method: 'symbolic', solution }), {}),
      routes.specification,
    );
  });
  await fc.assert(property, seeded(200));
  assert.ok(verdicts.true > 40 && verdicts.false > 40, JSON.stringify(verdicts));
});

test('each route approximates from its side, precisely, and some n decides what is not GR(1)', async () => {
  const notGr1 = specifications.filter((text) => !wholeVerdict(routesIn(text)).isGr1);
  const property = fc.asyncProperty(
    notGr1,
    fc.array(lassos(NAMES, 3), { minLength: 15, maxLength: 15 }),
    async (text, words) => {
      const routes = routesIn(text);
      for (const route of ['statements', 'conjuncts', 'formulas', 'whole']) {
        for (const direction of ['under', 'over']) {
          const automaton = wholeAutomaton(await routes.approximated(route, direction, 1, Infinity));
          assert.ok(classify(automaton).classes.gr1);
          const agreesOn = (word) =>
            parityAccepts(automaton, word) === isSatisfied(routes.specification, word);
          assert.ok([...allLassos(NAMES, 1)].every(agreesOn));
          assert.ok(
            words.every(
              (word) => agreesOn(word) || parityAccepts(automaton, word) === (direction === 'over'),
            ),
          );
        }
      }
      if (!isRealizableExplicitly(routes.specification)) {
        return assert.equal(
          await realizableRoute(routes, ['statements', 'formulas', 'whole'], 2, Infinity),
          undefined,
        );
      }
      const [{ route, n }] = await leastPrecisions(gameIn(text), context());
      const isRealizableAt = async (k) =>
        isRealizableExplicitly(await routes.approximated(route, 'under', k, Infinity));
      assert.ok(await isRealizableAt(n));
      assert.ok(n === 1 || !(await isRealizableAt(n - 1)));
    },
  );
  await fc.assert(property, seeded(15));
});

test('an implication that is too large for an automaton is approximated inside, each part from its side', async () => {
  const routes = routesIn('inputs i, j; outputs o, p; G(o | p); (FG i & (FG j -> GF o)) -> (FG p & GF o)');
  const [, { property }] = routes.specification.statements;
  const { translations } = routes;
  const isBuchi = translations.isBuchi.bind(translations);
  translations.isBuchi = (each, effort) => (each === property ? undefined : isBuchi(each, effort));
  for (const direction of ['under', 'over']) {
    const automaton = wholeAutomaton(await routes.approximated('conjuncts', direction, 1, Infinity));
    assert.ok(classify(automaton).classes.gr1);
    const differences = (length) =>
      [...allLassos(NAMES, length)].filter(
        (word) => parityAccepts(automaton, word) !== isSatisfied(routes.specification, word),
      );
    assert.deepEqual(differences(1), []);
    const sides = differences(2).map((word) => parityAccepts(automaton, word));
    assert.deepEqual([...new Set(sides)], [direction === 'over']);
  }
});

test('a conflict is unrealizable, and realizable without any one of its guarantees', async () => {
  const unrealizable = fc
    .tuple(specifications, specifications)
    .map(([first, second]) =>
      [first, ...second.split('\n').filter((line) => line.startsWith('guarantee'))].join('\n'),
    );
  const property = fc.asyncProperty(unrealizable, async (text) => {
    const routes = routesIn(text);
    fc.pre(!(await decide(routes)).isRealizable);
    const { specification } = routes;
    const { indices, isMinimal } = await conflict(gameIn(text), context());
    const isRealizableWith = (kept) => {
      const statements = specification.statements.filter(
        ({ role }, at) => role === 'assume' || kept.includes(at),
      );
      return isRealizableExplicitly({ ...specification, statements });
    };
    assert.ok(isMinimal && !isRealizableWith(indices));
    for (const dropped of indices) assert.ok(isRealizableWith(indices.filter((index) => index !== dropped)));
  });
  await fc.assert(property, seeded(40));
});

test('a win is vacuous only if no winning strategy lets the assumptions hold', async () => {
  const cases = [
    ['assume GF i; guarantee GF(i & o)', undefined],
    ['assume GF(i & !o); guarantee GF o', undefined],
    ['assume GF(i & !o); guarantee FG o', 'breaks-assumptions'],
    // Some words satisfy both sides, but a system that tries would have to guess the next input.
    ['assume GF !o; guarantee G(!o -> X i)', undefined],
    ['assume G !o; guarantee G(p <-> X i)', undefined],
    ['assume !o; guarantee p <-> X i', 'breaks-assumptions'],
    ['assume !o; guarantee p <-> i', undefined],
    ['semantics moore; assume !o; guarantee p <-> i', 'breaks-assumptions'],
    ['assume GF !o; guarantee GF i -> FG o', undefined],
    ['assume GF i; assume G !i; guarantee false', 'unsatisfiable-assumptions'],
    ['assume GF i; assume FG !i; guarantee G o', 'unsatisfiable-assumptions'],
    ['assume FG !o; guarantee GF o', 'breaks-assumptions'],
    ['assume FG i; guarantee GF(o & i)', undefined],
    ['guarantee (F i & G !i) -> G o', 'unsatisfiable-assumptions'],
  ];
  for (const [text, expected] of cases) {
    assert.equal(await vacuousWin(gameIn(`inputs i; outputs o, p; ${text}`), context()), expected, text);
  }
});

test('a large arbiter needs no product, whether it is GR(1) or not', async () => {
  const clients = [...Array(20).keys()];
  const arbiter = (serves) =>
    [
      `inputs ${clients.map((k) => `r${k}`)}; outputs ${clients.map((k) => `g${k}`)}`,
      ...clients.map(
        (k) =>
          `guarantee G(g${k} -> ${clients.map((other) => (other === k ? 'true' : `!g${other}`)).join(' & ')})`,
      ),
      ...clients.map((k) => `guarantee ${serves(`r${k}`, `g${k}`)}`),
    ].join('\n');
  const responsive = await decide(routesIn(arbiter((request, grant) => `G(${request} -> F ${grant})`)));
  assert.deepEqual([responsive.method, responsive.isRealizable], ['exact', true]);

  const fair = routesIn(arbiter((request, grant) => `GF ${request} -> GF ${grant}`));
  const { proof } = wholeVerdict(fair);
  assert.deepEqual(
    proof.map((lasso) => isSatisfied(fair.specification, lasso)),
    [false, true, false],
  );
});

test('a long delay becomes a chain of latches', async () => {
  const verdict = async (text) =>
    (await decide(routesIn(`inputs i; outputs o; guarantee ${text}`))).isRealizable;
  assert.equal(await verdict('G(i <-> X[40] o)'), true);
  assert.equal(await verdict('G(o <-> X[12] i)'), false);
  assert.equal(await verdict('X[200] i <-> X[201] o'), true);
});
