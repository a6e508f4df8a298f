import { commands, type ExtensionContext, languages, ViewColumn, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import {
  type ExperimentalCapabilities,
  FoldNotification,
  OpenTextRequest,
  StatusNotification,
} from '../../server/src/lsp/protocol';
import { LANGUAGES } from './languages';

/** Tells the server that this is its own client, and handles what only that one is sent. */
export function registerCustomMessages(context: ExtensionContext, client: BaseLanguageClient): void {
  client.registerFeature({
    fillClientCapabilities(capabilities) {
      const ours: ExperimentalCapabilities = { omegaLasso: true, omegaLassoFiles: true };
      capabilities.experimental = { ...capabilities.experimental, ...ours };
    },
    initialize() {},
    getState: () => ({ kind: 'static' }),
    clear() {},
  });
  context.subscriptions.push(
    client.onRequest(OpenTextRequest, async ({ language, text }) => {
      const document = await workspace.openTextDocument({ language, content: text });
      await window.showTextDocument(document, { viewColumn: ViewColumn.Active, preview: false });
    }),
    client.onNotification(FoldNotification, async ({ uri, version, lines }) => {
      const document = window.activeTextEditor?.document;
      if (document?.uri.toString() !== uri || document.version !== version) return;
      await commands.executeCommand('editor.fold', { levels: 1, direction: 'down', selectionLines: lines });
    }),
  );
  showStatus(context, client);
}

/** A spinner in the status bar while verdicts on the active document are still to come. */
function showStatus(context: ExtensionContext, client: BaseLanguageClient): void {
  const item = languages.createLanguageStatusItem('omegaLasso.status', [...LANGUAGES]);
  item.name = 'Omega Lasso';
  const busy = new Set<string>();
  const update = (): void => {
    const isBusy = busy.has(window.activeTextEditor?.document.uri.toString() ?? '');
    item.busy = isBusy;
    item.text = isBusy ? 'Omega Lasso is analysing' : 'Omega Lasso is up to date';
  };
  update();
  context.subscriptions.push(
    item,
    window.onDidChangeActiveTextEditor(update),
    workspace.onDidCloseTextDocument(({ uri }) => busy.delete(uri.toString())),
    client.onNotification(StatusNotification, ({ uri, isBusy }) => {
      if (isBusy) busy.add(uri);
      else busy.delete(uri);
      update();
    }),
  );
}
