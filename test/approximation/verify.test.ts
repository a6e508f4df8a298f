import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { approximate } from '../../server/src/approximation/approximate';
import { isPreciseByInduction } from '../../server/src/approximation/induction';
import { LetterGroups } from '../../server/src/approximation/letter-table';
import { lostLassoByProfiles } from '../../server/src/approximation/lost-by-profiles';
import { lostLassosBySat } from '../../server/src/approximation/lost-by-sat';
import { lostLassos } from '../../server/src/approximation/precision';
import { shortestDifference, verify } from '../../server/src/approximation/verify';
import { asExistential } from '../../server/src/automata/automaton';
import { asDeterministic } from '../../server/src/automata/determinize';
import { paritize } from '../../server/src/automata/paritize';
import { Alphabet } from '../../server/src/boolean/alphabet';
import { FALSE, not } from '../../server/src/boolean/bdd';
import { lassoLength, satisfies } from '../../server/src/ltl/lasso';
import { toParity } from '../../server/src/translation/translate';
import { WIDE_STREETT } from '../support/examples';
import { allLassos, formulas, seeded } from '../support/generators';
import { automatonAccepts } from '../support/oracle';
import { automatonProperty, formulaProperty } from '../support/properties';
import { automata, letterGuard } from '../support/random-automata';

const names = ['a', 'b'];
const claims = fc.record({
  n: fc.constantFrom(1, 2, 3),
  direction: fc.constantFrom('under', 'over'),
  target: fc.constantFrom('buchi', 'co-buchi', 'gr1'),
  method: fc.constantFrom('counter', 'counter', 'lassos'),
});

/** Takes one letter from one state's edges, and perhaps gives it a new edge; or adds that edge beside the old. */
function mutated(automaton, [state, letter, target, mark, kind]) {
  const { alphabet, edges, setCount } = automaton;
  const [source, guard] = [state % edges.length, letterGuard(alphabet, letter % 4)];
  const others = edges[source]
    .map((edge) => ({ ...edge, guard: alphabet.bdd.and(edge.guard, not(guard)) }))
    .filter((edge) => edge.guard !== FALSE);
  const added = {
    to: target % edges.length,
    guard,
    marks: mark % (setCount + 1) < setCount ? [mark % (setCount + 1)] : [],
  };
  const changed = [others, [...others, added], [...edges[source], added]][kind % 3];
  return { ...automaton, edges: edges.with(source, changed) };
}

test('on mutants of correct results, the verdict is that of brute force', async () => {
  const verdicts = new Set();
  const mutations = fc.array(fc.nat(99), { minLength: 5, maxLength: 5 });
  const property = fc.asyncProperty(
    formulas(names, 3),
    claims,
    mutations,
    async (formula, claim, mutation) => {
      const [alphabet, original] = [new Alphabet(undefined, names), formulaProperty(formula)];
      const mutant = mutated((await approximate(original, alphabet, claim)).automaton, mutation);
      const differs = (word) => automatonAccepts(mutant, word) !== satisfies(word, formula);
      const isUnsound = (word) => differs(word) && satisfies(word, formula) === (claim.direction === 'over');
      const { kind, lasso } = await verify(original, automatonProperty(mutant), alphabet, claim);
      verdicts.add(kind);
      if (kind === 'unsound') return assert.ok(isUnsound(lasso));
      assert.ok(![...allLassos(names, 3)].some(isUnsound));
      if (kind === 'imprecise') return assert.ok(differs(lasso) && lassoLength(lasso) <= claim.n);
      assert.ok(![...allLassos(names, claim.n)].some(differs));
    },
  );
  await fc.assert(property, seeded(150));
  assert.equal(verdicts.size, 3);
});

