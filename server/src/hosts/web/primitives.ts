import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils';
import type { Primitives } from '../../base/primitives';
import { asset, importAsset } from './assets';

export const primitives: Primitives = {
  // The browser's own digest is asynchronous, and a key is needed at once.
  digest: (text) => bytesToHex(sha256(utf8ToBytes(text))),
  inBackground: (timer) => timer,
  async loadSatSolver() {
    const [{ Cadical, createModule }, compiled] = await Promise.all([
      importAsset<typeof import('cadical-wasm')>('cadical.mjs'),
      asset('cadical.wasm').then((bytes) => WebAssembly.compile(bytes)),
    ]);
    // By itself it would look for its WebAssembly beside its own address, which is a blob's.
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      take: (instance: WebAssembly.Instance) => void,
    ): void => take(new WebAssembly.Instance(compiled, imports));
    return { Cadical, createModule: () => createModule({ instantiateWasm }) };
  },
  // Only clients without our preview ask the engine for a picture.
  loadGraphviz: () => Promise.reject(new Error('in a browser, pictures are laid out by the preview')),
};
