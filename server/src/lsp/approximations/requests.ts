import { type CancellationToken, MessageType } from 'vscode-languageserver';
import { type Choice, goalName } from '../../analysis/approximations/choice';
import { approximationPlan } from '../../analysis/approximations/offers';
import { choiceFor, originOf } from '../../analysis/approximations/origin';
import { type Destination, requestAt, type Site } from '../../analysis/approximations/site';
import { describeOutcome } from '../../analysis/approximations/wording';
import { excerpt } from '../../syntax/text';
import type { Document } from '../document';
import { carryOutWithProgress, STALE, tell } from '../plans';
import {
  ApproximateRequest,
  DialogSetupRequest,
  SizeRequest,
  MinimizeRequest,
  type StatementPlace,
} from '../protocol';
import type { Server } from '../server';
import { findSmallest } from './smallest';

export interface Located {
  readonly document: Document;
  readonly site: Site;
}

export function locate(server: Server, { uri, version, offset }: StatementPlace): Located | undefined {
  const document = server.documents.get(uri);
  const statement = document?.version === version ? document.statementAt(offset) : undefined;
  if (!document || !statement?.isValid) return undefined;
  return { document, site: { document: document.parsed, statement, settings: server.settings } };
}

export function approximateAt(
  server: Server,
  { document, site }: Located,
  choice: Choice,
  destination: Destination,
  token: CancellationToken,
): Promise<void> {
  return carryOutWithProgress(server, document, token, `Making the ${goalName(choice)}`, (ask) =>
    approximationPlan(ask, site, choice, destination),
  );
}

/** The server's side of our client's dialogs. */
export function approximationRequests(server: Server): void {
  const { connection } = server;

  connection.onRequest(DialogSetupRequest, (place) => {
    const site = locate(server, place)?.site;
    if (!site) return null;
    const { kind, text } = originOf(site.document, site.statement);
    return {
      title: kind === 'formula' ? excerpt(text) : `the ${kind}`,
      choice: choiceFor(site.document, site.statement, site.settings.precision),
    };
  });

  connection.onRequest(SizeRequest, ({ choice, ...place }, token) => {
    const located = locate(server, place);
    if (!located) return 'the document has changed';
    return server.during(located.document, token, async (signal) =>
      describeOutcome(
        await server.asker({ signal })('approximation', { ...requestAt(located.site), choice }),
      ),
    );
  });

  connection.onRequest(ApproximateRequest, ({ choice, destination, ...place }, token) => {
    const located = locate(server, place);
    return located
      ? approximateAt(server, located, choice, destination, token)
      : tell(server, MessageType.Warning, STALE);
  });

  connection.onRequest(MinimizeRequest, ({ search, destination, ...place }) => {
    const located = locate(server, place);
    return located
      ? findSmallest(server, located, search, destination)
      : tell(server, MessageType.Warning, STALE);
  });
}
