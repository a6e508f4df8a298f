import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import fc from 'fast-check';
import {
  circuit,
  controller,
  counterStrategy,
  machineFault,
} from '../../server/src/analysis/specification/machines';
import { realizability, vacuousWin } from '../../server/src/analysis/specification/realizability';
import { combine } from '../../server/src/automata/acceptance';
import { Budget } from '../../server/src/base/budget';
import { printAiger } from '../../server/src/languages/notation';
import { variablesIn } from '../../server/src/model/model';
import { hasRunWith } from '../../server/src/synthesis/check/model-check';
import { circuitOf, winnerOf } from '../../server/src/synthesis/circuit/synthesize';
import { dualForm } from '../../server/src/synthesis/form/dual';
import { solve, upToMainGame } from '../../server/src/synthesis/game/solve';
import { strategyOf } from '../../server/src/synthesis/game/strategy';
import { wonByTurns } from '../../server/src/synthesis/game/turns';
import { AigBuilder } from '../../server/src/boolean/aig/builder';
import { Workspace } from '../../server/src/boolean/workspace';
import { formulas, lassos, seeded } from '../support/generators';
import { formulaProperty } from '../support/properties';
import { holdsOn } from '../support/semantics';
import { alwaysGets, parseAiger, withOneGateFlipped } from './circuits';
import { gameMachine } from './explicit-game';
import { gameForms } from './random-forms';
import { context, FAIR_ARBITER, gameIn, meaningOf, routesIn, specifications } from './specifications';

const { tidy } = Workspace.prototype;
const parsed = (aig, signature) => parseAiger(printAiger(aig, variablesIn(signature)));
const wins = (text, isSystem, specification) =>
  alwaysGets(
    isSystem,
    parseAiger(text),
    meaningOf(specification),
    (specification.semantics === 'moore') === isSystem,
  );

test('exactly one player wins a game, and its circuit does, however often BDDs are collected', () => {
  const verdicts = { true: 0, false: 0 };
  const property = fc.property(gameForms, fc.boolean(), (form, isShort) => {
    const budget = new Budget();
    // A BDD that is not held shows only if it is collected.
    if (isShort)
      mock.method(Workspace.prototype, 'tidy', function (...held) {
        this.nextCollection = 0;
        return tidy.apply(this, held);
      });
    const [own, dual] = [form, dualForm(form)].map((each) => solve(each, budget));
    assert.notEqual(own.isRealizable, dual.isRealizable);
    verdicts[own.isRealizable]++;
    const aig = circuitOf(strategyOf(own.isRealizable ? own : dual), budget);
    mock.restoreAll();
    assert.ok(
      alwaysGets(
        own.isRealizable,
        parsed(aig, form),
        gameMachine(form),
        (form.semantics === 'moore') === own.isRealizable,
      ),
    );
  });
  fc.assert(property, seeded(120));
  assert.ok(verdicts.true > 10 && verdicts.false > 10, JSON.stringify(verdicts));
});

test('where serving requests in turn wins, so does the circuit with the queue', () => {
  const set = (kind) => fc.nat(3).map((index) => ({ kind, set: index }));
  const pair = fc.tuple(set('fin'), set('inf')).map((operands) => combine('or', operands));
  const streettForms = fc
    .tuple(gameForms, fc.array(pair, { minLength: 1, maxLength: 3 }))
    .map(([form, pairs]) => ({
      ...form,
      guarantees: { ...form.guarantees, liveness: combine('and', pairs) },
    }));
  const verdicts = { true: 0, false: 0 };
  const property = fc.property(fc.oneof(gameForms, streettForms), (form) => {
    const games = upToMainGame(form, new Budget());
    const main = wonByTurns(games.main);
    verdicts[main !== undefined]++;
    if (!main) return;
    const aig = circuitOf(strategyOf({ ...games, main }), new Budget());
    assert.ok(alwaysGets(true, parsed(aig, form), gameMachine(form), form.semantics === 'moore'));
  });
  fc.assert(property, seeded(150));
  assert.ok(verdicts.true > 20 && verdicts.false > 20, JSON.stringify(verdicts));

  // No memoryless choice serves three clients.
  const { translations, finer, specification } = routesIn(FAIR_ARBITER);
  const games = upToMainGame(translations.gameOf(finer), new Budget());
  const aig = circuitOf(strategyOf({ ...games, main: wonByTurns(games.main) }), new Budget());
  assert.ok(wins(printAiger(aig, variablesIn(specification)), true, specification));
});

test('a specification gets a controller or a counter-strategy, which wins and passes the check in each format', () => {
  const verdicts = { true: 0, false: 0 };
  const property = fc.property(specifications, (source) => {
    const game = gameIn(source);
    const { isRealizable } = realizability(game, context());
    verdicts[isRealizable]++;
    const { player, text } = circuit({ game, format: 'aiger' }, context());
    assert.equal(player, isRealizable ? 'system' : 'environment');
    assert.ok(wins(text, isRealizable, routesIn(source).specification));
    const [own, other] = (isRealizable ? [controller, counterStrategy] : [counterStrategy, controller]).map(
      (make) => make(game, context()),
    );
    assert.equal(other, undefined);
    const texts = { aiger: text, verilog: circuit({ game, format: 'verilog' }, context()).text, hoa: own };
    for (const [format, each] of Object.entries(texts))
      assert.equal(machineFault({ game, player, format, text: each }, context()), null);
  });
  fc.assert(property, seeded(120));
  assert.ok(verdicts.true > 20 && verdicts.false > 20, JSON.stringify(verdicts));
});

