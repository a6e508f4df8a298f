import { LSPErrorCodes, ResponseError, type WorkspaceEdit } from 'vscode-languageserver';
import type { Place, TextEdit } from '../../syntax/problem';
import { rename as renameEdits } from '../../syntax/rename';
import { textOf, unquote } from '../../syntax/text';
import type { Document } from '../document';
import { workspaceEdit } from '../plans';
import type { Server } from '../server';
import { aboutOccurrence } from './requests';

export function rename(server: Server): void {
  server.capabilities.renameProvider = server.client.textDocument?.rename?.prepareSupport
    ? { prepareProvider: true }
    : true;
  server.connection.onPrepareRename(
    aboutOccurrence(server, (document, target) => {
      if (target.kind === 'set') return null;
      const isStateName = target.kind === 'state' && target.form === 'string';
      return {
        range: document.rangeOf(target),
        placeholder: isStateName ? unquote(textOf(document.text, target)) : target.name,
      };
    }),
  );
  server.connection.onRenameRequest(
    aboutOccurrence(server, (document, target, { newName }) => {
      const result = renameEdits(document.parsed, target, newName, document.part?.getText());
      if ('refusal' in result) return new ResponseError(LSPErrorCodes.RequestFailed, result.refusal);
      return inBothFiles(server, document, result.edits);
    }),
  );
}

function inBothFiles(server: Server, document: Document, all: readonly (TextEdit & Place)[]): WorkspaceEdit {
  const result = workspaceEdit(
    server,
    document,
    all.filter(({ inPart }) => !inPart),
  );
  const edits = all
    .filter(({ inPart }) => inPart)
    .map((edit) => ({ range: document.locationOf(edit).range, newText: edit.text }));
  if (edits.length === 0) return result;
  const { uri } = document.part!;
  result.documentChanges?.push({ textDocument: { uri, version: null }, edits });
  if (result.changes) result.changes[uri] = edits;
  return result;
}
