import {
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  Emitter,
} from 'vscode-languageserver';
import { analysisOf, diagnose, type RatedFinding } from '../analysis/diagnostics/diagnose';
import type { Analysis } from '../analysis/diagnostics/finding';
import type { Executor } from '../analysis/executor';
import { OpenQuestions } from '../analysis/open-questions';
import type { Settings } from '../analysis/settings';
import type { Severity } from '../languages/problem';
import type { Configuration } from './configuration';
import type { Document } from './document';
import type { Documents } from './documents';
import { StatusNotification } from './protocol';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

// In milliseconds.
const SLOW_ROUND = 150;
const TYPING_PAUSE = 250;
const LONGEST_REST = 1000;

/** What the diagnostics need of the server. */
interface Surroundings {
  readonly connection: Connection;
  readonly executor: Executor;
  readonly documents: Documents;
  readonly configuration: Configuration;
  readonly settings: Settings;
  readonly hasOwnClient: boolean;
}

interface Watch {
  readonly questions: OpenQuestions;
  /** What the last round was run on, and what it found. */
  document?: Document;
  findings: readonly RatedFinding[];
  published?: string;
  /** No round for an answer starts before this time, so that rounds take a small share of the thread. */
  restsUntil: number;
  /** A document that is slow to read is read only when the typing pauses for this long. */
  typingPause: number;
  cancelRound?: () => void;
}

export function toDiagnostic(document: Document, finding: RatedFinding): Diagnostic {
  return {
    range: document.rangeOf(finding),
    severity: SEVERITIES[finding.severity],
    code: finding.code,
    source: 'omega-lasso',
    message: finding.message,
    tags:
      finding.code === 'unused-name' || finding.code === 'vacuous' ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: finding.related?.map((related) => ({
      location: document.locationOf(related),
      message: related.message,
    })),
  };
}

/** Publishes what the sources say of each open document: at once after an edit, and again as answers arrive. */
export class Diagnostics {
  private readonly watches = new Map<string, Watch>();
  private readonly rounds = new Emitter<Document>();
  readonly onRound = this.rounds.event;

  constructor(private readonly server: Surroundings) {
    const { documents, configuration } = server;
    documents.onChange(({ uri }) => this.schedule(uri, this.watchOf(uri).typingPause));
    configuration.onChange(() => documents.all().forEach(({ uri }) => this.schedule(uri, 0)));
    documents.onClose((uri) => {
      const watch = this.watches.get(uri);
      this.watches.delete(uri);
      watch?.cancelRound?.();
      watch?.questions.dispose();
      void server.connection.sendDiagnostics({ uri, diagnostics: [] });
    });
  }

  /** What is known of the newest version of a document; looking up in it starts no work. */
  analysisOf(document: Document): Analysis {
    return analysisOf(document.parsed, this.server.settings, this.upToDate(document).questions.recall);
  }

  findingsOf(document: Document): readonly RatedFinding[] {
    return this.upToDate(document).findings;
  }

  /** Waits until no more findings will come, but not past the time or the next edit; says if it got there. */
  async settled(document: Document, milliseconds: number): Promise<boolean> {
    const lifetime = this.server.documents.lifetimeOf(document);
    if (lifetime.aborted) return false;
    const { questions } = this.upToDate(document);
    if (questions.isSettled) return true;
    await new Promise<void>((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        listener.dispose();
        lifetime.removeEventListener('abort', end);
        resolve();
      };
      const timer = setTimeout(end, milliseconds);
      const listener = this.onRound((done) => done === document && questions.isSettled && end());
      lifetime.addEventListener('abort', end);
    });
    return !lifetime.aborted && questions.isSettled;
  }

  private watchOf(uri: string): Watch {
    const known = this.watches.get(uri);
    if (known) return known;
    const onOutcome = (): void => {
      if (!watch.cancelRound) this.schedule(uri, watch.restsUntil - performance.now());
    };
    const watch: Watch = {
      questions: new OpenQuestions(this.server.executor, onOutcome),
      findings: [],
      restsUntil: 0,
      typingPause: 0,
    };
    this.watches.set(uri, watch);
    return watch;
  }

  private upToDate({ uri }: Document): Watch {
    const watch = this.watchOf(uri);
    if (watch.cancelRound) this.runRound(uri);
    return watch;
  }

  private schedule(uri: string, delay: number): void {
    const watch = this.watchOf(uri);
    watch.cancelRound?.();
    const timer = setTimeout(() => this.runRound(uri), Math.max(0, delay));
    watch.cancelRound = () => clearTimeout(timer);
  }

  private runRound(uri: string): void {
    const { documents, settings, connection } = this.server;
    const document = documents.get(uri)!;
    const watch = this.watchOf(uri);
    watch.cancelRound?.();
    watch.cancelRound = undefined;
    try {
      const opened = performance.now();
      const { parsed } = document;
      const start = performance.now();
      watch.findings = watch.questions.round((lookUp) =>
        document.isReadOnly || documents.isWaiting(uri) ? [] : diagnose(analysisOf(parsed, settings, lookUp)),
      );
      const end = performance.now();
      watch.restsUntil = end + Math.min(LONGEST_REST, 4 * (end - start));
      if (watch.document !== document) watch.typingPause = end - opened > SLOW_ROUND ? TYPING_PAUSE : 0;
    } catch (error) {
      watch.findings = [];
      connection.console.error(`Could not check ${uri}: ${error instanceof Error ? error.stack : error}`);
    }
    this.publish(document, watch);
    this.rounds.fire(document);
  }

  private publish(document: Document, watch: Watch): void {
    const { connection, hasOwnClient } = this.server;
    const { uri, version } = document;
    const diagnostics = watch.findings.map((finding) => toDiagnostic(document, finding));
    const published = JSON.stringify(diagnostics);
    if (watch.document !== document || watch.published !== published) {
      void connection.sendDiagnostics({ uri, version, diagnostics });
    }
    watch.document = document;
    watch.published = published;
    if (hasOwnClient) {
      void connection.sendNotification(StatusNotification, {
        uri,
        version,
        isBusy: !watch.questions.isSettled || this.server.documents.isWaiting(uri),
      });
    }
  }
}
