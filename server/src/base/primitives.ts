import type { instance } from '@viz-js/viz';
import type { Cadical, CadicalModule } from 'cadical-wasm';

export type Timer = ReturnType<typeof setTimeout>;

/**
 * What Node and a browser each do in their own way, and any layer may need. It is imported as `#primitives`, which
 * package.json leads to a file in hosts/node or hosts/web. The clock is `performance.now()` in both.
 */
export interface Primitives {
  /** SHA-256, as text. */
  readonly digest: (text: string) => string;
  /** The timer will not keep a process alive. */
  readonly inBackground: (timer: Timer) => Timer;
  /** The WebAssembly libraries are large, so each is loaded on first use. */
  readonly loadSatSolver: () => Promise<{
    Cadical: typeof Cadical;
    createModule: () => Promise<CadicalModule>;
  }>;
  readonly loadGraphviz: () => ReturnType<typeof instance>;
}
