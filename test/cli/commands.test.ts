import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folderWith, omegaLasso } from '../support/built';
import {
  ALTERNATING_HOA,
  assertApproximates,
  assertEquivalent,
  automataIn,
  holdsOn,
  hopeless,
  STABLE,
  STABLE_HOA,
  TWO_PAIRS,
} from '../support/examples';

const WHOLE = 'GF r -> (G(r -> F g) & FG !g)';
const cwd = folderWith({
  'list.ltl': `G a\n\n${STABLE}\nFG p`,
  'stable.ltl': STABLE,
  'stable.hoa': STABLE_HOA,
  'alternating.hoa': ALTERNATING_HOA,
  'whole.ltl': 'inputs r\noutputs g\nassume GF r\nguarantee G(r -> F g)\nguarantee FG !g\n',
});
const run = (line, ...more) => omegaLasso([...line.split(' '), ...more], { cwd });
const piped = (input, line, ...more) => omegaLasso([...line.split(' '), ...more], { cwd, input });
const jsonLines = (text) => text.trim().split('\n').map(JSON.parse);

test('check prints the diagnostics, and warnings alone exit 0', () => {
  const { status, stdout } = run('check list.ltl');
  assert.equal(status, 0);
  assert.match(
    stdout,
    /^list\.ltl:3:1: warning: not GR\(1\); 3-color approximation available for n=3.* \[not-gr1\]\nlist\.ltl:4:1: hint: not GR\(1\) as written; exact rewrite available \[gr1-rewrite\]\n$/,
  );
  const broken = piped('G a\n a U )', 'check --json -');
  assert.equal(broken.status, 1);
  const [{ file, line, column, severity, code }] = jsonLines(broken.stdout);
  assert.deepEqual([file, line, column, severity, code], ['<stdin>', 2, 6, 'error', 'syntax']);
});

test('info describes formulas, automata as written, and whole specifications', () => {
  const { status, stdout } = run('info --json list.ltl alternating.hoa whole.ltl');
  assert.equal(status, 0);
  const classesOf = (classes) =>
    Object.keys(classes)
      .filter((name) => classes[name])
      .join();
  assert.deepEqual(
    jsonLines(stdout).map((row) => [
      row.line,
      row.kind,
      row.colors,
      row.deterministic,
      row.empty,
      row.gr1AsWritten,
      classesOf(row.classes),
    ]),
    [
      [1, 'formula', 1, true, false, true, 'safety,buchi,co-buchi,gr1'],
      [3, 'formula', 3, true, false, false, ''],
      [4, 'formula', 2, true, false, false, 'co-buchi,gr1'],
      [1, 'automaton', 2, false, false, false, 'buchi,gr1'],
      [1, 'specification', 2, true, false, false, 'co-buchi,gr1'],
    ],
  );
  assert.match(run('info -f', TWO_PAIRS).stdout, /not GR\(1\)\n.*2 states, \d+ edges, 5 colors/);
});

test('what info does not know is null', () => {
  const { status, stdout } = run('info --json --timeout 0.2 -f', hopeless());
  const { states, colors, empty, gr1AsWritten, classes } = JSON.parse(stdout);
  assert.deepEqual(
    [status, states, colors, empty, gr1AsWritten, classes.safety],
    [3, null, null, null, false, null],
  );
});

