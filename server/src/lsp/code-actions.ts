import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Diagnostic,
  LSPErrorCodes,
  MessageType,
  ResponseError,
} from 'vscode-languageserver';
import { isShortEdit, type Offer, type Plan } from '../analysis/offer';
import { toDiagnostic } from './diagnostics';
import type { Document } from './document';
import { carryOut, carryOutWithProgress, STALE, tell, workspaceEdit } from './plans';
import type { Server } from './server';

const TAKE_OFFER = 'omegaLasso.takeOffer';
/** How long the menu waits for plans. Those that take longer are made, with progress, when they are chosen. */
const PATIENCE = { automatic: 300, invoked: 1500 };
const MOST_FINDINGS = 20;
const MOST_REMEMBERED = 500;

interface Entry {
  readonly document: Document;
  readonly offer: Offer;
  readonly kind: CodeActionKind;
  readonly diagnostic?: Diagnostic;
  plan?: Plan;
}

/**
 * Turns offers into code actions, in the form that the client can take. An edit comes on resolving if
 * the client resolves, since its version is checked then; otherwise it comes at once.
 */
export function codeActions(server: Server): void {
  const { connection, documents, client } = server;
  const resolves = client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit');
  // Only a literal can be resolved, and a client that knows no literals gets commands.
  const takesLiterals = resolves || client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  const remembered = new Map<number, Entry>();
  let lastId = 0;

  const forget = (uri: string): void =>
    remembered.forEach(({ document }, id) => document.uri === uri && remembered.delete(id));
  documents.onChange(({ uri }) => forget(uri));
  documents.onClose(forget);

  function toAction(entry: Entry): CodeAction[] {
    const { document, offer, kind, diagnostic, plan } = entry;
    if (plan?.kind === 'refusal' || (!plan && offer.isDoubtful)) return [];
    const title = plan?.detail ? `${offer.title} (${plan.detail})` : offer.title;
    const action = { title, kind, isPreferred: offer.isPreferred, diagnostics: diagnostic && [diagnostic] };
    if ('command' in offer) {
      const command = { title, command: offer.command, arguments: [document.uri, ...offer.arguments] };
      return server.hasOwnClient || server.commands.has(offer.command) ? [{ ...action, command }] : [];
    }
    if (plan?.kind === 'edit' && takesLiterals && !resolves)
      return [{ ...action, edit: workspaceEdit(server, document, plan.edits) }];
    remembered.set(++lastId, entry);
    remembered.delete(lastId - MOST_REMEMBERED);
    if (plan?.kind === 'edit' && resolves) return [{ ...action, data: lastId }];
    return [{ ...action, command: { title, command: TAKE_OFFER, arguments: [lastId] } }];
  }

  server.capabilities.codeActionProvider = !takesLiterals || {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite],
    resolveProvider: true,
  };

  connection.onCodeAction(async (request, token) => {
    const document = documents.get(request.textDocument.uri);
    if (!document) return [];
    const entries = entriesAt(server, document, request);
    const isAutomatic = request.context.triggerKind === CodeActionTriggerKind.Automatic;
    await makePlans(server, document, token, entries, isAutomatic ? PATIENCE.automatic : PATIENCE.invoked);
    const actions = documents.get(document.uri) === document ? withFallbacks(entries).flatMap(toAction) : [];
    return takesLiterals ? actions : actions.map(({ command }) => command!);
  });

  connection.onCodeActionResolve((action) => {
    if (action.data === undefined) return action;
    const entry = remembered.get(action.data);
    if (entry?.plan?.kind !== 'edit') throw new ResponseError(LSPErrorCodes.ContentModified, STALE);
    return { ...action, edit: workspaceEdit(server, entry.document, entry.plan.edits) };
  });

  server.commands.set(TAKE_OFFER, async (id: number, token) => {
    const entry = remembered.get(id);
    if (!entry || !('plan' in entry.offer)) return tell(server, MessageType.Warning, STALE);
    const { document, offer } = entry;
    if (entry.plan) return carryOut(server, document, entry.plan);
    return carryOutWithProgress(server, document, token, offer.title, offer.plan);
  });
}

/** A fallback takes the place of a preferred offer whose result is long or was not ready in time. */
function withFallbacks(entries: readonly Entry[]): Entry[] {
  return entries.map((entry) => {
    const siblings = entries.filter(({ diagnostic }) => diagnostic && diagnostic === entry.diagnostic);
    const fallback = siblings.find(({ offer, plan }) => offer.isFallback && plan?.kind !== 'refusal');
    if (!fallback || siblings.some(({ offer, plan }) => offer.isPreferred && isShortEdit(plan))) return entry;
    return { ...entry, offer: { ...entry.offer, isPreferred: entry === fallback } };
  });
}

function entriesAt(server: Server, document: Document, { range, context }: CodeActionParams): Entry[] {
  const span = document.spanOf(range);
  const named = context.diagnostics.map((diagnostic) => document.spanOf(diagnostic.range));
  const fixes = server.diagnostics
    .findingsOf(document)
    .filter(
      ({ start, end }) =>
        (start <= span.end && span.start <= end) ||
        named.some((other) => other.start === start && other.end === end),
    )
    .slice(0, MOST_FINDINGS)
    .flatMap((finding) => {
      const diagnostic = toDiagnostic(document, finding);
      return (finding.offers?.() ?? []).map((offer) => ({
        offer,
        diagnostic,
        kind: CodeActionKind.QuickFix,
      }));
    });
  const analysis = server.diagnostics.analysisOf(document);
  const titles = new Set(fixes.map(({ offer }) => offer.title));
  const others = server.offers
    .flatMap((provide) => provide(document, span, analysis))
    .filter(({ title }) => !titles.has(title) && titles.add(title))
    .map((offer) => ({ offer, kind: CodeActionKind.RefactorRewrite }));
  return [...fixes, ...others]
    .filter(({ kind }) => context.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true)
    .map((entry) => ({ ...entry, document }));
}

/** Gives each entry its plan, if that is quickly made. A client that takes no edits from us must wait. */
function makePlans(
  server: Server,
  document: Document,
  token: CancellationToken,
  entries: Entry[],
  patience: number,
): Promise<void> {
  return server.during(document, token, async (request) => {
    const menu = new AbortController();
    const signal = AbortSignal.any([request, menu.signal]);
    const ask = server.asker({ signal });
    const planned = entries.map(async (entry) => {
      const { offer } = entry;
      if ('edits' in offer) entry.plan = { kind: 'edit', edits: offer.edits };
      if (!('plan' in offer)) return;
      let isStopped = false;
      const plan = await offer.plan(async (name, input, options) => {
        const outcome = await ask(name, input, options);
        isStopped ||= outcome.kind === 'stopped';
        return outcome;
      });
      // The larger budget of a command may get further.
      if (!isStopped) entry.plan = plan;
    });
    const waits: Promise<unknown>[] = [Promise.all(planned)];
    if (server.client.workspace?.applyEdit) waits.push(sleep(patience, signal));
    await Promise.race(waits).finally(() => menu.abort());
  });
}

/** Ends early at the signal. */
function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((wake) => {
    const timer = setTimeout(wake, signal.aborted ? 0 : milliseconds);
    signal.addEventListener('abort', () => wake(clearTimeout(timer)), { once: true });
  });
}
