import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { commands, DiagnosticSeverity, window, workspace } from 'vscode';
import { eventually } from '../support/eventually';
import { diagnostic, inWorkspace, noDiagnostic, open } from './support';

const FORMULA = '(GF p -> GF q) & (GF r -> GF s)';
const RABIN =
  'HOA: v1\nStart: 0\nAP: 2 "p" "q"\nAcceptance: 2 Fin(0) & Inf(1)\n--BODY--\nState: 0\n[!0] 0 {0}\n[0&1] 0 {1}\n[0&!1] 0\n--END--\n';

async function takePreferredFix(document, range) {
  const actions = await commands.executeCommand(
    'vscode.executeCodeActionProvider',
    document.uri,
    range,
    'quickfix',
    1,
  );
  const { edit, command } = actions.find(({ isPreferred }) => isPreferred);
  if (edit) assert.ok(await workspace.applyEdit(edit));
  if (command) await commands.executeCommand(command.command, ...command.arguments);
}

export const analysis = {
  async 'a formula gets its warning, its hover and a fix that one undo takes back'() {
    const document = await open('fairness.ltl', `${FORMULA}\r\n`);
    const { message, severity, range } = await diagnostic(document, 'not-gr1');
    assert.match(message, /^not GR\(1\); 3-color approximation available for n=3/);
    assert.equal(severity, DiagnosticSeverity.Warning);

    const hovers = await commands.executeCommand(
      'vscode.executeHoverProvider',
      document.uri,
      range.start.translate(0, 15),
    );
    assert.match(
      hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n'),
      /2 states.*5 colors/,
    );

    await takePreferredFix(document, range);
    await noDiagnostic(document, 'not-gr1');
    assert.match(document.getText(), /^HOA: v1\r\n[^]*precision: under 3\r\n/);
    await eventually(async () => {
      if (document.getText().startsWith('HOA')) await commands.executeCommand('undo');
      assert.equal(document.getText(), `${FORMULA}\r\n`);
    });
  },

  async 'in a .hoa file the approximation goes below'() {
    const document = await open('rabin.hoa', RABIN);
    await takePreferredFix(document, (await diagnostic(document, 'not-gr1')).range);
    await noDiagnostic(document, 'not-gr1');
    assert.ok(document.getText().startsWith(RABIN));
    assert.equal(document.getText().match(/^--END--/gm).length, 2);
  },

  async 'an untitled document is analysed, with the n of the settings'() {
    const document = await workspace.openTextDocument({ language: 'ltl', content: FORMULA });
    await window.showTextDocument(document);
    await diagnostic(document, 'not-gr1');
    await workspace.getConfiguration('omegaLasso').update('precision', 2);
    await eventually(async () => assert.match((await diagnostic(document, 'not-gr1')).message, /n=2/));
    await workspace.getConfiguration('omegaLasso').update('precision', undefined);
  },

  async 'a .part file is watched'() {
    writeFileSync(inWorkspace('echo.part'), '.inputs a\n.outputs\n');
    const document = await open('echo.ltl', 'G(a <-> b)\n');
    await diagnostic(document, 'undeclared-name');
    writeFileSync(inWorkspace('echo.part'), '.inputs a\n.outputs b\n');
    await noDiagnostic(document, 'undeclared-name');
  },
};