test('translate gives an exact automaton for each item, in order', () => {
  for (const options of ['', ' --state-based', ' --to buchi', ' --to buchi --state-based']) {
    const { status, stdout, stderr } = run(`translate list.ltl alternating.hoa whole.ltl${options}`);
    assert.deepEqual([status, stderr], [0, '']);
    const automata = automataIn(stdout);
    assert.equal(automata.length, 5);
    ['G a', STABLE, 'FG p', 'GF p', WHOLE].forEach((formula, index) =>
      assertEquivalent(automata[index], formula),
    );
    assert.equal(/^\[.*\{/m.test(stdout), !options.includes('state'));
    assert.match(stdout, /controllable-AP: 1\n/);
    if (options.includes('buchi')) assert.equal(stdout.match(/Acceptance: 1 Inf\(0\)/g).length, 5);
  }
});

test('approximate takes every kind of input, and its results pass check', () => {
  for (const [line, formula, direction] of [
    ['stable.ltl', STABLE, 'under'],
    ['stable.hoa --over --target buchi --state-based', STABLE, 'over'],
    ['stable.ltl --target parity:2 --method fewer-colors --shrink', STABLE, 'under'],
    ['alternating.hoa --target safety --method lassos', 'GF p', 'under'],
    ['whole.ltl --target buchi', WHOLE, 'under'],
  ]) {
    const { status, stdout } = run(`approximate -n 2 ${line}`);
    assert.equal(status, 0, line);
    assert.match(stdout, new RegExp(`precision: ${direction} 2`));
    assert.equal(stdout.split('--END--').length, 2, line);
    assertApproximates(automataIn(stdout)[0], formula, 2, direction);
    assert.doesNotMatch(piped(stdout, 'check -').stdout, /claim|error/, line);
  }
});

test('approximate says when it is exact, and why there is none', () => {
  const exact = run('approximate -n 1 -f', 'FG p');
  assert.match(exact.stdout, /precision: exact/);
  assert.match(exact.stderr, /exact/);
  const none = run('approximate -n 2 --over --target safety -f', 'GF p');
  assert.deepEqual([none.status, none.stdout], [1, '']);
  assert.equal(holdsOn('GF p', /: ([^:]*)\n$/.exec(none.stderr)[1]), false);
});

test('verify says yes with the first lasso lost, or no with a word', () => {
  const candidate = run('approximate -n 2 stable.ltl').stdout;
  const wordIn = ({ stdout }) => /: ([^:]*)\n$/.exec(stdout)[1];
  const yes = piped(candidate, 'verify stable.hoa - -n 2');
  assert.equal(yes.status, 0);
  assert.match(yes.stdout, /^yes: a 2-lasso-precise underapproximation; the first lasso lost has 3 letters/);
  assert.equal(holdsOn(STABLE, wordIn(yes)), true);

  const imprecise = piped(candidate, 'verify stable.ltl - -n 3');
  assert.deepEqual([imprecise.status, holdsOn(STABLE, wordIn(imprecise))], [1, true]);
  const unsound = run('verify stable.ltl -n 1 -f', 'FG p');
  assert.deepEqual(
    [unsound.status, holdsOn(STABLE, wordIn(unsound)), holdsOn('FG p', wordIn(unsound))],
    [1, false, true],
  );
  assert.match(run('verify -n 1 -f', 'FG p', 'stable.ltl').stdout, /^no: the candidate rejects a 1-lasso/);
  assert.match(run('verify -n 1 --over stable.ltl stable.hoa').stdout, /^yes: .*exact/);
  assert.match(run('verify -n 1 list.ltl stable.hoa').stderr, /cannot pair 3 originals with 1 candidate/);
});

test('minimize proves its result, or says how far it got', () => {
  const paper = 'minimize -n 2 --target safety --state-based';
  const minimal = run(`${paper} -f`, TWO_PAIRS);
  assert.equal(minimal.status, 0);
  assert.match(minimal.stderr, /4 states; minimal\n$/);
  assertApproximates(automataIn(minimal.stdout)[0], TWO_PAIRS, 2);
  assert.equal(run(`${paper} --states 5 -f`, TWO_PAIRS).status, 0);
  const tooFew = run(`${paper} --states 3 -f`, TWO_PAIRS);
  assert.deepEqual([tooFew.status, tooFew.stdout], [1, '']);

  const stopped = run('minimize -n 6 --target safety --timeout 2 stable.hoa');
  assert.equal(stopped.status, 3);
  assert.match(stopped.stderr, /stopped at \d+ states; at least \d+ (is|are) needed\n$/);
  assert.equal(piped(stopped.stdout, 'verify stable.ltl - -n 6 --longest 1').status, 0);
});
