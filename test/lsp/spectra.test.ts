import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { folderWith, omegaLasso, ROOT } from '../support/built';
import { Editor } from '../support/editor';

let editor;
before(async () => (editor = await Editor.start({ settings: { analysisSeconds: 60 } })));
after(() => editor.stop());

const LIBRARY =
  'spec Library\n/** <p><b>Kind:</b> again and again</p> */\npattern often(p) { GF p; }\ntype Motor = {UP, DOWN};\n';
const MAIN =
  'import "library.spectra"\nspec Main\nsys Motor motor;\nsys Int(1..3) floor;\ngar often(motor = UP);\n';

function opened(files, name, text = files[name]) {
  const folder = folderWith(files);
  return {
    folder,
    file: editor.open(text, { language: 'spectra', uri: pathToFileURL(join(folder, name)).href }),
  };
}

test('an import is followed, watched, and outranked by its text in the editor', async () => {
  const { folder, file } = opened({ 'main.spectra': MAIN }, 'main.spectra');
  assert.deepEqual(
    (await file.diagnostics()).map(({ code, range }) => [code, range.start.line]),
    [['import', 0]],
  );
  writeFileSync(join(folder, 'library.spectra'), LIBRARY);
  await file.diagnostics((found) => found.length === 0);
  const { uri, range } = await file.request('textDocument/definition', { position: file.find('often') });
  assert.deepEqual([basename(uri), range.start], ['library.spectra', { line: 2, character: 8 }]);
  assert.match(
    await file.hover(file.find('often')),
    /\*\*Pattern\*\* `often\(p\)`, from `library.spectra`\n\nKind: again and again/,
  );

  const library = editor.open(LIBRARY, { language: 'spectra', uri });
  assert.deepEqual([await library.codes(), await library.request('textDocument/codeLens')], [[], []]);
  library.replace('often', 'seldom');
  await file.diagnostics((found) => found[0]?.code === 'undeclared-name');
  library.close();
  await file.diagnostics((found) => found.length === 0);
});

test('a rename reaches the library and all its importers, from either side', async () => {
  const files = {
    'main.spectra': MAIN,
    'library.spectra': LIBRARY,
    'other.spectra': `${MAIN}gar often(floor = 1);\nsys boolean taken;`,
    'apart.spectra': 'spec Apart pattern often(p) { p; }',
  };
  for (const name of ['main.spectra', 'library.spectra']) {
    const { file } = opened(files, name);
    const rename = (newName) =>
      file.request('textDocument/rename', { position: file.find('often'), newName });
    const { documentChanges } = await rename('recurs');
    assert.deepEqual(
      Object.fromEntries(
        documentChanges.map(({ textDocument, edits }) => [basename(textDocument.uri), edits.length]),
      ),
      { 'main.spectra': 1, 'library.spectra': 1, 'other.spectra': 2 },
    );
    await assert.rejects(rename('taken'), /In other.spectra: The name 'taken' is taken/);
    await assert.rejects(rename('keep'), /word of Spectra/);
  }
});

