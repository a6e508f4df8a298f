import { homedir } from 'node:os';
import { posix } from 'node:path';
import { Uri, window, workspace } from 'vscode';

/** Asks for a file, by default one beside `source` that has `ending` after its name, and writes the text there. */
export async function saveBeside(source: Uri, ending: string, kind: string, text: string): Promise<void> {
  const folder =
    source.scheme === 'untitled'
      ? (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()))
      : Uri.joinPath(source, '..');
  const file = await window.showSaveDialog({
    defaultUri: Uri.joinPath(folder, posix.parse(source.path).name + ending),
    filters: { [kind]: [ending.slice(ending.lastIndexOf('.') + 1)] },
  });
  if (file) await workspace.fs.writeFile(file, Buffer.from(`${text.trimEnd()}\n`));
}
