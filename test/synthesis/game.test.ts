import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Budget } from '../../server/src/base/budget';
import { Alphabet } from '../../server/src/boolean/alphabet';
import { evaluate } from '../../server/src/boolean/functions';
import { symbolicChain } from '../../server/src/synthesis/game/chains';
import { machineOf } from '../../server/src/synthesis/game/machine';
import { solveParityGame } from '../../server/src/synthesis/game/priority-promotion';
import { solve } from '../../server/src/synthesis/game/solve';
import { strategyOf } from '../../server/src/synthesis/game/strategy';
import { seeded } from '../support/generators';
import { assertIsMachine, movesOf } from './controllers';
import { assignments, gameMachine, systemWins, zielonka } from './explicit-game';
import { gameForms } from './random-forms';

test('the symbolic solver agrees with an explicit one, and its controllers win', () => {
  const verdicts = { true: 0, false: 0 };
  const property = fc.property(gameForms, (form) => {
    const solution = solve(form, new Budget());
    const meaning = gameMachine(form);
    assert.equal(solution.isRealizable, systemWins(form, meaning));
    verdicts[solution.isRealizable]++;
    if (!solution.isRealizable) return;

    const controller = machineOf(
      strategyOf(solution),
      new Alphabet(new Budget(), [...form.inputs, ...form.outputs]),
    );
    assertIsMachine(controller, form);
    const closedLoop = {
      start: [0, meaning.start],
      step([own, state], inputs) {
        const [{ letter, to }] = movesOf(controller, form, own, inputs);
        const move = meaning.step(state, letter);
        return { state: [to, move.state], priority: move.priority };
      },
    };
    assert.ok(systemWins({ ...form, outputs: [] }, closedLoop));
  });
  fc.assert(property, seeded(150));
  assert.ok(verdicts.true > 10 && verdicts.false > 10, JSON.stringify(verdicts));
});

test('a game that is short of memory, and so collects and reorders often, has the same winning states', () => {
  const winning = (form, bddNodes) => {
    const { arena, main, sabotage, isRealizable } = solve(form, new Budget({ bddNodes }));
    const nameAt = new Map(form.latches.map(({ name }) => [arena.bdd.top(arena.variable(name)), name]));
    const holdsIn = (region, state) => evaluate(arena.bdd, region, (level) => state[nameAt.get(level)]);
    return assignments(['k', 'l', 'm']).map((state) => [
      isRealizable && holdsIn(main.region, state),
      holdsIn(sabotage.region, state),
    ]);
  };
  fc.assert(
    fc.property(gameForms, (form) => assert.deepEqual(winning(form, 128), winning(form, undefined))),
    seeded(500),
  );
});

test("priority promotion agrees with Zielonka's algorithm, and both players' strategies win", () => {
  const games = fc.integer({ min: 1, max: 25 }).chain((size) => {
    const successors = fc.uniqueArray(fc.nat(size - 1), { minLength: 1, maxLength: 3 });
    const vertex = fc.record({ owner: fc.nat(1), priority: fc.nat(12), successors });
    return fc.array(vertex, { minLength: size, maxLength: size });
  });
  const property = fc.property(games, (vertices) => {
    const { winners, strategy } = solveParityGame(vertices, new Budget());
    const winnersOf = (game) => {
      const even = zielonka(game);
      return game.map((_, vertex) => (even.has(vertex) ? 0 : 1));
    };
    assert.deepEqual([...winners], winnersOf(vertices));
    const committed = vertices.map((vertex, index) =>
      vertex.owner === winners[index] ? { ...vertex, successors: [strategy[index]] } : vertex,
    );
    assert.ok(
      committed.every(({ successors }, at) => successors.every((to) => vertices[at].successors.includes(to))),
    );
    assert.deepEqual([...winners], winnersOf(committed));
  });
  fc.assert(property, seeded(1000));
});

test('strategies and chains of cycles survive collecting and reordering too', () => {
  const property = fc.property(gameForms, (form) => {
    const [tight, roomy] = [128, undefined].map((bddNodes) => {
      const solution = solve(form, new Budget({ bddNodes }));
      const machine =
        solution.isRealizable &&
        machineOf(strategyOf(solution), new Alphabet(new Budget(), [...form.inputs, ...form.outputs]));
      const moves = (state) =>
        assignments(form.inputs).map((inputs) => movesOf(machine, form, state, inputs)[0].chosen);
      return [
        symbolicChain(form, new Budget({ bddNodes })) !== undefined,
        machine && machine.edges.map((_, state) => moves(state)),
      ];
    });
    assert.deepEqual(tight, roomy);
  });
  fc.assert(property, seeded(200));
});
