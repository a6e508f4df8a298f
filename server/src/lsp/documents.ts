import { type Connection, Emitter } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Document, edited } from './document';
import { importUri, readFromDisk, watchOnDisk } from './imports';
import { isPartFile, normalUri, partUriOf } from './part-file';

interface Entry {
  document: Document;
  /** Aborted when `document` is replaced or closed. */
  lifetime: AbortController;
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

  constructor(connection: Connection) {
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      const content = TextDocument.create(uri, languageId, version, text);
      if (isPartFile(uri)) return this.setPart(uri, content);
      this.close(uri);
      const document = this.documentOf(content);
      this.entries.set(uri, { document, lifetime: new AbortController(), watches: new Map() });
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
    connection.onDidChangeWatchedFiles(() => this.all().forEach(({ uri }) => this.refresh(uri)));
  }

  get(uri: string): Document | undefined {
    return this.entries.get(uri)?.document;
  }

  all(): Document[] {
    return [...this.entries.values()].map(({ document }) => document);
  }

  /** A file that is not open is read from the disk, and is not kept. */
  openOrOnDisk(uri: string, languageId: string): Document | undefined {
    const open = this.openAt(uri);
    const content = open ? undefined : readFromDisk(uri, languageId);
    return open ?? (content && this.documentOf(content));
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
    return this.parts.get(uri) ?? this.openAt(uri)?.asFile ?? readFromDisk(uri);
  }

  private partOf(uri: string): TextDocument | undefined {
    const part = partUriOf(uri);
    return part === undefined ? undefined : this.fileAt(part);
  }

  private watch(uri: string, needed: string | undefined): void {
    const watches = this.entries.get(uri)?.watches;
    if (needed !== undefined && watches?.has(needed) === false)
      watches.set(
        needed,
        watchOnDisk(needed, () => this.refresh(uri)),
      );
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
    const document = this.get(uri);
    if (!document) return;
    const differ = (a?: TextDocument, b?: TextDocument): boolean =>
      a?.version !== b?.version || a?.getText() !== b?.getText();
    const part = this.partOf(uri);
    const isStale =
      differ(part, document.part) ||
      [...document.imported].some(([path, file]) => differ(file, this.fileAt(importUri(uri, path))));
    if (isStale) this.replace(document.withPart(part));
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
