import type { Timer } from '../base/primitives';
import { CodeLensRefreshRequest } from 'vscode-languageserver';
import type { Document } from './document';
import type { Server } from './server';

const REFRESH_MILLISECONDS = 300;

export function codeLens(server: Server): void {
  const { connection, documents, diagnostics } = server;
  const canRefresh = server.client.workspace?.codeLens?.refreshSupport === true;
  /** What the client's lenses were made from. After an edit it asks again by itself. */
  const given = new Map<
    string,
    { readonly document: WeakRef<Document>; readonly version: number; readonly isSettled: boolean }
  >();
  let refreshTimer: Timer | undefined;

  const refresh = (): void => {
    if (!canRefresh) return;
    refreshTimer ??= setTimeout(() => {
      refreshTimer = undefined;
      connection.sendRequest(CodeLensRefreshRequest.type).catch(() => {});
    }, REFRESH_MILLISECONDS);
  };
  diagnostics.onRound((document) => {
    const last = given.get(document.uri);
    if (last?.version === document.version && (!last.isSettled || last.document.deref() !== document))
      refresh();
  });
  documents.onClose((uri) => given.delete(uri));
  server.configuration.onChange(refresh);

  server.capabilities.codeLensProvider = {};
  connection.onCodeLens(async ({ textDocument: { uri } }) => {
    const asked = documents.get(uri);
    if (!asked || asked.isReadOnly || !server.settings.codeLens) return [];
    const isSettled = await diagnostics.settled(asked, canRefresh ? REFRESH_MILLISECONDS : 2000);
    const document = documents.get(uri);
    if (!document) return [];
    const analysis = diagnostics.analysisOf(document);
    given.set(uri, { document: new WeakRef(document), version: document.version, isSettled });
    return server.lenses.flatMap((provide) => provide(document, analysis));
  });
}
