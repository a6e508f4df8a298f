import assert from 'node:assert/strict';
import { test } from 'node:test';
import { languageNamed } from '../../server/src/languages/list';
import { printFormula } from '../../server/src/languages/notation';
import { errorsIn, isRealizable } from '../spectra/support';

const HEAD = '[INPUT]\na\nb\n[OUTPUT]\nx\ny\n';
const read = (language, text) => languageNamed(language).read(HEAD + text, {});
const meaningOf = (language, line, section = 'SYS_TRANS') => {
  const document = read(language, `[${section}]\n${line}`);
  assert.deepEqual(errorsIn(document), []);
  return printFormula(document.statements[0].formula).replaceAll(' ', '');
};

test('prefix notation, buffers and infix notation mean what slugs makes of them', () => {
  for (const language of ['slugsin', 'structuredslugs']) {
    assert.equal(meaningOf(language, "| ! a x'"), 'G(!a|Xx)');
    assert.equal(meaningOf(language, "$ 3 & a b ! ? 0 | ? 1 y'"), 'G(!(a&b)|Xy)');
    assert.equal(meaningOf(language, "a'", 'ENV_LIVENESS'), 'GFXa');
  }
  for (const [line, expected] of [
    ['a -> b -> x', 'G((a->b)->x)'],
    ['a --> b <--> ~x \\/ y && TRUE', 'G((a->b)<->(!x|y))'],
    ['next x & () [a | y]', 'G(Xx&(Xa|Xy))'],
    ['! a', 'G!a'],
  ])
    assert.equal(meaningOf('structuredslugs', line), expected);
  assert.deepEqual(
    read('structuredslugs', '[SYS_TRANS]\na -> b -> x').problems.map(({ code }) => code),
    ['ambiguous-grouping'],
  );
});

test('the game is strict, and an integer stays in its range', () => {
  for (const [text, expected] of [
    ["[OUTPUT]\nn:2...4\n[SYS_TRANS]\nn' = n + 1", false],
    ["[INPUT]\nn:2...4\n[ENV_TRANS]\nn' = n + 1\n[SYS_LIVENESS]\nFALSE", true],
    ['[INPUT]\nn:2...4\n[SYS_INIT]\nn < 5 & n + 1 > 2', true],
    ['[OUTPUT]\nn:2...4\n[SYS_INIT]\n& n@0.2.4 n@1', false],
    ["[ENV_LIVENESS]\n! x\n[SYS_TRANS]\n! x'\n[SYS_LIVENESS]\nx", false],
    ['[ENV_TRANS]\na\n[SYS_TRANS]\na', true],
    ["[ENV_TRANS]\na\n[SYS_TRANS]\na'", false],
  ])
    assert.equal(isRealizable(read('structuredslugs', text)), expected, text);
});

test('what slugs refuses is an error at its place', () => {
  for (const [language, text, expected] of [
    ['slugsin', '[ENV_INIT]\nx', 'x: [ENV_INIT] cannot speak of outputs, since the environment moves first'],
    [
      'slugsin',
      "[ENV_TRANS]\n| x y'",
      'y: [ENV_TRANS] cannot speak of the next outputs, since the environment moves first',
    ],
    ['slugsin', "[SYS_INIT]\nx'", "x': [SYS_INIT] cannot speak of the next state"],
    ['slugsin', '[SYS_INIT]\n!a', "!a: '!a' is not declared; did you mean '! a'?"],
    ['slugsin', '[SYS_INIT]\n& a', 'a: expected a further operand at the end'],
    ['slugsin', '[SYS_INIT]\na # why', '#: a comment must have its line to itself'],
    ['slugsin', '[SYS_INIT]\n$ 2 ? 1 a', '? 1: the buffer has 0 entries so far, counted from 0'],
    ['slugsin', '[SYS_INIT]\nz\n[OUTPUT]\nz', "z: 'z' is declared only later, which slugs does not allow"],
    [
      'structuredslugs',
      '[OUTPUT]\nn:0...3\n[SYS_INIT]\nn - 1 = 0',
      "-: structured slugs has no arithmetic but '+'",
    ],
    [
      'structuredslugs',
      '[SYS_INIT]\na = x',
      'a: this is a condition, where a number is needed; conditions are compared with <->',
    ],
    [
      'structuredslugs',
      '[SYS_INIT]\n[a | x]',
      "[a | x]: a line that begins with '[' is taken for the name of a section; group with '(' here",
    ],
    ['structuredslugs', '[OUTPUT]\na', "a: 'a' is declared twice"],
  ])
    assert.deepEqual(errorsIn(read(language, text)), [expected]);
});

test('a line of LTL is under G in a TRANS section, and stands for itself elsewhere', () => {
  assert.equal(meaningOf('structuredslugs', 'a -> F x'), 'G(a->Fx)');
  assert.equal(meaningOf('structuredslugs', 'G F a -> GF x', 'SYS_LIVENESS'), 'GFa->GFx');
  assert.match(read('structuredslugs', '[SYS_LIVENESS]\nG(a -> F x)').problems[0].guess, /not put under GF/);
});
