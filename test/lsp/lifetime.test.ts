import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../support/built';
import { Editor } from '../support/editor';
import { hopeless, STABLE } from '../support/examples';

async function started(t, options) {
  const editor = await Editor.start(options);
  t.after(() => editor.process.kill());
  return editor;
}

test('a .part file is noticed as it comes, changes and goes', async (t) => {
  const editor = await started(t);
  const folder = folderWith({});
  const part = join(folder, 'a b.part');
  const file = editor.open('G(request -> X grant)', { uri: pathToFileURL(join(folder, 'a b.ltl')).href });
  const undeclared = (name) => (all) =>
    all.some(({ code, message }) => code === 'undeclared-name' && message.includes(name));
  assert.deepEqual(await file.codes(), []);
  writeFileSync(part, '.inputs request\n.outputs other\n');
  await file.diagnostics(undeclared('grant'));
  writeFileSync(part, '.inputs other\n.outputs grant\n');
  editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: pathToFileURL(part).href, type: 2 }] });
  assert.ok(undeclared('request')(await file.diagnostics()));
  rmSync(part);
  await file.diagnostics((all) => all.length === 0);
});

test('closing a document clears its diagnostics', async (t) => {
  const editor = await started(t, { settings: { analysisSeconds: 1000 } });
  const file = editor.open(`${hopeless()}\n${STABLE}`);
  await file.diagnostics((all) => all.some(({ code }) => code === 'not-gr1'));
  file.close();
  await editor.until(() => file.published.diagnostics.length === 0);
  assert.equal(await file.hover(), undefined);
});

test('a formula that takes all the memory costs one unknown', async (t) => {
  const editor = await started(t, { settings: { workerMegabytes: 32, analysisSeconds: 50 } });
  const [first, second] = await editor.open(`${hopeless()}\n${STABLE}`).diagnostics();
  assert.deepEqual(
    [first.message, second.code],
    ['GR(1) check stopped: the memory budget of 32 MB ran out', 'not-gr1'],
  );
});

test('the server exits when its input closes, even in the middle of work', async (t) => {
  const editor = await started(t, { settings: { analysisSeconds: 1000 } });
  await editor.open(hopeless()).diagnostics(() => true);
  editor.process.stdin.end();
  assert.equal((await editor.exited)[1], null);
});

test("the server exits when its client's process does", async (t) => {
  const client = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  const editor = await started(t, { processId: client.pid });
  client.stdin.end();
  assert.equal((await editor.exited)[1], null);
});
