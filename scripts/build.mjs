// Bundles the product into dist/, which then needs no node_modules.
import { copyFileSync, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './lib/paths.mjs';

/** Each WebAssembly library stays a file of its own, so that `await import(…)` loads it on first use. */
const ON_FIRST_USE = { 'cadical-wasm': 'cadical', '@viz-js/viz': 'graphviz' };

const leaveForFirstUse = {
  name: 'leave-for-first-use',
  setup(bundler) {
    bundler.onResolve({ filter: /^[@a-z]/ }, ({ path, kind }) => {
      if (!Object.hasOwn(ON_FIRST_USE, path)) return undefined;
      if (kind !== 'dynamic-import') return { errors: [{ text: `Load ${path} with await import().` }] };
      return { path: `./${ON_FIRST_USE[path]}.mjs`, external: true };
    });
  },
};

const present = (entries) =>
  Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(join(ROOT, file))));

const common = { absWorkingDir: ROOT, bundle: true, outdir: 'dist', logLevel: 'warning' };
const node = { ...common, platform: 'node', target: 'node20' };
const program = { ...node, format: 'cjs', plugins: [leaveForFirstUse] };

await Promise.all([
  build({
    ...program,
    entryPoints: present({ cli: 'server/src/cli/main.ts' }),
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...program,
    entryPoints: present({
      server: 'server/src/lsp/main.ts',
      worker: 'server/src/analysis/worker.ts',
      extension: 'client/src/extension.ts',
    }),
    external: ['vscode'],
  }),
  build({
    ...node,
    format: 'esm',
    entryPoints: Object.entries(ON_FIRST_USE).map(([library, out]) => ({ in: library, out })),
    outExtension: { '.js': '.mjs' },
    charset: 'utf8',
  }),
]).catch((error) => {
  // esbuild has printed the errors that it knows of.
  if (!error.errors) throw error;
  process.exit(1);
});

copyFileSync(
  createRequire(import.meta.url).resolve('cadical-wasm/cadical.wasm'),
  join(ROOT, 'dist/cadical.wasm'),
);
