import { commands, type ExtensionContext, ViewColumn, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { placeOf } from '../commands/approximate';
import { SimulatorPanel } from './panel';

/** There is one simulator, which the command opens or turns to another game. */
export function registerSimulator(context: ExtensionContext, client: BaseLanguageClient): void {
  let panel: SimulatorPanel | undefined;
  const simulate = async (uri?: unknown, offset?: number, aim?: 'sabotage'): Promise<void> => {
    const found = placeOf(client, uri, offset);
    const place = found && { ...found, aim };
    if (!place) return void window.showInformationMessage('Open a specification first.');
    if (panel) {
      panel.view.reveal();
      return panel.load(place);
    }
    const view = window.createWebviewPanel('omegaLasso.simulator', 'Simulator', ViewColumn.Beside, {
      retainContextWhenHidden: true,
    });
    view.onDidDispose(() => (panel = undefined));
    panel = new SimulatorPanel(view, context.extensionUri, client, place);
  };
  context.subscriptions.push(commands.registerCommand('omegaLasso.simulate', simulate));
}
