import assert from 'node:assert/strict';
import { commands, TabInputWebview, ViewColumn, window } from 'vscode';
import { eventually } from '../support/eventually';
import { diagnostic, open } from './support';

const previews = () =>
  window.tabGroups.all
    .flatMap(({ tabs }) => tabs.filter(({ input }) => input instanceof TabInputWebview))
    .map(({ label, group }) => [label, group.viewColumn]);

export const preview = {
  async 'the one preview opens to the side, and follows the active editor'() {
    await open('one.ltl', 'G a\n');
    await commands.executeCommand('omegaLasso.showPreviewToSide');
    await commands.executeCommand('omegaLasso.showPreviewToSide');
    await eventually(() => assert.deepEqual(previews(), [['Preview one.ltl', ViewColumn.Two]]));
    await open('two.ltl', 'F a\n');
    await eventually(() => assert.deepEqual(previews(), [['Preview two.ltl', ViewColumn.Two]]));
  },

  async "the walkthrough's sample opens as an unsaved copy"() {
    await commands.executeCommand('omegaLasso.openSample', 'start-here.ltl');
    const { document } = window.activeTextEditor;
    assert.ok(document.isUntitled);
    await diagnostic(document, 'not-gr1');
  },
};
