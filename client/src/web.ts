import { type ExtensionContext, Uri, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser';
import { AssetRequest } from '../../server/src/lsp/protocol';
import { activateWith } from './extension';

export { deactivate } from './extension';

/** The server is a web worker, and starts further ones for the engine. */
export async function activate(context: ExtensionContext): Promise<void> {
  // A worker must come from the page's own origin, wherever the extension does. So its script goes into a blob.
  const read = async (name: string): Promise<Uint8Array<ArrayBuffer>> =>
    new Uint8Array(await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', name)));
  const addressOf = async (name: string): Promise<string> =>
    URL.createObjectURL(new Blob([await read(name)], { type: 'text/javascript' }));
  const [server, engine] = await Promise.all([addressOf('web-server.js'), addressOf('web-worker.js')]);
  const worker = new Worker(server, { name: 'Omega Lasso' });
  worker.postMessage(engine);
  context.subscriptions.push({ dispose: () => worker.terminate() });
  await activateWith(context, (id, name, options) => {
    const client = new LanguageClient(id, name, options, worker);
    context.subscriptions.push(client.onRequest(AssetRequest, read));
    return client;
  });
}
