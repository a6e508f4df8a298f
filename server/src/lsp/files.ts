import type { Connection } from 'vscode-languageserver';
import { normalUri } from './addresses';
import { FindFilesRequest, ReadFileRequest } from './protocol';

/** The host's own file system, which has the `file:` addresses. */
export interface Disk {
  read(uri: string): string | undefined;
  /** Gives what ends the watch. */
  watch(uri: string, onChange: () => void): () => void;
  /** The addresses of the files with this extension below some folders. */
  below(folders: readonly string[], extension: string): string[];
  /** Gives the path of a new file. */
  saveTemporary(name: string, text: string): string;
}

interface Copy {
  text?: string;
  isLoaded: boolean;
  /** Of the requests so far, so that a late answer does not replace a newer one. */
  count: number;
  readonly listeners: Set<() => void>;
}

/**
 * The saved files that documents need. What is not on the host's disk comes from the client's workspace, if the
 * client offers that. Reading cannot wait, so such a file is copied here for as long as it is watched.
 */
export class Files {
  private readonly copies = new Map<string, Copy>();

  constructor(
    private readonly disk: Disk | undefined,
    private readonly client: Connection | undefined,
  ) {}

  /** A file of the client's has no text until it is watched and has arrived. */
  read(uri: string): string | undefined {
    return this.isOnDisk(uri) ? this.disk!.read(uri) : this.copies.get(uri)?.text;
  }

  isAwaited(uri: string): boolean {
    return this.copies.get(uri)?.isLoaded === false;
  }

  /** Reads a file once, wherever it is. */
  async fetch(uri: string, isWatched = false): Promise<string | undefined> {
    if (this.isOnDisk(uri)) return this.read(uri);
    return (
      (await this.client?.sendRequest(ReadFileRequest, { uri, isWatched }).catch(() => null)) ?? undefined
    );
  }

  /** Gives what ends the watch. */
  watch(uri: string, onChange: () => void): () => void {
    if (this.isOnDisk(uri)) return this.disk!.watch(uri, onChange);
    if (!this.client || uri.startsWith('untitled:')) return () => {};
    if (!this.copies.has(uri)) {
      this.copies.set(uri, { isLoaded: false, count: 0, listeners: new Set() });
      void this.reload(uri);
    }
    const { listeners } = this.copies.get(uri)!;
    listeners.add(onChange);
    return () => {
      listeners.delete(onChange);
      if (listeners.size === 0) this.copies.delete(uri);
    };
  }

  /** For when the client says that a file has changed. */
  async reload(uri: string): Promise<void> {
    const copy = this.copies.get(normalUri(uri));
    if (!copy) return;
    const count = ++copy.count;
    const text = await this.fetch(uri, true);
    if (count !== copy.count) return;
    Object.assign(copy, { text, isLoaded: true });
    for (const listener of [...copy.listeners]) listener();
  }

  /** The addresses of the files with this extension below some folders. */
  async below(all: readonly string[], extension: string): Promise<string[]> {
    const onDisk =
      this.disk?.below(
        all.filter((uri) => this.isOnDisk(uri)),
        extension,
      ) ?? [];
    const folders = all.filter((uri) => !this.isOnDisk(uri) && !uri.startsWith('untitled:'));
    const others =
      folders.length > 0 && (await this.client?.sendRequest(FindFilesRequest, { folders, extension }));
    return [...onDisk, ...(others || []).map(normalUri)];
  }

  private isOnDisk(uri: string): boolean {
    return this.disk !== undefined && uri.startsWith('file:');
  }
}
