import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { Editor } from '../support/editor';
import {
  assertApproximates,
  assertEquivalent,
  automataIn,
  holdsOn,
  STABLE,
  STABLE_HOA,
  TWO_PAIRS,
} from '../support/examples';

let editor;
before(async () => (editor = await Editor.start()));
after(() => editor.stop());

const lastOpened = () => editor.received['omegaLasso/openText'].at(-1);
const preferred = async (file, position) =>
  (await file.actions(position)).filter(({ isPreferred }) => isPreferred);

test('the preferred fix replaces the formula in one edit, and restoring gives the text back', async () => {
  const text = `# before\r\n‸(GF p -> GF q) &\r\n  (GF r -> GF "s\\"") # after\r\nG a`;
  const file = editor.open(text);
  const [fix, ...others] = await preferred(file);
  assert.deepEqual(
    [fix.title, fix.kind, others],
    ['Replace with the 3-color approximation for n=3 (6 states)', 'quickfix', []],
  );
  await file.take(fix);
  assert.equal(file.version, 2);
  assert.match(
    file.text,
    /^# before\r\nHOA: v1\r\napproximates: .*precision: under 3\r\n.*--END-- # after\r\nG a$/s,
  );
  assert.doesNotMatch(file.text, /[^\r]\n/);
  assert.deepEqual(await file.codes(), []);
  await file.take(/^Restore the formula/);
  assert.equal(file.text, text.replace('‸', ''));
});

test('a fix and its undoing work in the files of other tools', async () => {
  for (const text of [
    'ltl stable { ‸(<>[] (count > 3)) && ([]<> done) }\nltl other { [] done }\n',
    `G a; ‸${STABLE}; G b`,
    `\ufeff\t‸◇□ p ∧ □◇ q`,
  ]) {
    const file = editor.open(text);
    const problems = async () => (await file.codes()).filter((code) => code !== 'dialect');
    assert.deepEqual(await problems(), ['not-gr1']);
    await file.take((await preferred(file))[0]);
    assert.deepEqual(await problems(), []);
    await file.take(/^Restore the formula/);
    assert.equal(file.text, text.replace('‸', ''));
  }
});

test('each target has a fix, unless it has no approximation', async () => {
  for (const [name, acceptance] of [
    ['3-color', /Acceptance: [123] /],
    ['Büchi', /Acceptance: 1 Inf\(0\)/],
    ['co-Büchi', /Acceptance: (1 Fin\(0\)|0 t)/],
    ['safety', /Acceptance: 0 t/],
  ]) {
    const file = editor.open(STABLE);
    await file.take(new RegExp(`the ${name} approximation for n=3`));
    assert.match(file.text, acceptance);
    assertApproximates(automataIn(file.text, 'ltl')[0], STABLE, 3);
    assert.deepEqual(await file.codes(), []);
  }
  assert.ok(!(await editor.open(STABLE).actions()).some(({ title }) => title.includes('co-safety')));
});

test('a property that is GR(1) is rewritten exactly', async () => {
  const file = editor.open('GF p <-> GF q');
  await file.take((await preferred(file))[0]);
  assert.match(file.text, /precision: exact/);
  assertEquivalent(automataIn(file.text, 'ltl')[0], 'GF p <-> GF q');
  assert.deepEqual(await file.codes(), []);
});

test('the exact rewrite of a nondeterministic approximation keeps its claim', async () => {
  const file = editor.open(STABLE_HOA, { language: 'hoa' });
  const choice = { target: 'buchi', direction: 'under', n: 2, method: 'buchi-gap', shrink: false };
  await editor.request('omegaLasso/approximate', {
    uri: file.uri,
    version: 1,
    offset: 0,
    choice,
    destination: 'here',
  });
  const [hint, ...others] = await file.diagnostics();
  assert.deepEqual([hint.code, others], ['gr1-rewrite', []]);
  await file.take(/^Replace with the exact/, hint.range.start);
  assert.match(file.text, /precision: under 2[^]*deterministic/);
  assert.deepEqual([await file.codes(), automataIn(file.text).length], [[], 2]);
});

test('in a .hoa file the approximation goes below, and follows edits of the original', async () => {
  const original = `${STABLE_HOA.trim()} /* mine */`;
  const file = editor.open(`${original}\n${STABLE_HOA}`, { language: 'hoa' });
  await file.take((await preferred(file))[0]);
  assert.ok(file.text.startsWith(`${original}\n\nHOA: v1\n`) && file.text.endsWith(`--END--\n${STABLE_HOA}`));
  assertApproximates(automataIn(file.text)[1], STABLE, 3);
  assert.deepEqual(await file.codes(), ['not-gr1']);

  file.replace('[0&!1] 0\n', '');
  const [broken] = await file.diagnostics();
  assert.equal(broken.code, 'broken-claim');
  await file.take(/^Regenerate the automaton/, broken.range.start);
  assert.deepEqual(await file.codes(), ['not-gr1']);
  assert.equal(automataIn(file.text).length, 3);
});

