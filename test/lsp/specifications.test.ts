import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Editor } from '../support/editor';
import { assertControls } from '../synthesis/controllers';
import { isStrictlyRealizable, readSlugs } from '../synthesis/slugs-reader';
import { FAIR_ARBITER, routesIn } from '../synthesis/specifications';

const settings = { analysisSeconds: 60 };
let editor;
before(async () => (editor = await Editor.start({ settings })));
after(() => editor.stop());

const findings = async (file) =>
  (await file.diagnostics()).map(({ range, code }) => [range.start.line + 1, code]);
const lenses = async (file) =>
  (await file.diagnostics(), await file.request('textDocument/codeLens')).map(({ command }) => command.title);
const preferred = async (file, position) =>
  (await file.actions(position)).filter(({ isPreferred }) => isPreferred);
const placeIn = ({ uri, version }) => ({ uri, version, offset: 0 });
const lastMessage = () => editor.received['window/showMessage'].at(-1).message;

/** The environment may delay for as long as it likes, so no n will do for the second guarantee by itself. */
const LATE_START =
  'inputs go\noutputs ready, beat\nassume F go\n!ready W go\nsemantics mealy\nguarantee FG ready # at last\nguarantee GF beat\n';

test('the statements to blame get the least realizable n, and one fix mends them all', async () => {
  const file = editor.open(FAIR_ARBITER);
  assert.deepEqual(await findings(file), [
    [6, 'not-gr1'],
    [7, 'not-gr1'],
    [8, 'not-gr1'],
  ]);
  const [{ message, relatedInformation }] = await file.diagnostics();
  assert.equal(message, 'not GR(1); 3-color approximation available for n=3 (realizable)');
  assert.match(
    relatedInformation.map((each) => each.message).join('\n'),
    /rejects cycle[^]*accepts cycle[^]*rejects cycle/,
  );
  assert.deepEqual(await lenses(file), [
    'realizable · not GR(1) · n=3 is enough',
    'Simulate',
    'Show controller',
    'Export…',
  ]);

  const [fix, ...others] = await preferred(file, file.find('GF r1'));
  assert.deepEqual([fix.title, others], ['Approximate all 3 statements for n=3, realizable', []]);
  await file.take(fix);
  assert.deepEqual(await findings(file), []);
  assert.equal((await lenses(file))[0], 'realizable · GR(1)');
  assertControls(
    await editor.request('omegaLasso/controller', placeIn(file)),
    routesIn(FAIR_ARBITER).specification,
  );
});

test('a statement is blamed only if the whole is not GR(1)', async () => {
  const file = editor.open(
    'inputs r\noutputs g, h\nguarantee G(r -> F h)\nguarantee GF r -> GF g\nguarantee G(h -> X F !h)\n',
  );
  assert.deepEqual(await findings(file), [
    [3, 'gr1-rewrite'],
    [4, 'not-gr1'],
    [5, 'gr1-rewrite'],
  ]);
  file.replace('X F !h', 'X !h');
  file.replace('G(r -> F h)', 'G(h -> r)');
  assert.deepEqual(await findings(file), [[4, 'gr1-rewrite']]);
  await file.take(/exact GR\(1\) automaton/, file.find('GF r'));
  assert.match(file.text, /precision: exact/);
  assert.ok(!(await file.codes()).some((code) => code.includes('gr1')));
});

test('Büchi statements have exact rewrites, even while another statement has an error', async () => {
  const file = editor.open('inputs r\noutputs g\nassume r U g\nguarantee G(r -> F g)\nguarantee G(r &)\n');
  assert.deepEqual(await findings(file), [
    [3, 'gr1-rewrite'],
    [4, 'gr1-rewrite'],
    [5, 'syntax'],
  ]);
  assert.deepEqual(await lenses(file), []);
  file.replace('r &)', 'r | !r)');
  await file.take(/Replace both/, file.find('r U g'));
  assert.equal(file.text.match(/precision: exact/g).length, 2);
  assert.deepEqual(
    (await findings(file)).map(([, code]) => code),
    ['not-well-separated', 'vacuous'],
  );
});

