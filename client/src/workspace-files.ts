import { type ExtensionContext, FileType, RelativePattern, Uri, workspace } from 'vscode';
import {
  type BaseLanguageClient,
  DidChangeWatchedFilesNotification,
  FileChangeType,
} from 'vscode-languageclient';
import { decode, MOST_BYTES } from '../../server/src/languages/decode';
import { FindFilesRequest, ReadFileRequest } from '../../server/src/lsp/protocol';

const MOST_FOLDERS = 2000;

/** Reads for the server what is not on its own disk: every file in a browser, and those of a virtual workspace. */
export function registerWorkspaceFiles(
  { subscriptions }: ExtensionContext,
  client: BaseLanguageClient,
): void {
  const watchedFolders = new Set<string>();
  const report = (uri: Uri): void =>
    void client.sendNotification(DidChangeWatchedFilesNotification.type, {
      changes: [{ uri: uri.toString(), type: FileChangeType.Changed }],
    });
  const watch = (folder: Uri): void => {
    if (watchedFolders.has(folder.toString())) return;
    watchedFolders.add(folder.toString());
    const watcher = workspace.createFileSystemWatcher(new RelativePattern(folder, '*'));
    subscriptions.push(
      watcher,
      watcher.onDidCreate(report),
      watcher.onDidChange(report),
      watcher.onDidDelete(report),
    );
  };
  subscriptions.push(
    client.onRequest(ReadFileRequest, ({ uri, isWatched }) => {
      if (isWatched) watch(Uri.joinPath(Uri.parse(uri), '..'));
      return readText(Uri.parse(uri));
    }),
    client.onRequest(FindFilesRequest, ({ folders, extension }) => filesBelow(folders, extension)),
  );
}

async function readText(uri: Uri): Promise<string | null> {
  try {
    const { type, size } = await workspace.fs.stat(uri);
    return type & FileType.File && size <= MOST_BYTES ? decode(await workspace.fs.readFile(uri)) : null;
  } catch {
    return null;
  }
}

/** It walks the folders itself, since a virtual file system need not offer a search. */
async function filesBelow(roots: readonly string[], extension: string): Promise<string[]> {
  const folders = new Set(roots);
  const files: string[] = [];
  for (const folder of folders) {
    // A folder that cannot be read has nothing to rename.
    for (const [name, type] of await workspace.fs
      .readDirectory(Uri.parse(folder))
      .then(undefined, () => [])) {
      const uri = Uri.joinPath(Uri.parse(folder), name).toString();
      if (type === FileType.File && name.toLowerCase().endsWith(`.${extension}`)) files.push(uri);
      if (type === FileType.Directory && !/^(\.|node_modules$)/.test(name) && folders.size < MOST_FOLDERS)
        folders.add(uri);
    }
  }
  return files;
}
