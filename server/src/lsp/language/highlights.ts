import { DocumentHighlightKind } from 'vscode-languageserver';
import { areSame, occurrencesIn } from '../../syntax/occurrences';
import type { Server } from '../server';
import { aboutOccurrence } from './requests';

/** Asked at every move of the cursor, so in a huge file it looks only this many characters each way. */
const REACH = 100_000;

export function highlights(server: Server): void {
  server.capabilities.documentHighlightProvider = true;
  server.connection.onDocumentHighlight(
    aboutOccurrence(server, (document, target) =>
      [...occurrencesIn(document.parsed, { start: target.start - REACH, end: target.end + REACH })]
        .filter((found) => areSame(found, target))
        .sort((a, b) => a.start - b.start)
        .map((found) => ({
          range: document.rangeOf(found),
          kind: found.isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
        })),
    ),
  );
}
