import type { Primitives } from '../../base/primitives';

export const primitives: Primitives = {
  digest(text) {
    // Loading the module takes a twentieth of a short command's time, and few inputs are long enough to need it.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { createHash } = require('node:crypto') as typeof import('node:crypto');
    return createHash('sha256').update(text).digest('base64');
  },
  inBackground: (timer) => timer.unref(),
  loadSatSolver: () => import('cadical-wasm'),
  loadGraphviz: async () => (await import('@viz-js/viz')).instance(),
};
