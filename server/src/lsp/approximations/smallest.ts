import { CancellationToken, MessageType } from 'vscode-languageserver';
import { goalName } from '../../analysis/approximations/choice';
import { describeBounds, describeFailure, searchSmallest } from '../../analysis/approximations/search';
import { type Destination, editFor, placed, requestAt } from '../../analysis/approximations/site';
import type { BestSoFar, Search } from '../../analysis/approximations/smallest';
import { describeRefusal } from '../../analysis/approximations/wording';
import { carryOut, tell } from '../plans';
import { showingProgress, withProgress } from '../progress';
import type { Server } from '../server';
import type { Located } from './requests';

const CHOICES: Record<Destination, string> = { here: 'Insert', file: 'Open as a new file' };

/** The search outlasts edits, since it can take minutes; its result then opens in a file of its own. */
export async function findSmallest(
  server: Server,
  located: Located,
  search: Search,
  destination: Destination,
): Promise<void> {
  const { document, site } = located;
  const name = `Smallest ${goalName(search)}`;
  const closed = new AbortController();
  const listener = server.documents.onClose((uri) => uri === document.uri && closed.abort());
  const outcome = await showingProgress(server, name, closed.signal, (ask, _, say) =>
    searchSmallest(ask, { ...requestAt(site), search }, (bounds) =>
      say(`${bounds}. Cancel keeps the best so far.`),
    ),
  ).finally(() => listener.dispose());
  if (closed.signal.aborted) return;

  const refuse = (reason: string): Promise<void> => tell(server, MessageType.Warning, `${name}: ${reason}`);
  if (outcome.kind === 'stopped')
    return outcome.resource === 'cancelled' ? undefined : refuse(outcome.reason);
  const { value } = outcome;
  if (value.kind === 'none') return refuse(describeRefusal(value));
  if (value.kind !== 'automaton') return refuse(describeFailure(value, search.mostStates));

  const summary = `${name}: ${describeBounds(value)}.`;
  const remark = await remarkOn(server, located, value, search);
  const wanted =
    remark && destination === 'here' ? await confirm(server, `${summary} ${remark}`) : destination;
  if (!wanted) return;
  const isCurrent = server.documents.get(document.uri) === document;
  await carryOut(server, document, placed(site, value, search, isCurrent ? wanted : 'file'));
  if (!remark || destination === 'file') await tell(server, MessageType.Info, `${summary} ${remark}`.trim());
}

function remarkOn(
  server: Server,
  { document, site }: Located,
  best: BestSoFar,
  search: Search,
): Promise<string> {
  const edit = editFor(site, best, search);
  return withProgress(server, document, CancellationToken.None, 'Checking the result', async (ask) => {
    const remarks = await Promise.all(server.remarks.map((provide) => provide(document, edit, ask)));
    return remarks.filter(Boolean).join(' ');
  });
}

async function confirm(server: Server, message: string): Promise<Destination | undefined> {
  const items = (['here', 'file'] as const).map((destination) => ({ title: CHOICES[destination] }));
  const chosen = await server.connection.window.showInformationMessage(message, ...items);
  return chosen ? (chosen.title === CHOICES.here ? 'here' : 'file') : undefined;
}
