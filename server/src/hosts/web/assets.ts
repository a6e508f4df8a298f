// A worker cannot count on fetching the extension's files: their addresses depend on who serves the page. So it
// asks its parent, and in the end the client reads them through VS Code.
import type { AssetName } from '../../lsp/protocol';

export interface AssetRequest {
  readonly kind: 'asset';
  readonly name: AssetName;
  /** It gets the bytes, or the reason why there are none. */
  readonly port: MessagePort;
}

const modules = new Map<AssetName, Promise<unknown>>();

export function asset(name: AssetName): Promise<Uint8Array<ArrayBuffer>> {
  const { port1, port2: port } = new MessageChannel();
  postMessage({ kind: 'asset', name, port } satisfies AssetRequest, { transfer: [port] });
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<Uint8Array<ArrayBuffer> | string>): void => {
      port1.close();
      if (typeof data === 'string') reject(new Error(`${name} could not be loaded: ${data}`));
      else resolve(data);
    };
  });
}

export function importAsset<Module>(name: AssetName): Promise<Module> {
  if (!modules.has(name)) {
    const loading = asset(name).then(
      (bytes) => import(URL.createObjectURL(new Blob([bytes], { type: 'text/javascript' }))),
    );
    modules.set(name, loading);
    loading.catch(() => modules.delete(name));
  }
  return modules.get(name) as Promise<Module>;
}
