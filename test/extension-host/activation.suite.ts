import assert from 'node:assert/strict';
import { commands, extensions } from 'vscode';
import { eventually } from '../support/eventually';
import { open } from './support';

const extension = () => extensions.getExtension('omega-lasso.omega-lasso');

export const activation = {
  async 'opening a .ltl file activates the extension'() {
    const document = await open('first.ltl', 'G F a\n');
    assert.equal(document.languageId, 'ltl');
    await eventually(() => assert.ok(extension().isActive));
  },

  async 'every command of the manifest exists'() {
    await extension().activate();
    const registered = await commands.getCommands();
    const declared = extension().packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      declared.filter((command) => !registered.includes(command)),
      [],
    );
  },
};
