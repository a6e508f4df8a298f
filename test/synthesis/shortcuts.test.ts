import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Budget } from '../../server/src/base/budget';
import { printHoa } from '../../server/src/languages/hoa/print';
import { printFormula } from '../../server/src/languages/ltl/print';
import { binary, junction, unary } from '../../server/src/ltl/formula';
import { satisfies } from '../../server/src/ltl/truth';
import { controllerOf } from '../../server/src/synthesis/controller';
import { asDelayedResponse, distributed, horizons } from '../../server/src/synthesis/form/split';
import { decide } from '../../server/src/synthesis/realize';
import { winsByMirroring, withoutUnateSignals } from '../../server/src/synthesis/shortcuts';
import { formulas, lassos, seeded } from '../support/generators';
import { formulaProperty } from '../support/properties';
import { assertControls } from './controllers';
import { isRealizableExplicitly, routesIn, specifications } from './specifications';

const upTo = (count, part) => Array.from({ length: count }, (_, at) => part(at));

test('a win by mirroring is a win by brute force', () => {
  const texts = fc
    .tuple(
      fc.constantFrom('mealy', 'moore'),
      fc.oneof(formulas(['i', 'j'], 3), formulas(['i', 'j'], 3), formulas(['i', 'o'], 2)).map(printFormula),
      fc.constantFrom('<->', 'xor'),
      fc.constantFrom('GF', 'FG'),
      fc.constantFrom('o', '!o', '(o xor i)', '(o & i)', '(o | p)', 'X o'),
      fc.constantFrom('true', 'G(o -> p)', 'G(i -> o)', 'G(p <-> j)', 'G(o -> X o)', 'GF p'),
    )
    .map(
      ([semantics, watched, operator, limit, body, other]) =>
        `inputs i, j\noutputs o, p\nsemantics ${semantics}\nguarantee (${watched}) ${operator} ${limit} ${body}\nguarantee ${other}`,
    );
  const seen = { won: 0, lost: 0 };
  const property = fc.property(texts, (text) => {
    const { specification } = routesIn(text);
    const [isWon, isRealizable] = [
      winsByMirroring(specification, new Budget()),
      isRealizableExplicitly(specification),
    ];
    assert.ok(isRealizable || !isWon);
    seen.won += Number(isWon);
    seen.lost += Number(!isRealizable);
  });
  fc.assert(property, seeded(400));
  assert.ok(seen.won > 20 && seen.lost > 20, JSON.stringify(seen));
});

test('fixing the signals of one polarity keeps the verdict', () => {
  const verdicts = { true: 0, false: 0 };
  const property = fc.property(specifications, (text) => {
    const { specification } = routesIn(text);
    const simpler = withoutUnateSignals(specification, new Budget());
    if (!simpler) return;
    const expected = isRealizableExplicitly(specification);
    assert.equal(isRealizableExplicitly(simpler), expected);
    verdicts[expected]++;
  });
  fc.assert(property, seeded(200));
  assert.ok(verdicts.true > 20 && verdicts.false > 20, JSON.stringify(verdicts));
});

test('a verdict without a strategy still leads to a controller', () => {
  const routes = routesIn('inputs i, j\noutputs o\nguarantee (i U j) <-> GF o');
  const controller = controllerOf(routes, { method: 'mirroring', isRealizable: true });
  assertControls(printHoa(controller, { controllable: ['o'] }), routes.specification);
});

test('specifications whose plain monitors are exponential are decided in few steps', () => {
  const names = upTo(24, (at) => `i${at}`);
  const verdictOn = (guarantee) => {
    const routes = routesIn(`inputs ${names.join(', ')}\noutputs o, p\n${guarantee}`);
    const verdict = routes.translations.budget.attempt({ steps: 5_000_000 }, () => decide(routes));
    return verdict && [verdict.isRealizable, verdict.method];
  };
  const chain = names.reduce((left, right) => `(${left}) U ${right}`);
  assert.deepEqual(verdictOn(`guarantee (${chain}) <-> GF o`), [true, 'mirroring']);
  assert.deepEqual(verdictOn(`guarantee (${chain}) | G(o & X !o)`), [false, 'unate']);
  const eventually = names.slice(0, 10).map((name) => `F ${name}`);
  assert.equal(verdictOn(`guarantee G(F o -> ${eventually.join(' & ')})\nguarantee GF o`)[0], false);
  const delays = upTo(30, (at) => `guarantee G(i0 & p -> X[${at + 2}] ${at % 2 ? 'o' : '!o'})`);
  assert.deepEqual(verdictOn(delays.join('\n')), [true, 'exact']);
});

test('a distributed formula, and a delayed response, mean what the formula does', () => {
  const names = ['a', 'b', 'c'];
  const part = fc
    .tuple(fc.constantFrom('F', 'G', 'F', 'G', 'X', 'not'), formulas(names, 1))
    .map(([op, operand]) => unary(op, operand));
  const several = (op, operand) =>
    fc.array(operand, { minLength: 1, maxLength: 3 }).map((all) => junction(op, all));
  const mixed = several('or', fc.oneof(part, part, part, several('and', part), formulas(names, 1)));
  const wide = fc.oneof(
    mixed.map((body) => unary('G', body)),
    fc.tuple(fc.constantFrom('U', 'W'), several('and', part), mixed).map((parts) => binary(...parts)),
  );
  const seen = { and: 0, or: 0 };
  const property = fc.property(
    wide,
    fc.array(lassos(names), { minLength: 20, maxLength: 20 }),
    (formula, words) => {
      const pieces = distributed(formula, horizons());
      if (!pieces) return;
      seen[pieces.op]++;
      for (const word of words) assert.equal(satisfies(word, pieces), satisfies(word, formula));
    },
  );
  fc.assert(property, seeded(1000));
  assert.ok(seen.and > 50 && seen.or > 50, JSON.stringify(seen));

  const read = (text) => {
    const found = asDelayedResponse(formulaProperty(text).formula, horizons());
    return found && [printFormula(found.trigger), found.delay, printFormula(found.response)];
  };
  assert.deepEqual(read('a -> (b | !X X c)'), ['a & !b', 2, '!c']);
  for (const text of ['a -> X(b | X c)', 'X a -> X X b', 'a -> X F b']) assert.equal(read(text), undefined);
});
