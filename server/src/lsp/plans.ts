import {
  type CancellationToken,
  MessageType,
  ShowMessageNotification,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Ask } from '../analysis/executor';
import type { Plan } from '../analysis/offer';
import type { TextEdit } from '../languages/problem';
import { applyEdits, withLineEndings } from '../languages/text';
import { stemOf } from './addresses';
import type { Document } from './document';
import { withProgress } from './progress';
import { OpenTextRequest } from './protocol';
import type { Server } from './server';

export const STALE = 'The document has changed since this was computed, so nothing was edited.';

/** The one way to edit a document: one undo step, with its line endings, and for this version only. */
export function workspaceEdit(
  server: Server,
  document: Document,
  changes: readonly TextEdit[],
): WorkspaceEdit {
  const { uri, version } = document;
  const final = withLineEndings(document.text, changes);
  for (const listener of server.editListeners) listener(document, final);
  const edits = final.map((edit) => ({
    range: document.rangeOf(edit),
    newText: edit.text,
  }));
  return server.client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}

/** Carries out a plan that was made for this version of the document. */
export async function carryOut(server: Server, document: Document, plan: Plan): Promise<void> {
  if (plan.kind === 'refusal') return tell(server, MessageType.Warning, plan.reason);
  if (plan.kind === 'open') {
    await openText(server, document, plan.language, plan.text);
    if (plan.notice) await tell(server, MessageType.Info, plan.notice);
    return;
  }
  if (server.documents.get(document.uri) !== document) return tell(server, MessageType.Warning, STALE);
  if (!server.client.workspace?.applyEdit) {
    const { text, parsed } = document;
    return openText(
      server,
      document,
      parsed.language.id,
      applyEdits(text, withLineEndings(text, plan.edits)),
    );
  }
  const { applied } = await server.connection.workspace.applyEdit(
    workspaceEdit(server, document, plan.edits),
  );
  if (!applied) await tell(server, MessageType.Warning, 'The editor did not take the edit.');
}

/** Makes a plan, with progress, and carries it out unless the user cancelled or edited meanwhile. */
export async function carryOutWithProgress(
  server: Server,
  document: Document,
  token: CancellationToken,
  title: string,
  makePlan: (ask: Ask) => Promise<Plan>,
): Promise<void> {
  const plan = await withProgress(server, document, token, title, async (ask, signal) => {
    const made = await makePlan(ask);
    return signal.aborted ? undefined : made;
  });
  if (plan) await carryOut(server, document, plan);
  else if (server.documents.lifetimeOf(document).aborted) await tell(server, MessageType.Warning, STALE);
}

/** VS Code makes a link of `[text](command:…)` in a message, and users' names can be in one. */
export function tell(server: Server, type: MessageType, message: string): Promise<void> {
  return server.connection.sendNotification(ShowMessageNotification.type, {
    type,
    message: message.replaceAll('](', '] ('),
  });
}

/** Shows a new text. The protocol has no unsaved documents, so other clients get a temporary file. */
export async function openText(
  server: Server,
  source: Document,
  language: string,
  text: string,
): Promise<void> {
  const { connection, disk } = server;
  if (server.hasOwnClient || !disk) return connection.sendRequest(OpenTextRequest, { language, text });
  const name = stemOf(source.uri).replace(/[^\p{L}\p{N} ._-]/gu, '') || 'result';
  const path = disk.saveTemporary(`${name}.${language}`, text);
  const shown =
    server.client.window?.showDocument?.support &&
    (await connection.window.showDocument({
      uri: URI.file(path).toString(),
      takeFocus: true,
      external: language === 'svg',
    }));
  if (!shown || !shown.success) await tell(server, MessageType.Info, `The result is in ${path}`);
}
