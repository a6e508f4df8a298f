// VS Code loads this file, bundled, into its extension host and calls `run`.
import { renameSync, writeFileSync } from 'node:fs';
import { commands, window, workspace } from 'vscode';
import { activation } from './activation.suite';
import { analysis } from './analysis.suite';
import { preview } from './preview.suite';
import { inWorkspace } from './support';

const TESTS = { ...activation, ...analysis, ...preview };

/** Leaves report.json in the workspace, since the embedded VS Code has no exit code to give. */
export async function run() {
  const report = [];
  for (const [name, body] of Object.entries(TESTS)) {
    const failure = await body().then(
      () => undefined,
      (error) => error.stack,
    );
    console.log(failure ? `✖ ${name}\n${failure}` : `✔ ${name}`);
    report.push({ name, failure });
    // Reverted first, or VS Code would ask whether to save.
    for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await window.showTextDocument(document);
      await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
    await commands.executeCommand('workbench.action.closeAllEditors');
  }
  writeFileSync(inWorkspace('report.partial'), JSON.stringify(report));
  renameSync(inWorkspace('report.partial'), inWorkspace('report.json'));
  if (report.some(({ failure }) => failure)) throw new Error('Some tests failed.');
}
