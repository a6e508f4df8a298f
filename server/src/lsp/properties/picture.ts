import { MessageType, type Position } from 'vscode-languageserver';
import type { Ask } from '../../analysis/analyst';
import type { Outcome } from '../../analysis/question';
import { subjectAt } from '../../analysis/subject';
import type { ParsedDocument, Statement } from '../../syntax/document';
import { textOf } from '../../syntax/text';
import { openText, tell } from '../plans';
import { withProgress } from '../progress';
import type { Server } from '../server';

/** Takes a document's URI and a position in it. */
export const SHOW_PREVIEW = 'omegaLasso.showPreviewToSide';

/** Other editors have no preview panel, so for them the command makes a picture. */
export function pictureCommand(server: Server): void {
  if (server.hasOwnClient) return;
  server.commands.set(SHOW_PREVIEW, async (uri: string, token, [position]) => {
    const document = server.documents.get(uri);
    const statement = document?.statementAt(position ? document.offsetAt(position as Position) : 0);
    if (!document || !statement?.isValid) return;
    const outcome = await withProgress(server, document, token, 'Drawing', (ask) =>
      draw(ask, document.parsed, statement),
    );
    if (outcome.kind === 'answer') await openText(server, document, 'svg', outcome.value);
    else await tell(server, MessageType.Warning, `Drawing stopped: ${outcome.reason}.`);
  });
}

async function draw(
  ask: Ask,
  document: ParsedDocument,
  { body, automaton }: Statement,
): Promise<Outcome<string>> {
  if (automaton) return ask('drawing', { hoa: textOf(document.text, body), format: 'svg' });
  const outcome = await ask('translation', { subject: subjectAt(document, body), to: 'parity', heading: {} });
  return outcome.kind === 'answer' ? ask('drawing', { hoa: outcome.value, format: 'svg' }) : outcome;
}
