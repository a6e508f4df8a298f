import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { isDeterministic } from '../../server/src/automata/automaton';
import { parityToBuchi } from '../../server/src/automata/conversion/buchi';
import { paritize } from '../../server/src/automata/conversion/paritize';
import { safra } from '../../server/src/automata/conversion/safra';
import { areEquivalent } from '../../server/src/automata/cycles/inclusion';
import { asAutomaton } from '../../server/src/automata/parity';
import { Alphabet } from '../../server/src/boolean/alphabet';
import { atom, binary, junction, unary } from '../../server/src/ltl/formula';
import { toTerm } from '../../server/src/ltl/normal-form';
import { Terms } from '../../server/src/ltl/term';
import { satisfies } from '../../server/src/ltl/truth';
import { tableau } from '../../server/src/translation/tableau';
import { toBuchi, toParity } from '../../server/src/translation/translate';
import { formulas, lassos, seeded } from '../support/generators';
import { automatonAccepts } from '../support/oracle';

const names = ['a', 'b', 'c'];
const words = fc.array(lassos(names), { minLength: 30, maxLength: 30 });
const parityOf = (formula, alphabet = new Alphabet()) => toParity({ kind: 'formula', formula }, alphabet);

function assertRecognizes(automaton, formula, samples) {
  for (const word of samples) assert.equal(automatonAccepts(automaton, word), satisfies(word, formula));
}

test('conjuncts that look far ahead, wait, or ignore every prefix are translated rightly together', () => {
  const small = formulas(names, 1);
  const later = (formula, steps) => (steps === 0 ? formula : unary('X', later(formula, steps - 1)));
  const conjuncts = fc.oneof(
    fc
      .tuple(formulas(names, 0), fc.nat(7), small)
      .map(([now, steps, then]) => unary('G', binary('implies', now, later(then, steps)))),
    fc.tuple(small, fc.nat(7)).map(([formula, steps]) => later(formula, steps)),
    fc
      .tuple(small, small)
      .map(([now, next]) => unary('G', unary('F', junction('and', [now, unary('X', next)])))),
    formulas(names, 2).map((formula) => unary('F', formula)),
  );
  const property = fc.property(
    fc.array(conjuncts, { minLength: 2, maxLength: 3 }),
    fc.boolean(),
    words,
    (parts, isNegated, samples) => {
      const formula = isNegated ? unary('not', junction('and', parts)) : junction('and', parts);
      assertRecognizes(asAutomaton(parityOf(formula)), formula, samples);
    },
  );
  fc.assert(property, seeded(200));
});

test('several recurrences that look ahead are translated rightly, whatever stands beside them', () => {
  const small = formulas(names, 1);
  const letter = fc
    .tuple(formulas(names, 0), fc.boolean())
    .map(([name, holds]) => (holds ? name : unary('not', name)));
  const recurrence = fc
    .tuple(fc.constantFrom('and', 'and', 'or'), letter, letter, letter)
    .map(([op, now, next, last]) =>
      junction('and', [now, unary('X', junction(op, [next, unary('X', last)]))]),
    )
    .map((body) => unary('G', unary('F', body)));
  const property = fc.property(
    fc.array(recurrence, { minLength: 3, maxLength: 4 }),
    small,
    fc.boolean(),
    fc.array(lassos(names, 8), { minLength: 40, maxLength: 40 }),
    (parts, other, isNegated, samples) => {
      const all = junction('and', [...parts, other]);
      const formula = isNegated ? unary('not', all) : all;
      assertRecognizes(asAutomaton(parityOf(formula)), formula, samples);
    },
  );
  fc.assert(property, seeded(100));
});

test('the parity automaton is deterministic and accepts the lassos that satisfy the formula', () => {
  const property = fc.property(formulas(names), words, (formula, samples) => {
    const automaton = asAutomaton(parityOf(formula));
    assert.ok(isDeterministic(automaton));
    assertRecognizes(automaton, formula, samples);
  });
  fc.assert(property, seeded(600));
});

test('the Büchi automaton accepts the lassos that satisfy the formula', () => {
  const property = fc.property(formulas(names, 3), words, (formula, samples) => {
    const automaton = toBuchi({ kind: 'formula', formula }, new Alphabet());
    assert.deepEqual(automaton.acceptance, { kind: 'inf', set: 0 });
    assertRecognizes(automaton, formula, samples);
  });
  fc.assert(property, seeded(200));
});

test("the compositional route and Safra's construction on the tableau give one language", () => {
  const property = fc.property(formulas(names), (formula) => {
    const alphabet = new Alphabet();
    const terms = new Terms(alphabet);
    const bySafra = alphabet.budget.attempt({ steps: 300_000 }, () =>
      safra(parityToBuchi(paritize(tableau(terms, toTerm(terms, formula))))),
    );
    fc.pre(bySafra !== undefined);
    assert.ok(areEquivalent(parityOf(formula, alphabet), bySafra));
  });
  fc.assert(property, seeded(300));
});

test('many Büchi or co-Büchi factors are right together', () => {
  const recurrence = fc
    .tuple(formulas(names, 1), formulas(names, 0))
    .map(([trigger, answer]) => unary('G', binary('implies', trigger, unary('F', answer))));
  const many = fc.array(recurrence, { minLength: 9, maxLength: 12 });
  const property = fc.property(
    many,
    formulas(names, 2),
    fc.boolean(),
    words,
    (parts, other, isNegated, samples) => {
      const all = junction('and', [...parts, other]);
      const formula = isNegated ? unary('not', all) : all;
      assertRecognizes(asAutomaton(parityOf(formula)), formula, samples);
    },
  );
  fc.assert(property, seeded(30));
});

test('forty recurrences take forty states, not a state or an edge for each letter', () => {
  const parts = Array.from({ length: 40 }, (_, at) => unary('G', unary('F', atom(`p${at}`))));
  assert.equal(parityOf(junction('and', parts)).edges.length, 40);
});

test('formulas that nest deeper than the stack are translated', () => {
  let [delayed, negated] = [atom('a'), atom('a')];
  for (let depth = 0; depth < 20_000; depth++) {
    delayed = unary('X', delayed);
    negated = junction('and', [unary('not', unary('not', negated)), unary('G', atom('b'))]);
  }
  assert.equal(parityOf(delayed).edges.length, 20_002);
  assert.equal(parityOf(negated).edges.length, 2);
});
