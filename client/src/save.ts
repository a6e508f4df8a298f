import { Uri, window, workspace } from 'vscode';
import { stemOf } from '../../server/src/lsp/addresses';

/** Asks for a file, by default one beside `source` that has `ending` after its name, and writes the text there. */
export async function saveBeside(source: Uri, ending: string, kind: string, text: string): Promise<void> {
  const folder =
    source.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(source, '..');
  const file = await window.showSaveDialog({
    defaultUri: folder && Uri.joinPath(folder, stemOf(source.toString()) + ending),
    filters: { [kind]: [ending.slice(ending.lastIndexOf('.') + 1)] },
  });
  if (file) await workspace.fs.writeFile(file, new TextEncoder().encode(`${text.trimEnd()}\n`));
}
