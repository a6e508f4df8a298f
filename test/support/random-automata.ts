import fc from 'fast-check';
import { combine, fin, inf } from '../../server/src/automata/acceptance';
import { Alphabet } from '../../server/src/boolean/alphabet';
import { not } from '../../server/src/boolean/bdd';

export function conditions(setCount, depth = 3) {
  const leaf = fc.tuple(fc.constantFrom(inf, fin), fc.nat(setCount - 1)).map(([make, set]) => make(set));
  if (depth === 0) return leaf;
  const part = conditions(setCount, depth - 1);
  const junction = fc
    .tuple(fc.constantFrom('and', 'or'), part, part)
    .map(([kind, ...parts]) => combine(kind, parts));
  return fc.oneof(leaf, junction, junction);
}

/** The guard of the letter whose bits are the propositions' values. */
export function letterGuard(alphabet, bits) {
  const literals = alphabet.names.map((name, at) =>
    (bits >> at) & 1 ? alphabet.proposition(name) : not(alphabet.proposition(name)),
  );
  return alphabet.bdd.andAll(literals);
}

/** Automata in the alternating type: at most `choices` edges per letter, and `branches` targets per edge. */
export function automata(
  names,
  { states, setCount, choices = 1, branches = 1, mostMarks = setCount, acceptance = conditions(setCount) },
) {
  return fc.integer({ min: 1, max: states }).chain((count) => {
    const to = fc.uniqueArray(fc.nat(count - 1), { minLength: 1, maxLength: Math.min(branches, count) });
    const marks = fc.subarray([...Array(setCount).keys()], { maxLength: mostMarks });
    const some = (item) => fc.array(item, { minLength: 1, maxLength: choices });
    const onLetter = fc.oneof(
      { weight: 7, arbitrary: some(fc.record({ to, marks })) },
      { weight: 1, arbitrary: fc.constant([]) },
    );
    const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
    return fc
      .tuple(exactly(count, exactly(2 ** names.length, onLetter)), some(to), acceptance)
      .map(([table, initial, condition]) => {
        const alphabet = new Alphabet(undefined, names);
        const edges = table.map((row) =>
          row.flatMap((entries, bits) =>
            entries.map((entry) => ({ ...entry, guard: letterGuard(alphabet, bits) })),
          ),
        );
        const describe = () => JSON.stringify({ table, initial, condition });
        return { alphabet, edges, initial, acceptance: condition, setCount, [fc.toStringMethod]: describe };
      });
  });
}
