import { chmodSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import ts from 'typescript';
import { notices } from './notices.mjs';
import { ROOT } from './paths.mjs';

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

const common = { absWorkingDir: ROOT, bundle: true, outdir: 'dist', logLevel: 'warning', metafile: true };
const node = { ...common, platform: 'node', target: 'node20' };
const program = { ...node, format: 'cjs', plugins: [leaveForFirstUse] };

// For the browser platform, esbuild refuses any module of Node's.
const web = { ...common, platform: 'browser', target: 'es2023', minify: true };

const BUNDLES = [
  {
    ...program,
    entryPoints: { cli: 'server/src/hosts/node/launch.ts' },
    banner: { js: '#!/usr/bin/env node' },
  },
  {
    ...program,
    entryPoints: { command: 'server/src/hosts/node/command.ts' },
    banner: { js: '(function (require, __dirname, importBeside) {' },
    footer: { js: '})' },
  },
  {
    ...program,
    entryPoints: {
      server: 'server/src/hosts/node/server.ts',
      worker: 'server/src/hosts/node/worker.ts',
      library: 'server/src/hosts/node/library/index.ts',
      extension: 'client/src/desktop.ts',
    },
    external: ['vscode'],
  },
  { ...web, format: 'cjs', entryPoints: { 'web-extension': 'client/src/web.ts' }, external: ['vscode'] },
  {
    ...web,
    entryPoints: {
      'web-server': 'server/src/hosts/web/server.ts',
      'web-worker': 'server/src/hosts/web/worker.ts',
    },
  },
  {
    ...node,
    format: 'esm',
    entryPoints: Object.entries(ON_FIRST_USE).map(([library, out]) => ({ in: library, out })),
    outExtension: { '.js': '.mjs' },
    charset: 'utf8',
  },
  {
    ...common,
    entryPoints: {
      preview: 'client/src/webview/main.ts',
      'preview-style': 'client/src/webview/style/main.css',
      simulator: 'client/src/webview/simulator/main.ts',
      'simulator-style': 'client/src/webview/style/simulator.css',
      'preview-layout': 'client/src/webview/layout/worker.ts',
    },
    target: 'es2023',
    charset: 'utf8',
    // Graphviz looks for its own address, which it does not need: its WebAssembly is inside it.
    define: { 'import.meta.url': 'location.href' },
  },
];

/** Makes the command a script for server/src/hosts/node/launch.ts, with the bytecode of all its functions beside it. */
function precompileCommand() {
  const path = join(ROOT, 'dist/command.js');
  const source = readFileSync(path, 'utf8').replace(/\bimport\((?=\s*"\.\/)/g, 'importBeside(');
  writeFileSync(path, source);
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  // The bytecode records the flags, which must be those of a later run.
  setFlagsFromString('--lazy');
  writeFileSync(join(ROOT, 'dist/command.bytecode'), script.createCachedData());
}

/** The library's types stand on their own, so each file can be declared without the rest of the program. */
function declareLibrary() {
  mkdirSync(join(ROOT, 'dist/library'), { recursive: true });
  for (const name of ['index', 'types']) {
    const source = readFileSync(join(ROOT, `server/src/hosts/node/library/${name}.ts`), 'utf8');
    writeFileSync(join(ROOT, `dist/library/${name}.d.ts`), ts.transpileDeclaration(source, {}).outputText);
  }
}

/** Fills dist/, which then needs no node_modules. */
export async function bundle() {
  const results = await Promise.all(BUNDLES.map((options) => build(options)));
  precompileCommand();
  declareLibrary();
  chmodSync(join(ROOT, 'dist/cli.js'), 0o755);
  const solver = createRequire(import.meta.url).resolve('cadical-wasm/cadical.wasm');
  copyFileSync(solver, join(ROOT, 'dist/cadical.wasm'));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), notices(inputs));
}