test('completion offers the values that fit, and patterns with their parameters', async () => {
  const completions = async (line) =>
    (
      await opened({ 'library.spectra': LIBRARY }, 'main.spectra', MAIN + line).file.request(
        'textDocument/completion',
      )
    ).map(({ textEdit }) => textEdit.newText);
  assert.deepEqual((await completions('gar G next(motor) != ‸')).slice(0, 2), ['UP', 'DOWN']);
  assert.ok((await completions('asm ‸')).some((text) => /^often\(.*p/.test(text)));
  assert.ok(!(await completions('gar G ‸')).some((text) => text.startsWith('often')));
  assert.deepEqual((await completions('env ‸')).at(-1), 'Motor');
  assert.equal((await completions('‸'))[0], 'asm');
});

test('hover, outline and format', async () => {
  const file = editor.open(
    'spec Main\ndefine N:=2;\nM := N*2;\nsys Int(0..M)[N]  v ;\nmonitor boolean m{\n!m;G next( m )<->v[0]>1;\n}\ngar g : GF m&v.sum=1;',
    { language: 'spectra' },
  );
  assert.match(await file.hover(file.find('v[0]')), /\*\*Output\*\* `v`: `Int\(0\.\.4\)\[2\]`/);
  assert.match(await file.hover(file.find('M :=')), /which is 4/);
  assert.deepEqual(
    (await file.request('textDocument/documentSymbol')).map(({ name }) => name),
    ['N', 'M', 'v', 'm', 'g'],
  );
  file.apply(await file.request('textDocument/formatting', { options: { insertSpaces: true, tabSize: 2 } }));
  assert.equal(
    file.text,
    'spec Main\ndefine N := 2;\n  M := N * 2;\nsys Int(0..M)[N] v;\nmonitor boolean m {\n  !m; G next(m) <-> v[0] > 1;\n}\ngar g : GF m & v.sum = 1;\n',
  );
});

test('from the warning to plain Spectra, to another n, and back', async () => {
  const text = readFileSync(join(ROOT, 'samples/kiosk.spectra'), 'utf8');
  const file = editor.open(text, { language: 'spectra' });
  const [warning] = await file.diagnostics();
  assert.match(warning.relatedInformation[1].message, /position = \d & .*motor = (LEFT|STAY|RIGHT)/);
  assert.equal(
    (await file.request('textDocument/codeLens'))[0].command.title,
    'realizable · not GR(1) · n=6 is enough',
  );
  await file.take(
    /^Approximate all 2 constraints of LTL with monitors for n=6, realizable/,
    warning.range.start,
  );
  assert.deepEqual(await file.codes(), []);
  assert.equal((await file.request('textDocument/codeLens'))[0].command.title, 'realizable · GR(1)');
  assert.match(
    await file.hover(file.find('GF fairLeft_state')),
    /agrees with it on all lassos up to n=6 \(checked\)/,
  );
  await file.take(/Regenerate for n=5/, file.find('GF fairLeft_state'));
  await file.take(/Regenerate for n=5/, file.find('GF fairRight_state'));
  assert.deepEqual(await file.codes(), ['lost-realizability', 'lost-realizability']);
  await file.take(/Raise n/, file.find('GF fairLeft_state'));
  assert.deepEqual(await file.codes(), []);
  for (const name of ['fairLeft', 'fairRight'])
    await file.take(/Restore/, file.find(`monitor Int(0..6) ${name}`));
  assert.equal(file.text, text);
});

test('stories, assumptions, labels and words have values and no bits', async () => {
  const text =
    'spec Main\nenv {RED, AMBER, GREEN} light;\nsys Int(1..3) gear;\ngar alw gear = 3 -> light = GREEN;\ngar GF gear = 3;\n';
  const file = editor.open(text, { language: 'spectra' });
  const [{ message, range }] = await file.diagnostics();
  assert.match(message, /keeps `light` at (RED|AMBER); then line 5 can never hold again/);
  const place = { uri: file.uri, version: file.version, offset: text.indexOf('GF gear'), isWhole: false };
  const { played, problem } = await editor.request('omegaLasso/preview/play', {
    ...place,
    shown: ['written'],
    word: 'gear = 1; cycle{gear = 2; gear = 3}',
  });
  assert.deepEqual([played.runs[0].isAccepted, problem], [true, undefined]);
  await file.take(/^Assume GF light = GREEN/, range.start);
  assert.deepEqual(await file.codes(), []);

  const hoa = omegaLasso(['realize', '--controller', '-'], { input: file.text }).stdout;
  const dot = omegaLasso(['export', '--format', 'dot', '-'], { input: hoa }).stdout;
  assert.match(dot, /light = GREEN \/ gear = 3/);
  assert.doesNotMatch(dot, /@/);
});

test('slugs files have the same features', async () => {
  const text = "[INPUT]\npay\n[OUTPUT]\ngive\n[SYS_TRANS]\n  |  ! give'  pay'\n[SYS_LIVENESS]\ngive";
  for (const language of ['slugsin', 'structuredslugs']) {
    const file = editor.open(text, { language });
    assert.deepEqual(await file.codes(), ['unrealizable', 'unrealizable']);
    await file.take(/^Assume pay again and again/, file.find("give'"));
    assert.deepEqual(await file.codes(), []);
    editor.apply(await file.request('textDocument/rename', { position: file.find("pay'"), newName: 'coin' }));
    file.apply(
      await file.request('textDocument/formatting', { options: { insertSpaces: true, tabSize: 2 } }),
    );
    assert.equal(
      file.text,
      "[INPUT]\ncoin\n[OUTPUT]\ngive\n[SYS_TRANS]\n| ! give' coin'\n[SYS_LIVENESS]\ngive\n\n[ENV_LIVENESS]\ncoin\n",
    );
  }
});
