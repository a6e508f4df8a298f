import {
  Disposable,
  languages,
  type TextDocumentChangeEvent,
  type TextEditor,
  Uri,
  window,
  workspace,
} from 'vscode';
import { isOurs } from '../languages';
import type { Anchor } from './messages';

/** Keeps the preview's anchor at the cursor or, when pinned, at its text. */
export class Follower implements Disposable {
  private readonly listeners: Disposable;

  constructor(
    public anchor: Anchor | undefined,
    private readonly onChange: () => void,
  ) {
    const isAnchored = (uri: Uri): boolean => uri.toString() === this.anchor?.uri;
    this.listeners = Disposable.from(
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === window.activeTextEditor) this.follow(textEditor);
      }),
      workspace.onDidChangeTextDocument((event) => isAnchored(event.document.uri) && this.shift(event)),
      workspace.onDidOpenTextDocument((document) => {
        if (isAnchored(document.uri)) onChange();
        // This is also how a new file says that it was given one of our languages.
        else if (document === window.activeTextEditor?.document) this.follow(window.activeTextEditor);
      }),
      workspace.onDidCloseTextDocument(({ uri }) => isAnchored(uri) && void this.keepOpen()),
      // New diagnostics are also the sign that a .part file or a setting has changed.
      languages.onDidChangeDiagnostics(({ uris }) => uris.some(isAnchored) && onChange()),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('omegaLasso') && onChange()),
    );
  }

  /** The editor that shows the anchor's document. */
  get editor(): TextEditor | undefined {
    return [window.activeTextEditor, ...window.visibleTextEditors].find(
      (editor) => editor && editor.document.uri.toString() === this.anchor?.uri,
    );
  }

  moveTo(uri: Uri, offset: number): void {
    this.anchor = { uri: uri.toString(), offset, isPinned: this.anchor?.isPinned ?? false };
    this.onChange();
  }

  pin(isPinned: boolean): void {
    this.anchor &&= { ...this.anchor, isPinned };
    const editors = [window.activeTextEditor, this.editor, ...window.visibleTextEditors];
    this.follow(editors.find((editor) => editor && isOurs(editor.document)));
    this.onChange();
  }

  /** The server knows only open documents, so the anchor's is kept open even without an editor. */
  async keepOpen(): Promise<void> {
    if (!this.anchor) return;
    const uri = Uri.parse(this.anchor.uri);
    // Opening an untitled document would make a new one.
    if (uri.scheme !== 'untitled') await workspace.openTextDocument(uri).then(undefined, () => {});
    this.onChange();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private follow(editor: TextEditor | undefined): void {
    if (!editor || !isOurs(editor.document)) return;
    if (this.anchor?.isPinned) this.onChange();
    else this.moveTo(editor.document.uri, editor.document.offsetAt(editor.selection.active));
  }

  private shift({ contentChanges }: TextDocumentChangeEvent): void {
    let { offset } = this.anchor!;
    for (const { rangeOffset, rangeLength, text } of contentChanges) {
      if (offset >= rangeOffset + rangeLength) offset += text.length - rangeLength;
      else offset = Math.min(offset, rangeOffset);
    }
    this.anchor = { ...this.anchor!, offset };
    this.onChange();
  }
}
