import {
  CancellationTokenSource,
  TextEditorRevealType,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { Utils } from 'vscode-uri';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { previewRequest } from '../../../server/src/lsp/protocol';
import { loadPage } from '../page';
import { exportPicture } from './export';
import { Follower } from './follower';
import type { Anchor, ToExtension, ToPage } from './messages';

/** Stands between the page, the editor and the language server. The page decides what is shown. */
export class PreviewPanel {
  readonly follower: Follower;
  private readonly requests = new Map<number, CancellationTokenSource>();
  private isDisposed = false;
  private isReady = false;
  private wantsLoss = false;

  constructor(
    readonly view: WebviewPanel,
    extension: Uri,
    private readonly client: BaseLanguageClient,
    anchor: Anchor | undefined,
  ) {
    this.follower = new Follower(anchor, () => this.sendAnchor());
    loadPage(view, extension, 'preview', 'Automaton preview');
    view.webview.onDidReceiveMessage((message: ToExtension) =>
      this.receive(message).catch((error: Error) => window.showErrorMessage(`Preview: ${error.message}`)),
    );
    view.onDidChangeViewState(() => this.sendAnchor());
    view.onDidDispose(() => {
      this.isDisposed = true;
      this.follower.dispose();
      for (const request of this.requests.values()) request.cancel();
    });
  }

  showLoss(): void {
    this.wantsLoss = true;
    this.sendAnchor();
  }

  private post(message: ToPage): void {
    if (!this.isDisposed) void this.view.webview.postMessage(message);
  }

  private sendAnchor(): void {
    // A hidden preview costs nothing.
    if (this.isDisposed || !this.view.visible) return;
    const { anchor, editor } = this.follower;
    const fileName = anchor ? Utils.basename(Uri.parse(anchor.uri)) : '';
    const title = `${anchor?.isPinned ? '[Preview]' : 'Preview'} ${fileName}`;
    if (this.view.title !== title) this.view.title = title;
    this.post({
      kind: 'anchor',
      anchor,
      fileName,
      version: workspace.textDocuments.find(({ uri }) => uri.toString() === anchor?.uri)?.version,
      cursor: editor?.document.offsetAt(editor.selection.active),
    });
    if (!this.isReady || !this.wantsLoss) return;
    this.wantsLoss = false;
    this.post({ kind: 'loss' });
  }

  private async receive(message: ToExtension): Promise<void> {
    switch (message.kind) {
      case 'ready':
        // After a window reload, the page can be ready before the server is.
        await this.client.start();
        await this.follower.keepOpen();
        this.isReady = true;
        return this.sendAnchor();
      case 'request':
        return this.relay(message);
      case 'cancel':
        return this.requests.get(message.id)?.cancel();
      case 'pin':
        return this.follower.pin(message.isPinned);
      case 'reveal':
        return this.reveal(message);
      case 'export':
        return exportPicture(this.client, message);
    }
  }

  private async relay({ id, method, params }: Extract<ToExtension, { kind: 'request' }>): Promise<void> {
    const request = new CancellationTokenSource();
    this.requests.set(id, request);
    try {
      const result = await this.client.sendRequest(previewRequest(method), params, request.token);
      this.post({ kind: 'reply', id, result: result ?? undefined });
    } catch (error) {
      this.post({ kind: 'reply', id, error: (error as Error).message });
    } finally {
      this.requests.delete(id);
    }
  }

  private async reveal({
    place,
    shown,
    state,
    edge,
  }: Extract<ToExtension, { kind: 'reveal' }>): Promise<void> {
    const range = await this.client.sendRequest(previewRequest('source'), { ...place, shown, state, edge });
    if (!range) return;
    const selection = this.client.protocol2CodeConverter.asRange(range);
    const elsewhere = this.view.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    const viewColumn = this.follower.editor?.viewColumn ?? elsewhere;
    const editor = await window.showTextDocument(Uri.parse(place.uri), { viewColumn, selection });
    editor.revealRange(selection, TextEditorRevealType.InCenterIfOutsideViewport);
  }
}