test('an assumption is approximated from above', async () => {
  const file = editor.open(
    'inputs a, b\noutputs g\nassume GF g -> GF a\nassume GF b\nguarantee GF(a & !g | a & b)\n',
  );
  const [fix] = await preferred(file, file.find('GF g'));
  assert.match(fix.title, /Büchi overapproximation/);
  await file.take(fix);
  assert.match(file.text, /assume HOA: v1\napproximates: "GF g -> GF a"\nprecision: over \d/);
  assert.ok(!(await file.codes()).includes('not-gr1'));
});

test('where only the whole is realizable, that is the preferred fix, and it can be restored', async () => {
  const file = editor.open(LATE_START);
  const [fix] = await preferred(file, file.find('FG ready'));
  assert.match(fix.title, /Replace the specification with one 3-color automaton for n=1, realizable/);
  await file.take(fix);
  assert.deepEqual(await findings(file), []);
  assert.equal((await lenses(file))[0], 'realizable · GR(1)');
  await file.take(/Restore the specification/, file.find('HOA:'));
  assert.equal(
    file.text,
    LATE_START.replace('semantics mealy\n', '').replace('assume', 'semantics mealy\nassume'),
  );
});

test('an approximation that loses realizability is flagged, and its fix raises n', async () => {
  const file = editor.open(FAIR_ARBITER);
  const choice = { target: 'buchi', direction: 'under', n: 1, method: 'auto', shrink: false };
  for (const statement of ['GF r2', 'GF r1']) {
    const offset = file.text.indexOf(statement);
    await editor.request('omegaLasso/approximate', { ...placeIn(file), offset, choice, destination: 'here' });
  }
  assert.deepEqual(await file.codes(), ['gr1-rewrite', 'lost-realizability', 'lost-realizability']);
  await file.take(/Raise n/, file.find('HOA:'));
  assert.equal(file.text.match(/precision: under 3/g).length, 2);
  assert.deepEqual(await file.codes(), ['gr1-rewrite']);
  assert.match((await lenses(file))[0], /^realizable/);
});

