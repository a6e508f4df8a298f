import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils';
import type { Primitives } from '../../base/primitives';
import { asset, importAsset } from './assets';

export const primitives: Primitives = {
  // The browser's own digest is asynchronous, and a key is needed at once.
  digest: (text) => bytesToHex(sha256(utf8ToBytes(text))),
  inBackground: (timer) => timer,
  async loadSatSolver() {
    const [{ Cadical, createModule }, wasmBinary] = await Promise.all([
      importAsset<typeof import('cadical-wasm')>('cadical.mjs'),
      asset('cadical.wasm'),
    ]);
    // Without `locateFile` it would look beside its own address, which is a blob's.
    const options = { wasmBinary, locateFile: (name: string): string => name };
    return { Cadical, createModule: () => createModule(options) };
  },
  loadGraphviz: async () => (await importAsset<typeof import('@viz-js/viz')>('graphviz.mjs')).instance(),
};
