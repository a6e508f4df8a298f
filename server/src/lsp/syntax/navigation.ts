import { DocumentHighlightKind } from 'vscode-languageserver';
import type { Server } from '../server';
import { aboutDocument } from './requests';

/** Highlights are asked for at every move of the cursor, so they look only this many characters each way. */
const REACH = 100_000;

/** Definition, references and highlights. */
export function navigation(server: Server): void {
  const { connection, capabilities } = server;
  capabilities.definitionProvider =
    capabilities.referencesProvider =
    capabilities.documentHighlightProvider =
      true;

  connection.onDefinition(
    aboutDocument(server, (document, { position }) => {
      const found = document.features.definition(document.parsed, document.offsetAt(position));
      return found && document.locationOf(found);
    }),
  );
  connection.onReferences(
    aboutDocument(server, (document, { position, context }) =>
      document.features
        .references(document.parsed, document.offsetAt(position))
        ?.filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
        .map((found) => document.locationOf(found)),
    ),
  );
  connection.onDocumentHighlight(
    aboutDocument(server, (document, { position }) => {
      const offset = document.offsetAt(position);
      return document.features
        .references(document.parsed, offset, { start: offset - REACH, end: offset + REACH })
        ?.map((found) => ({
          range: document.rangeOf(found),
          kind: found.isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
        }));
    }),
  );
}
