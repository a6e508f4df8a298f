import type { Position, TextDocumentIdentifier } from 'vscode-languageserver';
import { type Occurrence, occurrenceAt } from '../../syntax/occurrences';
import type { Document } from '../document';
import type { Server } from '../server';

interface DocumentParams {
  readonly textDocument: TextDocumentIdentifier;
}

/** A handler that answers about an open document, and with `null` about any other. */
export function aboutDocument<Params extends DocumentParams, Result>(
  server: Server,
  answer: (document: Document, params: Params) => Result,
): (params: Params) => Result | null {
  return (params) => {
    const document = server.documents.get(params.textDocument.uri);
    return document ? answer(document, params) : null;
  };
}

/** A handler that answers about the name or number at the cursor. */
export function aboutOccurrence<Params extends DocumentParams & { readonly position: Position }, Result>(
  server: Server,
  answer: (document: Document, occurrence: Occurrence, params: Params) => Result,
): (params: Params) => Result | null {
  return aboutDocument(server, (document, params: Params) => {
    const occurrence = occurrenceAt(document.parsed, document.offsetAt(params.position));
    return occurrence ? answer(document, occurrence, params) : null;
  });
}