test('a broken claim comes with a counterexample, and a fix that makes the same kind again', async () => {
  const file = editor.open(STABLE);
  await file.take(/safety approximation/);
  for (const [old, edited, formula, message, holds] of [
    [
      'under 3',
      'under 4',
      STABLE,
      /not a 4-lasso-precise underapproximation: it rejects a 4-lasso.*: (.*)/,
      true,
    ],
    [STABLE, 'G p', 'G p', /accepts a word that the original rejects: (.*)/, false],
    ['"G p"', '"F p"', 'F p', /not exact: it rejects a word that the original accepts: (.*)/, true],
  ]) {
    file.replace(old, edited);
    const [diagnostic, ...others] = await file.diagnostics();
    assert.deepEqual([diagnostic.code, others], ['broken-claim', []]);
    assert.equal(holdsOn(formula, message.exec(diagnostic.message)[1]), holds);
    await file.take((await preferred(file, diagnostic.range.start))[0]);
    assert.match(file.text, /Acceptance: 0 t/);
    assert.deepEqual(await file.codes(), []);
  }
  file.replace('"F p"', '"F p &"');
  assert.match((await file.diagnostics())[0].message, /^cannot read what this automaton approximates/);
});

test('another n is made from the original', async () => {
  const file = editor.open(STABLE);
  await file.take(/Büchi approximation/);
  await file.take(/^Regenerate for n=4/);
  assert.match(file.text, /approximates: "FG p & GF q"\nprecision: under 4\n/);
  assertApproximates(automataIn(file.text, 'ltl')[0], STABLE, 4);
});

test('a result opens in its own file on request, or when it is too large', async (t) => {
  const file = editor.open(STABLE);
  await file.take(/as a new \.hoa file/);
  assert.equal(lastOpened().language, 'hoa');
  assertApproximates(automataIn(lastOpened().text)[0], STABLE, 3);

  editor.configure({ largestInlineAutomaton: 5 });
  t.after(() => editor.configure({}));
  const large = editor.open(TWO_PAIRS);
  await large.take(/3-color.*6 states, in its own file/);
  assert.match(lastOpened().text, /States: 6/);
  assert.deepEqual([file.version, large.version], [1, 1]);
});

test('a file of its own does not depend on declared names', async () => {
  const file = editor.open('inputs q\noutputs Grant\nassume ‸FG Grant & GF q\nguarantee G q');
  const place = { uri: file.uri, version: 1, offset: file.text.indexOf('FG') };
  const { choice } = await editor.request('omegaLasso/dialogSetup', place);
  assert.deepEqual(choice, { target: 'buchi', direction: 'over', n: 3, method: 'auto', shrink: false });
  await editor.request('omegaLasso/approximate', { ...place, choice, destination: 'file' });
  assertApproximates(automataIn(lastOpened().text)[0], 'FG "Grant" & GF q', 3, 'over');
  assert.deepEqual(await editor.open(lastOpened().text, { language: 'hoa' }).codes(), []);
});

test('a fix is never applied to a newer version', async () => {
  const file = editor.open(STABLE);
  const actions = await file.actions();
  const resolved = await editor.request('codeAction/resolve', actions[0]);
  file.replace('FG', '  FG');
  assert.equal(editor.apply(resolved.edit), false);
  await assert.rejects(file.take(actions[0]), /has changed/);
  await file.take(actions.find(({ title }) => title.startsWith('Open')));
  const choice = { target: 'gr1', direction: 'under', n: 3, method: 'auto', shrink: false };
  await editor.request('omegaLasso/approximate', {
    uri: file.uri,
    version: 1,
    offset: 3,
    choice,
    destination: 'here',
  });
  assert.equal(file.text, `  ${STABLE}`);
  assert.match(editor.received['window/showMessage'].at(-1).message, /has changed/);
});

test("the parser's fixes are offered", async () => {
  const file = editor.open(STABLE_HOA.replace('States: 1', 'States: 1\nproperties: ‸complete weak'), {
    language: 'hoa',
  });
  await file.take(/weak/, file.find('weak'));
  assert.match(file.text, /properties: complete\n/);
});
