import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boundsFor, Budget, BudgetExceeded } from '../../server/src/base/budget';

const TERMS = { headStart: 10_000, share: 0.5 };

const working = (budget, steps, result) => () => {
  for (let step = 0; step < steps; step++) budget.tick();
  return result;
};

const rival = (turns, result) =>
  function* (budget) {
    for (let turn = 0; turn < turns; turn++) yield budget.tick(1000);
    return result;
  };

test('a race goes to whoever needs the fewer steps for their share', () => {
  const winner = (steps) => {
    const budget = new Budget();
    return budget.race(working(budget, steps, 'main'), rival(50, 'rival'), TERMS);
  };
  assert.deepEqual([winner(100_000), winner(120_000)], ['main', 'rival']);
});

test('the rival of an outer race gets its turns during an inner one', () => {
  const budget = new Budget();
  const inner = () => budget.race(working(budget, 1e6, 'main'), rival(Infinity), TERMS);
  assert.equal(budget.race(inner, rival(50, 'outer rival'), TERMS), 'outer rival');
});

test('a rival that passes a limit drops out, and the main work goes on', () => {
  const budget = new Budget();
  function* overflowing() {
    yield;
    throw new BudgetExceeded('memory', 'too many nodes');
  }
  assert.equal(budget.race(working(budget, 100_000, 'main'), overflowing, TERMS), 'main');
});

test('the bounds for a browser are those that the manual gives, and a rival inherits them', () => {
  const bounds = boundsFor(768);
  assert.deepEqual(bounds, { states: 196_608, edges: 1_572_864, bddNodes: 4_194_304, clauses: 3_145_728 });
  const budget = new Budget(bounds);
  assert.throws(() => budget.checkEdges(bounds.edges + 1), BudgetExceeded);
  function* greedy(own) {
    yield own.checkEdges(bounds.edges + 1);
    return 'rival';
  }
  assert.equal(budget.race(working(budget, 100_000, 'main'), greedy, TERMS), 'main');
});
