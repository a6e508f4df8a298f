import { commands, type ExtensionContext, Uri, ViewColumn, window, workspace } from 'vscode';
import { LANGUAGES } from './languages';
import { SAMPLES } from './sample-list';

/** A sample opens as an unsaved copy, so the installed one stays as it is. */
export function registerSamples(context: ExtensionContext): void {
  async function open(wanted?: string, column = ViewColumn.Active): Promise<void> {
    const choices = Object.entries(SAMPLES).map(([label, description]) => ({ label, description }));
    const choice =
      choices.find(({ label }) => label === wanted) ??
      (await window.showQuickPick(choices, { title: 'Open a sample', matchOnDescription: true }));
    if (!choice) return;
    const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'samples', choice.label));
    const language = LANGUAGES.find((id) => choice.label.endsWith(`.${id}`));
    const document = await workspace.openTextDocument({ language, content: new TextDecoder().decode(bytes) });
    await window.showTextDocument(document, column);
  }

  context.subscriptions.push(commands.registerCommand('omegaLasso.openSample', open));
}