test('the circuit of a realizable approximation, or against an unrealizable one, wins the original', () => {
  let count = 0;
  const property = fc.property(specifications, fc.constantFrom('under', 'over'), (source, method) => {
    const routes = routesIn(source);
    const solution = routes.formulas.solutionAt(method, 2);
    const isRealizable = method === 'under';
    if (solution?.isRealizable !== isRealizable) return;
    count++;
    const { circuit: aig } = winnerOf(routes, { method, isRealizable, route: 'formulas', n: 2, solution });
    assert.ok(wins(printAiger(aig, variablesIn(routes.specification)), isRealizable, routes.specification));
  });
  fc.assert(property, seeded(150));
  assert.ok(count > 10, `${count}`);
});

test('the model checker judges a circuit that plays one word as the semantics does', () => {
  const names = ['a', 'b', 'c'];
  const property = fc.property(formulas(names, 4, true), lassos(names, 3), (formula, word) => {
    const letters = [...word.prefix, ...word.cycle];
    const builder = new AigBuilder();
    const latches = letters.map(() => builder.latch());
    const started = builder.latch();
    builder.connect(started, 1);
    const at = latches.with(0, builder.or(latches[0], started ^ 1));
    latches.forEach((latch, index) =>
      builder.connect(latch, builder.or(at[index - 1] ?? 0, index === word.prefix.length ? at.at(-1) : 0)),
    );
    const aig = builder.finish(
      names.map((name, bit) => ({ name, wire: builder.any(at.filter((_, index) => letters[index][bit])) })),
    );
    assert.equal(hasRunWith(formulaProperty(formula), aig, new Budget()), holdsOn(word, formula));
  });
  fc.assert(property, seeded(1000));
});

test('the check catches a circuit with one gate flipped exactly where brute force does', () => {
  const check = (source) => {
    const game = gameIn(source);
    const { player, text } = circuit({ game, format: 'aiger' }, context());
    return withOneGateFlipped(text).map((flipped) => {
      const fault = machineFault({ game, player, format: 'aiger', text: flipped }, context());
      assert.equal(
        fault === null,
        wins(flipped, player === 'system', routesIn(source).specification),
        flipped,
      );
      return fault;
    });
  };
  assert.ok(check(FAIR_ARBITER).includes('it has a run that violates the specification'));
  fc.assert(
    fc.property(specifications, (source) => void check(source)),
    seeded(80),
  );
});

test('the check refuses a machine that peeks, that misses an input, or that has other signals', () => {
  const game = gameIn('inputs i\noutputs o\nsemantics moore\nGF o | FG !o');
  const faultOf = (format, text) => machineFault({ game, player: 'system', format, text }, context());
  const hoa = (edges) => `HOA: v1 Start: 0 AP: 2 "i" "o" Acceptance: 0 t --BODY-- State: 0 ${edges} --END--`;
  assert.equal(faultOf('aiger', 'aag 1 1 0 1 0\n2\n1\ni0 i\no0 o'), null);
  assert.match(faultOf('aiger', 'aag 1 1 0 1 0\n2\n2\ni0 i\no0 o'), /too early/);
  assert.match(faultOf('aiger', 'aag 1 1 0 1 0\n2\n1\ni0 o\no0 i'), /signals/);
  assert.equal(faultOf('hoa', hoa('[1] 0')), null);
  for (const edges of ['[0&1] 0', '[0&1 | !0&!1] 0'])
    assert.match(faultOf('hoa', hoa(edges)), /does not answer/);
});

test('a circuit does not depend on what was asked before', () => {
  const game = gameIn(`${FAIR_ARBITER}assume G(g0 -> X !r0)`);
  const first = circuit({ game, format: 'aiger' }, context());
  realizability(gameIn(FAIR_ARBITER), context());
  vacuousWin(game, context());
  controller(game, context());
  assert.deepEqual(circuit({ game, format: 'aiger' }, context()), first);
});

test('what needs no memory gets none', () => {
  const sizeOf = (statements) => {
    const { gates, latches } = circuit(
      { game: gameIn(`inputs a, b\noutputs x, y\n${statements}`), format: 'aiger' },
      context(),
    );
    return [gates, latches];
  };
  assert.deepEqual(sizeOf('G(a -> F x)\nG(b -> X X y)'), [0, 0]);
  assert.deepEqual(sizeOf('G(x <-> a & b)\nG(y <-> !x)'), [1, 0]);
  assert.deepEqual(sizeOf('G(a <-> X x)\nG(a <-> X !y)'), [0, 1]);
});
