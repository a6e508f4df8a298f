import { type CodeLens, MessageType } from 'vscode-languageserver';
import { LOSS_TITLE, SHOW_LOSS } from '../../analysis/approximations/offers';
import { inexactAutomata, inexactRecords } from '../../analysis/approximations/originals';
import { recordsAt } from '../../analysis/formulas/records';
import { contentAt } from '../../analysis/preview/focus';
import { lossOf } from '../../analysis/preview/offered-words';
import type { FormulaRecord } from '../../languages/formula-records';
import type { SourceDocument } from '../../languages/language';
import { claimedOriginal } from '../../languages/models';
import { touches } from '../../languages/problem';
import { oneLine } from '../../languages/text';
import type { Precision } from '../../model/model';
import { tell } from '../plans';
import { withProgress } from '../progress';
import { Server } from '../server';

const LONGEST_ORIGINAL = 60;

function standsFor(original: string, precision: Precision): string {
  const text = oneLine(original, LONGEST_ORIGINAL);
  if (precision.kind === 'exact') return `Stands for ${text}, exactly`;
  return `Stands for ${text}, from ${precision.kind === 'under' ? 'below' : 'above'} for n=${precision.n}`;
}

/** The hover on a monitor says what that gave up. */
function comparable(document: SourceDocument): FormulaRecord[] {
  return inexactRecords(document).filter(({ monitors }) => !monitors);
}

/** The lens and the action on an approximation: what it stands for, and what it gave up. */
export function losses(server: Server): void {
  server.lenses.push((document) => {
    const { parsed, uri } = document;
    const lens = (offset: number, title: string, command = '', ...others: unknown[]): CodeLens => ({
      range: document.rangeOf({ start: offset, end: offset }),
      // An editor shows `$(name)` in a title as an icon.
      command: {
        title: title.replaceAll('$(', '$ ('),
        command,
        arguments: command ? [uri, ...others] : undefined,
      },
    });
    const onAutomata = parsed.statements.flatMap((statement) => {
      const precision = statement.automaton?.precision?.value;
      const original = statement.isValid && claimedOriginal(parsed, statement);
      if (!precision || typeof original !== 'object') return [];
      const name =
        original.kind === 'formula'
          ? original.text
          : `the ${original.kind}${original.statement ? ' above' : ''}`;
      return [
        lens(statement.start, standsFor(name, precision)),
        ...(precision.kind === 'exact'
          ? []
          : [lens(statement.start, LOSS_TITLE, SHOW_LOSS, statement.body.start)]),
      ];
    });
    return [
      ...onAutomata,
      ...comparable(parsed).map(({ comments, place }) =>
        lens(comments.start, LOSS_TITLE, SHOW_LOSS, place!.start),
      ),
    ];
  });

  server.offers.push(({ parsed }, span) => {
    const inexact = new Set(comparable(parsed));
    const place =
      recordsAt(parsed, span).find((record) => inexact.has(record))?.place ??
      inexactAutomata(parsed).find((statement) => touches(statement, span))?.body;
    return place ? [{ title: LOSS_TITLE, command: SHOW_LOSS, arguments: [place.start] }] : [];
  });

  // Our own client plays the word in the preview. Others get it in a message.
  if (server.hasOwnClient) return;
  server.commands.set(SHOW_LOSS, async (uri: string, token, [offset = 0]) => {
    const document = server.documents.get(uri);
    if (!document) return;
    const content = contentAt(document.parsed, { offset: Number(offset), isWhole: true }, server.settings);
    if (typeof content === 'string') return tell(server, MessageType.Warning, content);
    const { explanation } = await withProgress(server, document, token, 'Looking for a lost word', (ask) =>
      lossOf(ask, content),
    );
    await tell(server, MessageType.Info, explanation[0].toUpperCase() + explanation.slice(1));
  });
}
