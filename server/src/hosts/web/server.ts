// The language server in a web worker. The client's first message is the address of the engine's script.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { stopped } from '../../analysis/question';
import type { Reply } from '../../analysis/workers/messages';
import type { StartWorker } from '../../analysis/workers/thread';
import { startServer } from '../../lsp/main';
import { AssetRequest as ReadAsset } from '../../lsp/protocol';
import type { AssetRequest } from './assets';

function serve(script: string): void {
  const scope = self as unknown as Worker;
  const connection = createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope));
  const startWorker: StartWorker = (megabytes, { onReply, onFailure }) => {
    const worker = new Worker(script);
    worker.onmessage = async ({ data }: MessageEvent<Reply | AssetRequest>): Promise<void> => {
      if (data.kind !== 'asset') return onReply(data);
      data.port.postMessage(await connection.sendRequest(ReadAsset, data.name).catch(String));
    };
    worker.onerror = (event): void => {
      // Otherwise it would count as an error of the server.
      event.preventDefault();
      onFailure(stopped('fault', `the worker failed: ${event.message}`));
    };
    return { run: (task) => worker.postMessage({ ...task, megabytes }), end: () => worker.terminate() };
  };
  startServer(connection, { startWorker });
}

addEventListener('message', ({ data }: MessageEvent<string>) => serve(data), { once: true });
