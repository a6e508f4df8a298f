import { Uri, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { previewRequest } from '../../../server/src/lsp/protocol';
import { saveBeside } from '../save';
import type { ToExtension } from './messages';

const FORMATS = [
  { label: 'SVG', description: 'the picture as it is shown', format: 'svg' },
  { label: 'DOT', description: 'the whole automaton, for Graphviz', format: 'dot' },
  { label: 'HOA', description: 'the whole automaton, for Spot and other tools', format: 'hoa' },
] as const;

/** Asks for a format and a file, and writes a picture's automaton there. */
export async function exportPicture(
  client: BaseLanguageClient,
  { place, shown, svg }: Extract<ToExtension, { kind: 'export' }>,
): Promise<void> {
  const chosen = await window.showQuickPick(FORMATS, { title: 'Export the automaton' });
  if (!chosen) return;
  const { format } = chosen;
  const text =
    format === 'svg' ? svg : await client.sendRequest(previewRequest('text'), { ...place, shown, format });
  if (!text) {
    void window.showWarningMessage('Nothing was exported: the text has changed, or the budget ran out.');
    return;
  }
  const suffix = typeof shown === 'object' ? `${shown.target.replace(':', '')}-n${shown.n}` : 'automaton';
  await saveBeside(Uri.parse(place.uri), `-${suffix}.${format}`, chosen.label, text);
}
