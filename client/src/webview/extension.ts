// The page's line to the extension, and through it to the language server.
import type { PreviewMethod, PreviewParams, PreviewResult } from '../../../server/src/lsp/protocol';
import type { ToExtension, ToPage } from '../preview/messages';

declare function acquireVsCodeApi(): {
  postMessage(message: ToExtension): void;
  getState(): unknown;
  setState(state: unknown): void;
};

export const vscode = acquireVsCodeApi();

export function onMessage<Kind extends ToPage['kind']>(
  kind: Kind,
  handle: (message: Extract<ToPage, { kind: Kind }>) => void,
): void {
  addEventListener('message', ({ data }) => data.kind === kind && handle(data));
}

const waiting = new Map<number, (reply: Extract<ToPage, { kind: 'reply' }>) => void>();
let lastId = 0;
onMessage('reply', (reply) => waiting.get(reply.id)?.(reply));

/** Gives `undefined` if `signal` is aborted or an edit overtakes the request. */
export function request<Method extends PreviewMethod>(
  method: Method,
  params: PreviewParams<Method>,
  signal?: AbortSignal,
): Promise<PreviewResult<Method> | undefined> {
  const id = ++lastId;
  const cancel = (): void => vscode.postMessage({ kind: 'cancel', id });
  signal?.addEventListener('abort', cancel);
  vscode.postMessage({ kind: 'request', id, method, params });
  return new Promise((resolve, reject) =>
    waiting.set(id, ({ result, error }) => {
      waiting.delete(id);
      signal?.removeEventListener('abort', cancel);
      if (signal?.aborted) resolve(undefined);
      else if (error === undefined) resolve(result as PreviewResult<Method> | undefined);
      else reject(new Error(error));
    }),
  );
}
