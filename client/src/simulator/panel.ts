import {
  CancellationTokenSource,
  Disposable,
  OverviewRulerLane,
  type Range,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { Utils } from 'vscode-uri';
import type { BaseLanguageClient } from 'vscode-languageclient';
import {
  type PreparedSimulation,
  SimulationRequest,
  type SimulationPlace,
} from '../../../server/src/lsp/protocol';
import { loadPage } from '../page';
import { saveBeside } from '../save';
import type { FromSimulator, ToSimulator } from './messages';

/** Fetches a game for the page, which plays it by itself, and lights up in the editor what the page says is broken. */
export class SimulatorPanel {
  private readonly decoration = window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor('diffEditor.removedTextBackground'),
    borderStyle: 'solid',
    borderWidth: '0 0 0 3px',
    borderColor: new ThemeColor('editorError.foreground'),
    overviewRulerColor: new ThemeColor('editorError.foreground'),
    overviewRulerLane: OverviewRulerLane.Full,
  });
  /** Unless the text has changed since. */
  private prepared?: PreparedSimulation;
  private highlighted: readonly number[] = [];
  private request?: CancellationTokenSource;

  constructor(
    readonly view: WebviewPanel,
    extension: Uri,
    private readonly client: BaseLanguageClient,
    private place: SimulationPlace,
  ) {
    loadPage(view, extension, 'simulator', 'Simulator');
    const listeners = Disposable.from(
      this.decoration,
      view.webview.onDidReceiveMessage((message: FromSimulator) =>
        this.receive(message).catch((error: Error) => window.showErrorMessage(`Simulator: ${error.message}`)),
      ),
      window.onDidChangeVisibleTextEditors(() => this.highlight(this.highlighted)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.uri.toString() !== this.place.uri || contentChanges.length === 0) return;
        this.prepared = undefined;
        this.highlight([]);
        this.post({ kind: 'stale' });
      }),
    );
    view.onDidDispose(() => {
      listeners.dispose();
      this.request?.cancel();
    });
  }

  async load(place = this.place): Promise<void> {
    this.request?.cancel();
    const { token } = (this.request = new CancellationTokenSource());
    [this.place, this.prepared] = [place, undefined];
    this.highlight([]);
    const uri = Uri.parse(place.uri);
    const fileName = Utils.basename(uri);
    this.view.title = `Simulate ${fileName}`;
    this.post({ kind: 'loading' });
    // The server knows only open documents, but to open an untitled one would make a new one.
    if (uri.scheme !== 'untitled') await workspace.openTextDocument(uri);
    const result = await this.client
      .sendRequest(SimulationRequest, place, token)
      .catch((error: Error) => ({ problem: error.message }));
    if (token.isCancellationRequested) return;
    this.post({ kind: 'result', result, fileName });
    if ('problem' in result) return;
    const document = workspace.textDocuments.find((each) => each.uri.toString() === place.uri);
    if (document?.version === result.version) this.prepared = result;
    else this.post({ kind: 'stale' });
  }

  private post(message: ToSimulator): void {
    void this.view.webview.postMessage(message);
  }

  private async receive(message: FromSimulator): Promise<void> {
    switch (message.kind) {
      case 'load':
        return this.load();
      case 'highlight':
        return this.highlight(message.statements);
      case 'reveal':
        return this.reveal(message.statement);
      case 'save':
        return saveBeside(Uri.parse(this.place.uri), '.vcd', 'Value change dump', message.vcd);
    }
  }

  private rangeOf(statement: number): Range | undefined {
    return this.client.protocol2CodeConverter.asRange(this.prepared?.statements[statement]?.range);
  }

  private highlight(statements: readonly number[]): void {
    const [fresh] = statements.filter((statement) => !this.highlighted.includes(statement));
    this.highlighted = statements;
    for (const editor of window.visibleTextEditors) {
      const isOurs = editor.document.uri.toString() === this.place.uri;
      editor.setDecorations(
        this.decoration,
        isOurs ? statements.flatMap((statement) => this.rangeOf(statement) ?? []) : [],
      );
      const range = isOurs && fresh !== undefined && this.rangeOf(fresh);
      if (range) editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  private async reveal(statement: number): Promise<void> {
    const selection = this.rangeOf(statement);
    const editor = window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === this.place.uri,
    );
    const elsewhere = this.view.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    await window.showTextDocument(Uri.parse(this.place.uri), {
      viewColumn: editor?.viewColumn ?? elsewhere,
      selection,
    });
  }
}
