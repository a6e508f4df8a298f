import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { mergeEdges } from '../../server/src/automata/redirect';
import { stableBlocks } from '../../server/src/automata/reduction/bisimulation';
import { Alphabet } from '../../server/src/boolean/alphabet';
import { seeded } from '../support/generators';
import { letterGuard } from '../support/random-automata';

/** Blocks numbered by their first states, so that equal partitions are equal arrays. */
const canonical = (keys) => keys.map((key) => keys.indexOf(key));

/** Moore's algorithm, on a table with a move or `null` for each state and letter. */
function byLetters(table, initial) {
  let blocks = canonical(initial);
  for (let round = 0; round < table.length; round++) {
    const before = blocks;
    blocks = canonical(
      table.map((moves, state) =>
        JSON.stringify([before[state], moves.map((move) => move && [before[move.to], move.color])]),
      ),
    );
  }
  return blocks;
}

test("blocks are those of Moore's algorithm, with fingerprints and without, and also if all fingerprints collide", () => {
  const cases = fc.integer({ min: 1, max: 12 }).chain((size) => {
    const move = fc.record({ to: fc.nat(size - 1), color: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 1) });
    const moves = fc.array(fc.option(move, { freq: 20 }), { minLength: 4, maxLength: 4 });
    const each = (arbitrary) => fc.array(arbitrary, { minLength: size, maxLength: size });
    // The numbers of the first blocks may have gaps.
    return fc.tuple(each(moves), fc.oneof(each(fc.constant(0)), each(fc.constantFrom(1, 1, 1, 4))));
  });
  const property = fc.property(cases, ([table, initial]) => {
    const alphabet = new Alphabet(undefined, ['a', 'b']);
    const edges = table.map((moves) =>
      mergeEdges(
        alphabet,
        moves.flatMap((move, letter) => (move ? { ...move, guard: letterGuard(alphabet, letter) } : [])),
      ),
    );
    const blocks = (isDeterministic) =>
      canonical(stableBlocks({ alphabet, edges }, { isDeterministic, initial }));
    const expected = byLetters(table, initial);
    assert.deepEqual(blocks(false), expected);
    assert.deepEqual(blocks(true), expected);
    alphabet.fingerprints.of = () => 0;
    assert.deepEqual(blocks(true), expected);
  });
  fc.assert(property, seeded(1000));
});
