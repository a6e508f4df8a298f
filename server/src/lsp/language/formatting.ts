import { format } from '../../syntax/format';
import { applyEdits } from '../../syntax/text';
import type { Server } from '../server';
import { aboutDocument } from './requests';

/** Small edits keep the cursor in place; past this many, one large edit is quicker. */
const MOST_EDITS = 5000;

export function formatting(server: Server): void {
  server.capabilities.documentFormattingProvider = true;
  server.connection.onDocumentFormatting(
    aboutDocument(server, (document, { options }) => {
      const { text } = document;
      const edits = format(document.parsed, options.insertSpaces ? ' '.repeat(options.tabSize) : '\t');
      const sent =
        edits.length > MOST_EDITS ? [{ start: 0, end: text.length, text: applyEdits(text, edits) }] : edits;
      return sent.map((edit) => ({ range: document.rangeOf(edit), newText: edit.text }));
    }),
  );
}
