import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Budget, BudgetExceeded } from '../../server/src/base/budget';
import { BddManager, FALSE, not, TRUE } from '../../server/src/boolean/bdd';
import { cover } from '../../server/src/boolean/cover';
import { evaluate } from '../../server/src/boolean/functions';
import { seeded } from '../support/generators';

const rows = [...Array(32).keys()];
const tables = fc.array(fc.boolean(), { minLength: 32, maxLength: 32 });
const bit = (row, variable) => ((row >> variable) & 1) === 1;
const tableOf = (bdd, f) => rows.map((row) => evaluate(bdd, f, (variable) => bit(row, variable)));

function fromTable(bdd, table, variable = 0, row = 0) {
  if (variable === 5) return table[row] ? TRUE : FALSE;
  const [low, high] = [0, 1 << variable].map((add) => fromTable(bdd, table, variable + 1, row + add));
  return bdd.node(variable, low, high);
}

test('operations agree with truth tables, and equal functions are equal numbers', () => {
  const bdd = new BddManager();
  const property = fc.property(tables, tables, tables, (a, b, c) => {
    const [f, g, h] = [a, b, c].map((table) => fromTable(bdd, table));
    const expect = (actual, valueAt) => assert.equal(actual, fromTable(bdd, rows.map(valueAt)));
    assert.deepEqual(tableOf(bdd, f), a);
    expect(not(f), (row) => !a[row]);
    expect(bdd.and(f, g), (row) => a[row] && b[row]);
    expect(bdd.or(f, g), (row) => a[row] || b[row]);
    expect(bdd.xor(f, g), (row) => a[row] !== b[row]);
    expect(bdd.ite(f, g, h), (row) => (a[row] ? b[row] : c[row]));
    for (const other of [g, bdd.and(not(f), g), bdd.or(f, g)]) {
      const values = tableOf(bdd, other);
      assert.equal(
        bdd.intersects(f, other),
        rows.some((row) => a[row] && values[row]),
      );
      assert.equal(
        bdd.implies(f, other),
        rows.every((row) => !a[row] || values[row]),
      );
    }
    expect(bdd.andExists(f, g, bdd.variableSet([1, 3])), (row) =>
      [0, 2, 8, 10].some((bits) => a[(row & ~10) | bits] && b[(row & ~10) | bits]),
    );
  });
  fc.assert(property, seeded(300));
});

test('a cover has the truth table of its function', () => {
  const bdd = new BddManager();
  const property = fc.property(tables, (table) => {
    const cubes = cover(bdd, fromTable(bdd, table), Infinity);
    const covers = (row) =>
      cubes.some((cube) => cube.every(({ variable, value }) => bit(row, variable) === value));
    assert.deepEqual(rows.map(covers), table);
  });
  fc.assert(property, seeded(200));
});

test('an exponential cover is given up', () => {
  const bdd = new BddManager();
  const parity = rows.reduce((f, variable) => bdd.xor(f, bdd.variable(variable)), FALSE);
  assert.equal(cover(bdd, parity, 1000), undefined);
});

test('the node budget stops an exponential BDD', () => {
  const bdd = new BddManager(new Budget({ bddNodes: 4096 }));
  const differences = rows.map((variable) => bdd.xor(bdd.variable(variable), bdd.variable(variable + 32)));
  assert.throws(() => bdd.andAll(differences), BudgetExceeded);
});
