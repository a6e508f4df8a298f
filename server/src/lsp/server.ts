import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeLens,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import type { Analyst, Ask, AskOptions } from '../analysis/analyst';
import type { Scene } from '../analysis/diagnostics/finding';
import type { Offer } from '../analysis/offer';
import { analysisAllowance, type Settings } from '../analysis/settings';
import type { Span, TextEdit } from '../syntax/problem';
import { Configuration } from './configuration';
import { Diagnostics } from './diagnostics';
import type { Document } from './document';
import { Documents } from './documents';
import type { ExperimentalCapabilities } from './protocol';

/** Adds handlers to the connection or providers to the server, and says so in `capabilities`. */
export type Feature = (server: Server) => void;

export interface HoverSection {
  readonly span: Span;
  /** Users' text goes in through markdown.ts. */
  readonly markdown: string;
}

type Provided<T> = readonly T[] | Promise<readonly T[]>;

/** What the features share. */
export class Server {
  readonly client: ClientCapabilities;
  readonly capabilities: ServerCapabilities = { textDocumentSync: TextDocumentSyncKind.Incremental };
  readonly documents: Documents;
  readonly configuration: Configuration;
  readonly diagnostics: Diagnostics;

  // The protocol has one handler for each of these, which joins what the features provide.
  readonly hovers: ((document: Document, offset: number, ask: Ask) => Provided<HoverSection>)[] = [];
  /** Code actions that belong to no diagnostic. */
  readonly offers: ((document: Document, span: Span, scene: Scene) => readonly Offer[])[] = [];
  /** The scene knows what the diagnostics have asked. Lenses are refreshed as answers arrive. */
  readonly lenses: ((document: Document, scene: Scene) => readonly CodeLens[])[] = [];
  readonly commands = new Map<
    string,
    (argument: never, token: CancellationToken, others: unknown[]) => unknown
  >();
  /** A sentence on what an edit would do to the document, which the user reads before agreeing to it. */
  readonly remarks: ((document: Document, edit: TextEdit, ask: Ask) => Promise<string | undefined>)[] = [];

  constructor(
    readonly connection: Connection,
    readonly analyst: Analyst,
    start: InitializeParams,
  ) {
    this.client = start.capabilities;
    this.documents = new Documents(connection);
    this.configuration = new Configuration(connection, start);
    this.diagnostics = new Diagnostics(this);
  }

  get settings(): Settings {
    return this.configuration.current;
  }

  get hasOwnClient(): boolean {
    return (this.client.experimental as ExperimentalCapabilities | undefined)?.omegaLasso === true;
  }

  /** An `ask` with these options, unless a call says otherwise. The budget is that of an analysis by default. */
  asker(usual: AskOptions<never> = {}): Ask {
    const allowance = analysisAllowance(this.settings);
    return (name, input, options) =>
      this.analyst.ask(name, input, { ...allowance, ...(usual as object), ...options });
  }

  /** Runs a request's work with a signal that its cancellation, or an edit of the document, aborts. */
  async during<Result>(
    document: Document,
    token: CancellationToken,
    work: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const request = new AbortController();
    const abort = (): void => request.abort();
    const lifetime = this.documents.lifetimeOf(document);
    const listener = token.onCancellationRequested(abort);
    lifetime.addEventListener('abort', abort);
    if (lifetime.aborted || token.isCancellationRequested) abort();
    try {
      return await work(request.signal);
    } finally {
      listener.dispose();
      lifetime.removeEventListener('abort', abort);
    }
  }
}
