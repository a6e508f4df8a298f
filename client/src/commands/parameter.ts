import { commands, type ExtensionContext, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { ParameterRequest } from '../../../server/src/lsp/protocol';

/** The lens on a parameter asks for the value to try. */
export function registerParameter(context: ExtensionContext, client: BaseLanguageClient): void {
  async function ask(uri: string, name: string, present: number): Promise<void> {
    const typed = await window.showInputBox({
      title: `Try another value for ${name}`,
      prompt: 'The file stays as it is. Leave it empty for the value in the file.',
      value: `${present}`,
      validateInput: (text) => (/^\d{0,15}$/.test(text.trim()) ? undefined : 'It must be a whole number.'),
    });
    if (typed !== undefined)
      await client.sendRequest(ParameterRequest, {
        uri,
        name,
        value: typed.trim() === '' ? null : Number(typed),
      });
  }
  context.subscriptions.push(commands.registerCommand('omegaLasso.tryParameter', ask));
}
