import { type ExtensionContext, type TextDocument, workspace } from 'vscode';
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  type BaseLanguageClient,
  State,
} from 'vscode-languageclient';
import { isOurs } from './languages';

/** Tells the server the text of each open .part file. In the client's selector, they would get all its features too. */
export function registerPartFiles(context: ExtensionContext, client: BaseLanguageClient): void {
  const sync =
    (send: (document: TextDocument, uri: string) => Promise<void>) =>
    (document: TextDocument): void => {
      if (client.isRunning() && /\.part$/i.test(document.uri.path) && !isOurs(document))
        void send(document, client.code2ProtocolConverter.asUri(document.uri));
    };
  const opened = sync((document, uri) =>
    client.sendNotification(DidOpenTextDocumentNotification.type, {
      textDocument: {
        uri,
        languageId: document.languageId,
        version: document.version,
        text: document.getText(),
      },
    }),
  );
  const changed = sync((document, uri) =>
    client.sendNotification(DidChangeTextDocumentNotification.type, {
      textDocument: { uri, version: document.version },
      contentChanges: [{ text: document.getText() }],
    }),
  );
  const closed = sync((_, uri) =>
    client.sendNotification(DidCloseTextDocumentNotification.type, { textDocument: { uri } }),
  );
  context.subscriptions.push(
    client.onDidChangeState(
      ({ newState }) => newState === State.Running && workspace.textDocuments.forEach(opened),
    ),
    workspace.onDidOpenTextDocument(opened),
    workspace.onDidChangeTextDocument(({ document }) => changed(document)),
    workspace.onDidCloseTextDocument(closed),
  );
}
