import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Budget } from '../../server/src/base/budget';
import { BddManager, FALSE, not } from '../../server/src/boolean/bdd';
import { evaluate } from '../../server/src/boolean/functions';
import { seeded } from '../support/generators';

const range = (count) => [...Array(count).keys()];
const rows = range(64);
const tables = fc.array(fc.boolean(), { minLength: 64, maxLength: 64 });
const holdsIn = (row, index) => ((row >> index) & 1) === 1;

function fromTable(bdd, variables, table) {
  const minterm = (row) => bdd.andAll(variables.map((v, index) => (holdsIn(row, index) ? v : not(v))));
  return bdd.orAll(rows.filter((row) => table[row]).map(minterm));
}

test('collecting and reordering keep the roots, and equal functions stay equal numbers', () => {
  const property = fc.property(fc.array(tables, { minLength: 1, maxLength: 5 }), (kept) => {
    const bdd = new BddManager();
    const variables = range(6).map((index) => bdd.variable(index));
    const functions = kept.map((table) => fromTable(bdd, variables, table));
    const check = () =>
      kept.forEach((table, at) => {
        const valueIn = (row) => (level) => holdsIn(row, variables.indexOf(bdd.variable(level)));
        assert.deepEqual(
          rows.map((row) => evaluate(bdd, functions[at], valueIn(row))),
          table,
        );
        assert.equal(fromTable(bdd, variables, table), functions[at]);
      });
    bdd.collect([...variables, ...functions]);
    const before = bdd.nodeCount;
    check();
    bdd.reorder([...variables, ...functions], [[0], [1, 2], [3], [4], [5]]);
    assert.ok(bdd.nodeCount <= before);
    assert.equal(bdd.top(variables[2]), bdd.top(variables[1]) + 1);
    check();
    const onTop = variables.toSorted((a, b) => bdd.top(a) - bdd.top(b)).slice(0, 2);
    bdd.reorder([...variables, ...functions], [[2], [3], [4], [5]]);
    assert.deepEqual(
      onTop.map((variable) => bdd.top(variable)),
      [0, 1],
    );
    check();
  });
  fc.assert(property, seeded(100));
});

test('reordering brings the partners of an exponential BDD together', () => {
  const bdd = new BddManager();
  const variables = range(24).map((index) => bdd.variable(index));
  const f = bdd.orAll(range(12).map((index) => bdd.and(variables[index], variables[index + 12])));
  bdd.collect([f]);
  assert.ok(bdd.nodeCount > 4096);
  bdd.reorder(
    [f],
    range(24).map((index) => [index]),
  );
  assert.equal(bdd.nodeCount, 25);
});

test('reordering counts as work, so a cap on steps stops it', () => {
  const budget = new Budget();
  const bdd = new BddManager(budget);
  const f = bdd.orAll(range(12).map((index) => bdd.and(bdd.variable(index), bdd.variable(index + 12))));
  bdd.collect([f]);
  const blocks = range(24).map((index) => [index]);
  assert.equal(
    budget.attempt({ steps: 100 }, () => (bdd.reorder([f], blocks), 'finished')),
    undefined,
  );
  assert.ok(bdd.nodeCount > 25);
});

test('freed nodes are used again, so garbage does not count against the budget', () => {
  const bdd = new BddManager(new Budget({ bddNodes: 1024 }));
  for (let round = 0; round < 100; round++) {
    range(20).reduce((f, index) => bdd.xor(f, bdd.variable(20 * round + index)), FALSE);
    bdd.collect([]);
    assert.equal(bdd.nodeCount, 1);
  }
});
