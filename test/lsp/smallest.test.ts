import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { Editor } from '../support/editor';
import { assertApproximates, automataIn, STABLE, TWO_PAIRS } from '../support/examples';

let editor;
before(async () => (editor = await Editor.start()));
after(() => editor.stop());

const lastMessage = () => editor.received['window/showMessage'].at(-1).message;

function search(file, options) {
  const search = {
    target: 'safety',
    direction: 'under',
    stateBased: true,
    nondeterministic: false,
    ...options,
  };
  return editor.request('omegaLasso/smallest', {
    uri: file.uri,
    version: file.version,
    offset: 0,
    search,
    destination: 'here',
  });
}

/** Starts a search that would take hours, and waits until it shows its bounds. */
async function longSearch(file) {
  editor.received['$/progress'] = [];
  const done = search(file, { n: 6 });
  const { token } = await editor.until(() =>
    editor.received['$/progress'].find(({ value }) =>
      /states; at least \d+ (is|are) needed/.test(value.message),
    ),
  );
  return () => (editor.notify('window/workDoneProgress/cancel', { token }), done);
}

test('the smallest approximation is inserted, and said to be minimal', async () => {
  const file = editor.open(TWO_PAIRS);
  await search(file, { n: 2 });
  assert.match(lastMessage(), /4 states; minimal/);
  assertApproximates(automataIn(file.text, 'ltl')[0], TWO_PAIRS, 2);
  assert.deepEqual(await file.codes(), []);
});

test('where there is none, the text stays and the user learns why', async () => {
  const file = editor.open(TWO_PAIRS);
  await search(file, { n: 2, mostStates: 3 });
  assert.match(lastMessage(), /there is none within 3 states; at least 4 are needed/);
  await search(file, { n: 2, direction: 'over' });
  assert.match(lastMessage(), /no safety overapproximation exists.*cycle\{/);
  assert.equal(file.version, 1);
});

test('cancelling keeps the best so far', async () => {
  const file = editor.open(STABLE);
  const cancel = await longSearch(file);
  await cancel();
  assert.match(lastMessage(), /\d+ states; at least \d+ (is|are) needed/);
  assert.match(file.text, /precision: under 6/);
  assert.deepEqual(await file.codes(), []);
});

test('a search outlasts an edit, and then opens its result apart', async () => {
  const file = editor.open(STABLE);
  const cancel = await longSearch(file);
  file.replace('q', 'r');
  await cancel();
  assert.equal(file.text, 'FG p & GF r');
  assert.match(editor.received['omegaLasso/openText'].at(-1).text, /approximates: "FG p & GF q"/);
});

test('in a specification the user learns whether it stays realizable, and then decides', async () => {
  const text =
    'guarantee G(request -> F grant)\nguarantee G(grant -> X !grant)\ninputs request\noutputs grant';
  const file = editor.open(text);
  const question = () => editor.received['window/showMessageRequest'].at(-1).message;
  await search(file, { n: 1 });
  assert.match(question(), /1 state; minimal\. It makes the specification unrealizable/);
  assert.equal(file.text, text);
  editor.answers.push('Insert');
  await search(file, { n: 2 });
  assert.match(file.text, /^guarantee HOA: v1\napproximates: "G\(request -> F grant\)"\nprecision: under 2/);
});
