import { CodeLensRefreshRequest } from 'vscode-languageserver';
import type { Server } from './server';

const REFRESH_MILLISECONDS = 300;

export function codeLens(server: Server): void {
  const { connection, documents, diagnostics } = server;
  const canRefresh = server.client.workspace?.codeLens?.refreshSupport === true;
  /** The documents whose lenses were given before all their answers were in. */
  const provisional = new Set<string>();
  let refreshTimer: NodeJS.Timeout | undefined;

  const refresh = (): void => {
    if (!canRefresh) return;
    refreshTimer ??= setTimeout(() => {
      refreshTimer = undefined;
      connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
    }, REFRESH_MILLISECONDS);
  };
  diagnostics.onRound(({ uri }) => provisional.delete(uri) && refresh());
  documents.onClose((uri) => provisional.delete(uri));
  server.configuration.onChange(refresh);

  server.capabilities.codeLensProvider = {};
  connection.onCodeLens(async ({ textDocument: { uri } }) => {
    const asked = documents.get(uri);
    if (!asked || !server.settings.codeLens) return [];
    const isSettled = await diagnostics.settled(asked, canRefresh ? REFRESH_MILLISECONDS : 2000);
    const document = documents.get(uri);
    if (!document) return [];
    const scene = diagnostics.sceneOf(document);
    if (!isSettled || document.part) provisional.add(uri);
    return server.lenses.flatMap((provide) => provide(document, scene));
  });
}