test('where no n helps a statement, the fix turns to the whole', async () => {
  const file = editor.open(LATE_START);
  await file.take(/Replace with the Büchi approximation/, file.find('FG ready'));
  assert.ok((await file.codes()).includes('lost-realizability'));
  await file.take(/Raise n/, file.find('HOA:'));
  assert.deepEqual(await findings(file), []);
  await file.take(/Restore the specification/, file.find('HOA:'));
  assert.match(file.text, /^guarantee FG ready # at last$/m);
});

test('conflicts and vacuous wins are marked where they arise', async () => {
  const file = editor.open('inputs i\noutputs o, p\nguarantee GF p\nguarantee G(o -> X i)\nguarantee GF o\n');
  assert.deepEqual(await findings(file), [
    [4, 'unrealizable'],
    [5, 'unrealizable'],
  ]);
  assert.deepEqual(await lenses(file), [
    'unrealizable · GR(1)',
    'Simulate',
    'Show counter-strategy',
    'Export…',
  ]);
  assert.equal(await editor.request('omegaLasso/controller', placeIn(file)), null);
  assert.match(lastMessage(), /unrealizable, so it has no controller/);
  file.replace('guarantee GF p', 'assume GF !p');
  assert.deepEqual(await findings(file), [[3, 'not-well-separated']]);
  file.replace('guarantee GF o', 'guarantee G p');
  assert.deepEqual(await findings(file), [[3, 'breaks-assumptions']]);
  file.replace('GF !p', 'GF !i & G i');
  assert.deepEqual(await findings(file), [[3, 'unsatisfiable-assumptions']]);
});

test('an automaton with controllable-AP is a specification', async () => {
  const text =
    'HOA: v1 Start: 0 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 1 Inf(0) --BODY-- State: 0 [1] 0 {0} --END--';
  const file = editor.open(text, { language: 'hoa' });
  assert.ok((await lenses(file)).includes('realizable'));
  file.replace('[1]', '[0]');
  assert.deepEqual(await file.codes(), ['unrealizable']);
});

test('the export for slugs takes the least realizable n', async () => {
  const file = editor.open(LATE_START);
  await editor.request('omegaLasso/export', { ...placeIn(file), format: 'slugsin' });
  assert.match(lastMessage(), /n=1, by the rules on formulas. It is realizable/);
  assert.ok(isStrictlyRealizable(readSlugs(editor.received['omegaLasso/openText'].at(-1).text), 2));
});

test('before the smallest automaton is inserted, the user learns whether it is still realizable', async () => {
  const file = editor.open(
    'inputs r\noutputs g\nguarantee G(g -> r)\nguarantee GF r -> GF g\nguarantee G(g -> X !g)\n',
  );
  const search = { target: 'safety', direction: 'under', n: 1, stateBased: false, nondeterministic: false };
  await editor.request('omegaLasso/smallest', {
    ...placeIn(file),
    offset: file.text.indexOf('GF r'),
    search,
    destination: 'here',
  });
  assert.match(
    editor.received['window/showMessageRequest'].at(-1).message,
    /It makes the specification unrealizable/,
  );
  assert.equal(file.version, 1);
});

test('other editors get the controller and the export as files', async () => {
  const plain = await Editor.start({
    capabilities: { window: { showDocument: { support: true } } },
    settings,
  });
  const { uri } = plain.open('inputs r\noutputs g\nG(r -> F g)\n');
  const shown = async (command) => {
    await plain.request('workspace/executeCommand', { command, arguments: [uri, 0] });
    return readFileSync(fileURLToPath(plain.received['window/showDocument'].at(-1).uri), 'utf8');
  };
  assert.match(await shown('omegaLasso.showController'), /controllable-AP: 1/);
  plain.answers.push('tlsf');
  assert.match(await shown('omegaLasso.export'), /GUARANTEES/);
  await plain.stop();
});

test('a controller and a counter-strategy open with a lens that says what they are', async () => {
  const source = editor.open(FAIR_ARBITER);
  const machine = editor.open(await editor.request('omegaLasso/controller', placeIn(source)), {
    language: 'hoa',
  });
  assert.deepEqual((await lenses(machine)).slice(1), [
    'controller · reads 3 signals, sets 3',
    'Simulate',
    'Export…',
  ]);
  assert.equal(await editor.request('omegaLasso/counterStrategy', placeIn(source)), null);
  source.replace('guarantee GF r2 -> GF g2', 'guarantee GF g2');
  const counter = editor.open(await editor.request('omegaLasso/counterStrategy', placeIn(source)), {
    language: 'hoa',
  });
  assert.match((await lenses(counter))[1], /^counter-strategy/);
  assert.deepEqual([await machine.codes(), await counter.codes()], [[], []]);
});

test('the circuit is exported from the editor', async () => {
  const file = editor.open(FAIR_ARBITER);
  await editor.request('omegaLasso/export', { ...placeIn(file), format: 'verilog' });
  assert.match(editor.received['omegaLasso/openText'].at(-1).text, /^module controller \(clk, rst, r0, /m);
  assert.match(lastMessage(), /the circuit has \d+ AND gates and \d+ latches/);
});

test('a further assumption goes where its language keeps assumptions', async () => {
  const shop = (semantics) => `INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: ${semantics} TARGET: Mealy }
MAIN { INPUTS { ask[2]; } OUTPUTS { give; } ASSERT { ask[0] -> give; ask[1] -> !give; } }`;
  for (const [text, language, added] of [
    [
      'inputs pay # money\r\noutputs give\r\nguarantee G(give -> pay)\r\nguarantee GF give',
      'ltl',
      'give\r\nassume GF pay\r\n',
    ],
    [shop('Mealy,Strict'), 'tlsf', 'REQUIRE { !ask[0] || !ask[1]; }'],
  ]) {
    const file = editor.open(text, { language });
    const [{ range }] = (await file.diagnostics()).filter(({ code }) => code === 'unrealizable');
    await file.take(/^Assume .*, which makes it realizable$/, range.start);
    assert.ok(file.text.includes(added), file.text);
    assert.deepEqual(await findings(file), []);
  }
});
