import { setFlagsFromString } from 'node:v8';

/** How much bytecode a function runs before V8 thinks of optimizing it. Its own choice is about 130,000. */
const PATIENCE = { translate: 2_000_000, realize: 500_000 };

/**
 * V8 11, in Node 20, has no compiler between its quickest and its best, and on one core it spends more on optimizing
 * than a command gets back. Translation runs much code briefly, and a game little code for long.
 */
export function tuneEngine(command: keyof typeof PATIENCE): void {
  if (process.versions.v8.startsWith('11.')) setFlagsFromString(`--interrupt-budget=${PATIENCE[command]}`);
}
