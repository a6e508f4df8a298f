import { commands, type ExtensionContext, ViewColumn, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { CIRCUIT_FORMATS, type CircuitFormat } from '../../../server/src/languages/circuit-formats';
import { EXPORT_FORMATS, type ExportFormat } from '../../../server/src/languages/export-formats';
import {
  ControllerRequest,
  CounterStrategyRequest,
  ExportRequest,
  type StatementPlace,
} from '../../../server/src/lsp/protocol';
import { placeOf } from './approximate';

/** The commands work on the specification in the active editor, or at the URI and offset that a lens gives. */
export function registerSynthesis(context: ExtensionContext, client: BaseLanguageClient): void {
  const register = (
    command: string,
    run: (place: StatementPlace, argument: unknown) => Promise<void>,
  ): void => {
    const start = async (uri?: unknown, offset?: number, argument?: unknown): Promise<void> => {
      const place = placeOf(client, uri, offset);
      if (place) await run(place, argument);
      else void window.showInformationMessage('Open a specification first.');
    };
    context.subscriptions.push(commands.registerCommand(command, start));
  };

  for (const [command, request] of [
    ['omegaLasso.showController', ControllerRequest],
    ['omegaLasso.showCounterStrategy', CounterStrategyRequest],
  ] as const)
    register(command, async (place) => {
      const content = await client.sendRequest(request, place);
      if (content === null) return;
      const document = await workspace.openTextDocument({ language: 'hoa', content });
      await window.showTextDocument(document, { viewColumn: ViewColumn.Active, preview: false });
      await commands.executeCommand('omegaLasso.showPreviewToSide', document.uri);
    });

  register('omegaLasso.export', async (place, given) => {
    const items = Object.entries({ ...CIRCUIT_FORMATS, ...EXPORT_FORMATS }).map(([label, description]) => ({
      label,
      description,
    }));
    const item =
      items.find(({ label }) => label === given) ??
      (await window.showQuickPick(items, { title: 'Export the controller or the specification' }));
    if (item)
      await client.sendRequest(ExportRequest, {
        ...place,
        format: item.label as ExportFormat | CircuitFormat,
      });
  });
}
