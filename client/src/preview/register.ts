import {
  commands,
  type ExtensionContext,
  Position,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { isOurs } from '../languages';
import type { Anchor } from './messages';
import { PreviewPanel } from './panel';

const VIEW_TYPE = 'omegaLasso.preview';

/** There is one preview, which the commands open or bring to the front. */
export function registerPreview(context: ExtensionContext, client: BaseLanguageClient): void {
  let panel: PreviewPanel | undefined;

  function adopt(view: WebviewPanel, anchor?: Anchor): PreviewPanel {
    panel?.view.dispose();
    view.onDidDispose(() => (panel = undefined));
    return (panel = new PreviewPanel(view, context.extensionUri, client, anchor));
  }

  // Menus pass a Uri and arguments of their own; code lenses pass plain data.
  async function show(column: ViewColumn, target?: Uri | string, at?: Partial<Position>): Promise<void> {
    const uri =
      typeof target === 'string' ? Uri.parse(target) : (target ?? window.activeTextEditor?.document.uri);
    const document = uri && (await workspace.openTextDocument(uri));
    if (!document || !isOurs(document)) {
      void window.showInformationMessage('Open a specification or a .hoa file to preview its automata.');
      return;
    }
    const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
      (each) => each?.document === document,
    );
    const position =
      at?.line === undefined ? editor?.selection.active : new Position(at.line, at.character ?? 0);
    const options = { viewColumn: column, preserveFocus: column === ViewColumn.Beside };
    if (panel)
      panel.view.reveal(
        options.preserveFocus && panel.view.visible ? undefined : column,
        options.preserveFocus,
      );
    else
      panel = adopt(
        window.createWebviewPanel(VIEW_TYPE, 'Preview', options, { retainContextWhenHidden: true }),
      );
    panel.follower.moveTo(document.uri, position ? document.offsetAt(position) : 0);
  }

  context.subscriptions.push(
    commands.registerCommand('omegaLasso.showPreview', (uri, at) => show(ViewColumn.Active, uri, at)),
    commands.registerCommand('omegaLasso.showPreviewToSide', (uri, at) => show(ViewColumn.Beside, uri, at)),
    commands.registerCommand('omegaLasso.showLoss', async (uri?: string, offset?: number) => {
      const document = uri === undefined ? undefined : await workspace.openTextDocument(Uri.parse(uri));
      await show(ViewColumn.Beside, uri, offset === undefined ? undefined : document?.positionAt(offset));
      panel?.showLoss();
    }),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(view, saved?: { anchor?: Anchor }) {
        adopt(view, saved?.anchor);
      },
    }),
  );
}