test('SAT, profiles and enumeration each find a lost lasso exactly where there is one', async () => {
  const candidates = fc.oneof(
    automata(names, { states: 5, setCount: 2 }),
    automata(names, { states: 3, setCount: 1, choices: 3 }),
  );
  const property = fc.asyncProperty(
    formulas(names, 3),
    candidates,
    fc.constantFrom(1, 2, 3),
    async (formula, given, n) => {
      const candidate = asExistential(given);
      const isLost = (word) => satisfies(word, formula) && !automatonAccepts(candidate, word);
      const sides = [toParity(formulaProperty(formula), given.alphabet), paritize(candidate), n];
      const tables = [sides[0], asDeterministic(sides[1])];
      const byProfiles = lostLassoByProfiles(...tables, LetterGroups.of(tables), n);
      for (const [lost] of [await lostLassosBySat(...sides), await lostLassos(...tables, n), [byProfiles]]) {
        assert.ok(lost ? isLost(lost) && lassoLength(lost) <= n : ![...allLassos(names, n)].some(isLost));
      }
    },
  );
  await fc.assert(property, seeded(120));
});

test('what induction proves precise is so, and it proves the usual counters', async () => {
  const outcomes = new Set();
  const sizes = fc.constantFrom(1, 2, 3);
  const mutations = fc.option(fc.array(fc.nat(99), { minLength: 5, maxLength: 5 }), { freq: 2 });
  const property = fc.asyncProperty(
    formulas(names, 3),
    sizes,
    sizes,
    mutations,
    async (formula, built, n, mutation) => {
      const [alphabet, original] = [new Alphabet(undefined, names), formulaProperty(formula)];
      const { automaton } = await approximate(original, alphabet, {
        n: built,
        target: 'safety',
        direction: 'under',
        method: 'counter',
      });
      const candidate = mutation ? mutated(automaton, mutation) : automaton;
      const isProven = await isPreciseByInduction(
        toParity(original, alphabet),
        asDeterministic(paritize(candidate)),
        n,
      );
      const isPrecise = [...allLassos(names, n)].every(
        (word) => !satisfies(word, formula) || automatonAccepts(candidate, word),
      );
      assert.ok(isPrecise || !isProven);
      outcomes.add(`${isProven} ${isPrecise}`);
    },
  );
  await fc.assert(property, seeded(150));
  assert.ok(outcomes.has('true true') && outcomes.has('false false'));
  const [alphabet, recurrences] = [new Alphabet(), formulaProperty('GF a & GF b & GF c & GF d & GF e')];
  const { parity } = await approximate(recurrences, alphabet, {
    n: 4,
    target: 'safety',
    direction: 'under',
    method: 'counter',
  });
  assert.ok(await isPreciseByInduction(toParity(recurrences, alphabet), parity, 4));
});

test('the difference reported is a shortest one', async () => {
  const property = fc.asyncProperty(formulas(['a'], 3), claims, async (formula, claim) => {
    const [alphabet, original] = [new Alphabet(undefined, ['a']), formulaProperty(formula)];
    const { automaton, exact } = await approximate(original, alphabet, claim);
    const differs = (word) => automatonAccepts(automaton, word) !== satisfies(word, formula);
    const shortest = [1, 2, 3, 4, 5].find((length) => [...allLassos(['a'], length)].some(differs));
    const found = await shortestDifference(original, automatonProperty(automaton), alphabet, {
      ...claim,
      longest: 5,
    });
    if (shortest) assert.deepEqual([lassoLength(found.lasso), differs(found.lasso)], [shortest, true]);
    else assert.equal(found.kind, exact ? 'exact' : 'longer');
  });
  await fc.assert(property, seeded(80));
});

test('twenty propositions at n = 10, far beyond enumeration', async () => {
  const [alphabet, original] = [new Alphabet(), formulaProperty(WIDE_STREETT)];
  const { automaton } = await approximate(original, alphabet, {
    n: 10,
    target: 'gr1',
    direction: 'under',
    method: 'auto',
  });
  const check = (n) => verify(original, automatonProperty(automaton), alphabet, { n, direction: 'under' });
  assert.equal((await check(10)).kind, 'precise');
  const { lasso } = await check(12);
  assert.deepEqual([satisfies(lasso, original.formula), automatonAccepts(automaton, lasso)], [true, false]);
});
