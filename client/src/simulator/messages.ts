// What the extension and the simulator's page say to each other. Both import this file.
import type { SimulationResult } from '../../../server/src/lsp/protocol';

export type ToSimulator =
  | { readonly kind: 'loading' }
  | { readonly kind: 'result'; readonly result: SimulationResult; readonly fileName: string }
  // The text has changed since the last result.
  | { readonly kind: 'stale' };

export type FromSimulator =
  | { readonly kind: 'load' }
  // Statements go by their index.
  | { readonly kind: 'highlight'; readonly statements: readonly number[] }
  | { readonly kind: 'reveal'; readonly statement: number }
  | { readonly kind: 'save'; readonly vcd: string };
