import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createMessageConnection, type Diagnostic } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { built } from './built';

const PATIENCE = 60_000;

/** What VS Code with our client declares, as far as the server looks. */
export const FULL_CLIENT = {
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceEdit: { documentChanges: true },
    codeLens: { refreshSupport: true },
  },
  textDocument: { codeAction: { resolveSupport: { properties: ['edit'] } } },
  window: { workDoneProgress: true, showDocument: { support: true } },
  experimental: { omegaLasso: true },
};

/**
 * An editor for tests and benchmarks, speaking the protocol to the built server.
 *
 *   const editor = await Editor.start();  after(() => editor.stop());
 *   const file = editor.open('FG p & ‸GF q');     // ‸ marks file.cursor
 *   await file.diagnostics();  await file.hover();  await file.take(/Approximate/);  file.text;
 *   await file.request('textDocument/definition');
 */
export class Editor extends EventEmitter {
  process;
  files = new Map();
  /** The parameters of all that the server sent but diagnostics and status, by method. */
  received = {};
  /** The titles that the user picks when the server asks, in turn. */
  answers = [];

  static async start({ capabilities = FULL_CLIENT, settings = {}, processId = process.pid } = {}) {
    const editor = new Editor(settings);
    editor.hasStatus = capabilities.experimental?.omegaLasso;
    const result = await editor.request('initialize', {
      processId,
      rootUri: null,
      capabilities,
      initializationOptions: settings,
    });
    editor.capabilities = result.capabilities;
    editor.notify('initialized', {});
    return editor;
  }

  constructor(settings) {
    super();
    this.setMaxListeners(0);
    this.settings = settings;
    this.process = spawn(process.execPath, [built('cli.js'), 'lsp', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.exited = once(this.process, 'exit');
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.connection.onNotification((method, params) => this.receive(method, params));
    this.connection.onUnhandledProgress((params) => this.receive('$/progress', params));
    this.connection.onRequest((method, params) => this.receive(method, params));
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  receive(method, params) {
    const file = this.files.get(params?.uri);
    let result = null;
    if (method === 'textDocument/publishDiagnostics') Object.assign(file ?? {}, { published: params });
    else if (method === 'omegaLasso/status') Object.assign(file ?? {}, { status: params });
    else (this.received[method] ??= []).push(params);
    if (method === 'workspace/configuration') result = [this.settings];
    if (method === 'workspace/applyEdit') result = { applied: this.apply(params.edit) };
    if (method === 'window/showMessageRequest') {
      const answer = this.answers.shift();
      result = params.actions?.find(({ title }) => title === answer) ?? null;
    }
    if (method === 'window/showDocument') result = { success: true };
    this.emit('message');
    return result;
  }

  request(method, params, ...token) {
    return this.connection.sendRequest(method, params, ...token);
  }

  notify(method, params) {
    void this.connection.sendNotification(method, params);
  }

  /** Waits, message by message, until `find` gives something. */
  async until(find) {
    const signal = AbortSignal.timeout(PATIENCE);
    for (;;) {
      const found = find();
      if (found) return found;
      await once(this, 'message', { signal });
    }
  }

  configure(settings) {
    this.settings = settings;
    this.notify('workspace/didChangeConfiguration', { settings: { omegaLasso: settings } });
  }

  open(marked, { language = 'ltl', uri = `untitled:Untitled-${this.files.size + 1}` } = {}) {
    const file = new File(this, uri, language, marked);
    this.files.set(uri, file);
    this.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: language, version: 1, text: file.text },
    });
    return file;
  }

  /** Applies a workspace edit, unless it is for another version. */
  apply({ changes = {}, documentChanges = [] }) {
    if (
      documentChanges.some(({ textDocument: { uri, version } }) => this.files.get(uri).version !== version)
    ) {
      return false;
    }
    for (const { textDocument, edits } of documentChanges) this.files.get(textDocument.uri).apply(edits);
    for (const [uri, edits] of Object.entries(changes)) this.files.get(uri).apply(edits);
    return true;
  }

  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    const [code] = await this.exited;
    assert.equal(code, 0);
    assert.deepEqual(this.received['window/logMessage'] ?? [], []);
  }
}

export class File {
  editor;
  uri;
  status;

  constructor(editor, uri, language, marked) {
    this.editor = editor;
    this.uri = uri;
    this.content = TextDocument.create(uri, language, 1, marked.replace('‸', ''));
    this.cursor = this.content.positionAt(marked.indexOf('‸'));
  }

  get text() {
    return this.content.getText();
  }

  get version() {
    return this.content.version;
  }

  textAt(range) {
    return this.content.getText(range);
  }

  /** The position of the first occurrence of a text. */
  find(text) {
    assert.ok(this.text.includes(text), `no ${text} in ${this.text.slice(0, 1000)}`);
    return this.content.positionAt(this.text.indexOf(text));
  }

  change(contentChanges) {
    TextDocument.update(this.content, contentChanges, this.version + 1);
    const textDocument = { uri: this.uri, version: this.version };
    this.editor.notify('textDocument/didChange', { textDocument, contentChanges });
  }

  /** Replaces the first occurrence of a text. */
  replace(old, text) {
    const start = this.find(old);
    const end = this.content.positionAt(this.content.offsetAt(start) + old.length);
    this.change([{ range: { start, end }, text }]);
  }

  apply(edits) {
    this.change([{ text: TextDocument.applyEdits(this.content, edits) }]);
  }

  close() {
    this.editor.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  /** A request about this file, at the cursor unless `params` has a position. */
  request(method, params = {}) {
    return this.editor.request(method, { textDocument: { uri: this.uri }, position: this.cursor, ...params });
  }

  /** This version's diagnostics, once `areReady` holds of them; by default, once no more will come. */
  async diagnostics(areReady?: (all: Diagnostic[]) => boolean) {
    assert.ok(areReady || this.editor.hasStatus, 'a plain client must say what it waits for');
    // Whatever was sent before, new settings for instance, has then had its effect.
    if (!areReady) await this.request('textDocument/codeAction', this.actionParams(this.cursor, ['none']));
    const isSettled = () => this.status?.version === this.version && !this.status.isBusy;
    return this.editor.until(() => {
      const { version, diagnostics } = this.published ?? {};
      return version === this.version && (areReady ?? isSettled)(diagnostics) && diagnostics;
    });
  }

  async codes() {
    return (await this.diagnostics()).map(({ code }) => code);
  }

  async hover(position = this.cursor) {
    return (await this.request('textDocument/hover', { position }))?.contents.value;
  }

  actionParams(position, only) {
    return { range: { start: position, end: position }, context: { diagnostics: [], only } };
  }

  async actions(position = this.cursor) {
    if (this.editor.hasStatus) await this.diagnostics();
    return this.request('textDocument/codeAction', this.actionParams(position));
  }

  /** Takes a code action, or the first at the position whose title matches, as an editor would. */
  async take(wanted, position = this.cursor) {
    const actions = wanted instanceof RegExp ? await this.actions(position) : undefined;
    let action = actions ? actions.find(({ title }) => wanted.test(title)) : wanted;
    assert.ok(action, `no ${wanted} among: ${actions?.map(({ title }) => title).join('; ')}`);
    if (action.data !== undefined) action = await this.editor.request('codeAction/resolve', action);
    if (action.edit) assert.ok(this.editor.apply(action.edit), 'the edit is for another version');
    if (action.command) await this.editor.request('workspace/executeCommand', action.command);
  }
}
