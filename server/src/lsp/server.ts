import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeLens,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import type { Analysis } from '../analysis/diagnostics/finding';
import type { Ask, AskOptions, Executor } from '../analysis/executor';
import type { Offer } from '../analysis/offer';
import { analysisAllowance, type Settings } from '../analysis/settings';
import type { Span, TextEdit } from '../languages/problem';
import type { HoverSection } from '../languages/syntax-features';
import { Configuration } from './configuration';
import { Diagnostics } from './diagnostics';
import type { Document } from './document';
import { Documents } from './documents';
import { type Disk, Files } from './files';
import type { ExperimentalCapabilities } from './protocol';

/** Adds handlers to the connection or providers to the server, and says so in `capabilities`. */
export type Feature = (server: Server) => void;

type Provided<T> = readonly T[] | Promise<readonly T[]>;

/** What the features share. */
export class Server {
  /** The addresses of the workspace's folders. */
  readonly folders: readonly string[];
  readonly client: ClientCapabilities;
  readonly capabilities: ServerCapabilities = { textDocumentSync: TextDocumentSyncKind.Incremental };
  readonly files: Files;
  readonly documents: Documents;
  readonly configuration: Configuration;
  readonly diagnostics: Diagnostics;

  // The protocol has one handler for each of these, which joins what the features provide.
  readonly hovers: ((document: Document, offset: number, ask: Ask) => Provided<HoverSection>)[] = [];
  /** Code actions that belong to no diagnostic. */
  readonly offers: ((document: Document, span: Span, analysis: Analysis) => readonly Offer[])[] = [];
  /** The analysis knows what the diagnostics have asked. Lenses are refreshed as answers arrive. */
  readonly lenses: ((document: Document, analysis: Analysis) => readonly CodeLens[])[] = [];
  /** Told of each edit that goes to the client. */
  readonly editListeners: ((document: Document, edits: readonly TextEdit[]) => void)[] = [];
  readonly commands = new Map<
    string,
    (argument: never, token: CancellationToken, others: unknown[]) => unknown
  >();

  constructor(
    readonly connection: Connection,
    readonly executor: Executor,
    start: InitializeParams,
    readonly disk: Disk | undefined,
  ) {
    this.client = start.capabilities;
    this.folders = start.workspaceFolders?.map(({ uri }) => uri) ?? (start.rootUri ? [start.rootUri] : []);
    const offersFiles = (this.client.experimental as ExperimentalCapabilities | undefined)?.omegaLassoFiles;
    this.files = new Files(disk, offersFiles ? connection : undefined);
    this.documents = new Documents(connection, this.files);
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
      this.executor.ask(name, input, {
        ...allowance,
        ...(usual as object),
        ...options,
        signal: usual.signal ?? options?.signal,
      });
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
