import { readdirSync, readFileSync, statSync, unwatchFile, watchFile } from 'node:fs';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI, Utils } from 'vscode-uri';
import { LIMITS } from '../base/limits';
import { decode } from '../languages/decode';

const POLL_MILLISECONDS = 500;
const MOST_FOLDERS = 2000;
export const ON_DISK = -1;

/** The address of a file that a document imports. */
export function importUri(documentUri: string, path: string): string {
  return Utils.resolvePath(Utils.dirname(URI.parse(documentUri)), path).toString();
}

/** From the disk, where a file has no version. */
export function readFromDisk(uri: string, languageId = 'plaintext'): TextDocument | undefined {
  const { scheme, fsPath } = URI.parse(uri);
  try {
    const stats = scheme === 'file' ? statSync(fsPath) : undefined;
    if (!stats?.isFile() || stats.size > 3 * LIMITS.characters) return undefined;
    return TextDocument.create(uri, languageId, ON_DISK, decode(readFileSync(fsPath)));
  } catch {
    return undefined;
  }
}

/** Polls, since many clients watch no files, and none watches outside its workspace. Gives what ends it. */
export function watchOnDisk(uri: string, onChange: () => void): () => void {
  const { scheme, fsPath } = URI.parse(uri);
  if (scheme !== 'file' || fsPath.includes('\0')) return () => {};
  const listener = (): void => onChange();
  watchFile(fsPath, { interval: POLL_MILLISECONDS, persistent: false }, listener);
  return () => unwatchFile(fsPath, listener);
}

/** The addresses of the files with this extension below some folders. */
export function filesBelow(folderUris: readonly string[], extension: string): string[] {
  const folders = new Set(
    folderUris
      .map((uri) => URI.parse(uri))
      .flatMap(({ scheme, fsPath }) => (scheme === 'file' ? fsPath : [])),
  );
  const files: string[] = [];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.isFile() && entry.name.toLowerCase().endsWith(`.${extension}`))
          files.push(URI.file(path).toString());
        if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name) && folders.size < MOST_FOLDERS)
          folders.add(path);
      }
    } catch {
      // A folder that cannot be read has nothing to rename.
    }
  }
  return files;
}
