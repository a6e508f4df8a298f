import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './paths.mjs';
import { npm } from './run.mjs';

export const readJson = (...parts) => JSON.parse(readFileSync(resolve(ROOT, ...parts), 'utf8'));

/** Installs the locked packages unless they are all there. Import them only after this. */
export function installDependencies() {
  const isInstalled = ([folder, { version, optional }]) =>
    folder === '' ||
    optional ||
    (existsSync(join(ROOT, folder, 'package.json')) && readJson(folder, 'package.json').version === version);
  if (Object.entries(readJson('package-lock.json').packages).every(isInstalled)) return;
  console.error('Installing dependencies…');
  // Inside `npm install --global <git URL>`, npm would inherit "global" and install nothing here.
  npm(['install', '--no-save', '--include=dev', '--ignore-scripts', '--global=false', '--prefix', ROOT]);
}
