import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Editor, FULL_CLIENT } from '../support/editor';

/** An editor whose workspace is a virtual file system with these texts. */
async function editorWith(t, saved) {
  const editor = await Editor.start({
    capabilities: { ...FULL_CLIENT, experimental: { omegaLasso: true, omegaLassoFiles: true } },
  });
  t.after(() => editor.stop());
  editor.connection.onRequest('omegaLasso/readFile', ({ uri }) => saved[uri] ?? null);
  editor.connection.onRequest('omegaLasso/findFiles', () => Object.keys(saved));
  const codes = new Set();
  editor.on('message', () =>
    editor.files.forEach(({ published }) => published?.diagnostics.forEach(({ code }) => codes.add(code))),
  );
  return { editor, codes };
}

test('a .part file of a virtual workspace is read, and read again when it changes', async (t) => {
  const saved = { 'memory:/echo.part': '.inputs req\n.outputs ack' };
  const { editor } = await editorWith(t, saved);
  const file = editor.open('G(ack <-> X req)', { uri: 'memory:/echo.ltl' });
  assert.ok((await file.codes()).includes('unrealizable'));
  saved['memory:/echo.part'] = '.inputs ack\n.outputs req';
  editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: 'memory:/echo.part', type: 2 }] });
  await file.diagnostics((all) => all.every(({ code }) => code !== 'unrealizable'));
  assert.ok(!(await file.codes()).includes('unrealizable'));
});

test('imports of imports arrive without a passing error, a missing one is an error, and a rename reaches all', async (t) => {
  const user = (name) =>
    `import "middle.spectra"\nimport "base.spectra"\nspec ${name}\nsys boolean x;\ngar GF ‸holds(x) & fails(!x);`;
  const { editor, codes } = await editorWith(t, {
    'memory:/base.spectra': 'spec Base\npredicate holds(boolean p): p;',
    'memory:/middle.spectra': 'import "deep.spectra"\nspec Middle\npredicate fails(boolean p): !same(p);',
    'memory:/deep.spectra': 'spec Deep\npredicate same(boolean p): p;',
    'memory:/other.spectra': user('Other').replace('‸', ''),
  });
  const file = editor.open(user('User'), { uri: 'memory:/user.spectra', language: 'spectra' });
  await file.diagnostics();
  assert.deepEqual([...codes], []);
  const { documentChanges } = await file.request('textDocument/rename', { newName: 'isOn' });
  assert.deepEqual(
    documentChanges.map(({ textDocument }) => textDocument.uri).sort(),
    ['base', 'other', 'user'].map((name) => `memory:/${name}.spectra`),
  );
  const lost = editor.open('import "none.spectra"\nspec Lost', {
    uri: 'memory:/lost.spectra',
    language: 'spectra',
  });
  assert.ok((await lost.codes()).includes('import'));
});
