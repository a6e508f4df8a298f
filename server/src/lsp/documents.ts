import { type Connection, Emitter } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Document, edited } from './document';
import type { Files } from './files';
import { importUri, isPartFile, normalUri, partUriOf } from './addresses';

/** The version of a file that is not open. */
export const SAVED = -1;

interface Entry {
  document: Document;
  /** Aborted when `document` is replaced or closed. */
  lifetime: AbortController;
  /** It was read while a file that it needs was still on its way. */
  wasWaiting: boolean;
  /** What ends the watch on each file that it has needed. */
  readonly watches: Map<string, () => void>;
}

/** The newest version of each open document. */
export class Documents {
  private readonly entries = new Map<string, Entry>();
  /** The .part files that are open, whose text in the editor outranks the one on disk. */
  private readonly parts = new Map<string, TextDocument>();
  private readonly changed = new Emitter<Document>();
  private readonly closed = new Emitter<string>();
  /** Opened, edited, or read otherwise because of another file or a parameter. */
  readonly onChange = this.changed.event;
  readonly onClose = this.closed.event;

  constructor(
    connection: Connection,
    private readonly files: Files,
  ) {
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      const content = TextDocument.create(uri, languageId, version, text);
      if (isPartFile(uri)) return this.setPart(uri, content);
      this.close(uri);
      const document = this.documentOf(content);
      this.entries.set(uri, {
        document,
        lifetime: new AbortController(),
        watches: new Map(),
        wasWaiting: false,
      });
      this.watch(uri, partUriOf(uri));
      this.changed.fire(document);
      this.refreshImporters(uri);
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const document = this.get(uri);
      if (document) this.replace(document.edited(contentChanges, version));
      const part = this.parts.get(normalUri(uri));
      if (part) this.setPart(uri, edited(part, contentChanges, version));
      else this.refreshImporters(uri);
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      if (isPartFile(uri)) return this.setPart(uri, undefined);
      this.close(uri);
      this.refreshImporters(uri);
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri } of changes) void files.reload(uri);
      for (const { uri } of this.all()) this.refresh(uri);
    });
  }

  get(uri: string): Document | undefined {
    return this.entries.get(uri)?.document;
  }

  all(): Document[] {
    return [...this.entries.values()].map(({ document }) => document);
  }

  /** Whether a file that the document needs is still on its way, so that nothing can be said of it yet. */
  isWaiting(uri: string): boolean {
    return [...(this.entries.get(uri)?.watches.keys() ?? [])].some((needed) => this.files.isAwaited(needed));
  }

  /** These documents, whether open or not. Those that are not can import each other, and are not kept. */
  async openOrSaved(uris: readonly string[], languageId: string): Promise<Document[]> {
    const texts = await Promise.all(
      uris.map((uri) => (this.openAt(uri) ? undefined : this.files.fetch(uri))),
    );
    const saved = new Map(uris.map((uri, at) => [uri, savedFile(uri, texts[at], languageId)]));
    return uris.flatMap((uri) => {
      const content = saved.get(uri);
      const importFile = (path: string): TextDocument | undefined =>
        this.fileAt(importUri(uri, path)) ?? saved.get(importUri(uri, path));
      return this.openAt(uri) ?? (content ? new Document(content, undefined, importFile) : []);
    });
  }

  /** Aborted once this version is not the newest. */
  lifetimeOf(document: Document): AbortSignal {
    const entry = this.entries.get(document.uri);
    return entry?.document === document ? entry.lifetime.signal : AbortSignal.abort();
  }

  /** Without a value, the text's own counts again. */
  setParameter(uri: string, name: string, value: number | undefined): void {
    const document = this.get(uri);
    if (!document) return;
    const others = Object.entries(document.parameters).filter(([other]) => other !== name);
    this.replace(
      document.withParameters(Object.fromEntries(value === undefined ? others : [...others, [name, value]])),
    );
  }

  private replace(document: Document): void {
    const entry = this.entries.get(document.uri)!;
    const { lifetime } = entry;
    entry.document = document;
    entry.lifetime = new AbortController();
    this.changed.fire(document);
    lifetime.abort();
  }

  private documentOf(content: TextDocument): Document {
    const { uri } = content;
    return new Document(content, this.partOf(uri), (path) => {
      this.watch(uri, importUri(uri, path));
      return this.fileAt(importUri(uri, path));
    });
  }

  private openAt(uri: string): Document | undefined {
    return this.all().find((document) => normalUri(document.uri) === uri);
  }

  /** The text in the editor outranks the one on disk. */
  private fileAt(uri: string): TextDocument | undefined {
    return this.parts.get(uri) ?? this.openAt(uri)?.asFile ?? savedFile(uri, this.files.read(uri));
  }

  private partOf(uri: string): TextDocument | undefined {
    const part = partUriOf(uri);
    return part === undefined ? undefined : this.fileAt(part);
  }

  private watch(uri: string, needed: string | undefined): void {
    const entry = this.entries.get(uri);
    if (needed === undefined || entry?.watches.has(needed) !== false) return;
    entry.watches.set(
      needed,
      this.files.watch(needed, () => this.refresh(uri)),
    );
    entry.wasWaiting ||= this.files.isAwaited(needed);
  }

  private setPart(uri: string, part: TextDocument | undefined): void {
    if (part) this.parts.set(normalUri(uri), part);
    else this.parts.delete(normalUri(uri));
    this.refreshImporters(uri);
  }

  private refreshImporters(changed: string): void {
    for (const [uri, { watches }] of this.entries) if (watches.has(normalUri(changed))) this.refresh(uri);
  }

  /** Reads the document again if a file that it needs has changed. */
  private refresh(uri: string): void {
    const entry = this.entries.get(uri);
    if (!entry || this.isWaiting(uri)) return;
    const { document, wasWaiting } = entry;
    entry.wasWaiting = false;
    const differ = (a?: TextDocument, b?: TextDocument): boolean =>
      a?.version !== b?.version || a?.getText() !== b?.getText();
    const part = this.partOf(uri);
    const isStale =
      differ(part, document.part) ||
      [...document.imported].some(([path, file]) => differ(file, this.fileAt(importUri(uri, path))));
    if (isStale || wasWaiting) this.replace(document.withPart(part));
  }

  private close(uri: string): void {
    const entry = this.entries.get(uri);
    if (!entry) return;
    this.entries.delete(uri);
    for (const unwatch of entry.watches.values()) unwatch();
    entry.lifetime.abort();
    this.closed.fire(uri);
  }
}

function savedFile(
  uri: string,
  text: string | undefined,
  languageId = 'plaintext',
): TextDocument | undefined {
  return text === undefined ? undefined : TextDocument.create(uri, languageId, SAVED, text);
}
