import { mkdtempSync, readdirSync, unwatchFile, watchFile, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { readText } from '../../cli/files';
import type { Disk } from '../../lsp/files';

const POLL_MILLISECONDS = 500;
const MOST_FOLDERS = 2000;

const pathOf = (uri: string): string => URI.parse(uri).fsPath;

export const DISK: Disk = {
  read: (uri) => readText(pathOf(uri)),

  // It polls, since many clients watch no files, and none watches outside its workspace.
  watch(uri, onChange) {
    const path = pathOf(uri);
    if (path.includes('\0')) return () => {};
    const listener = (): void => onChange();
    watchFile(path, { interval: POLL_MILLISECONDS, persistent: false }, listener);
    return () => unwatchFile(path, listener);
  },

  below(folderUris, extension) {
    const folders = new Set(folderUris.map(pathOf));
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
  },

  saveTemporary(name, text) {
    const path = join(mkdtempSync(join(tmpdir(), 'omega-lasso-')), name);
    writeFileSync(path, text);
    return path;
  },
};
