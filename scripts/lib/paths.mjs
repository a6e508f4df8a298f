import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Holds the embedded VS Code and the fallback browser. Several checkouts can share one. */
export const CACHE = resolve(ROOT, process.env.OMEGA_LASSO_CACHE ?? '.cache');
