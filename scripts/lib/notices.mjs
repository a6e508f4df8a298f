import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { readJson } from './dependencies.mjs';
import { ROOT } from './paths.mjs';

/** Licences of what is compiled into a WebAssembly library, and of packages that ship without theirs. */
const KEPT = 'licenses';
const WITHOUT_LICENCE_FILE = ['@viz-js/viz'];

const read = (...parts) =>
  readFileSync(resolve(ROOT, ...parts), 'utf8')
    .replaceAll('\r\n', '\n')
    .trim();

function noticeOf(folder) {
  const { name, version } = readJson(folder, 'package.json');
  if (WITHOUT_LICENCE_FILE.includes(name)) return [];
  const file = readdirSync(resolve(ROOT, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled and has no licence file: add its notice to ${KEPT}/.`);
  return [`${name} ${version}\n\n${read(folder, file)}`];
}

/** The licences of all the packages that the bundled files `inputs` come from. */
export function notices(inputs) {
  const folders = new Set(
    inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const sections = [
    'Omega Lasso bundles the following software.',
    ...new Set([...folders].sort().flatMap(noticeOf)),
    ...readdirSync(resolve(ROOT, KEPT))
      .sort()
      .map((file) => read(KEPT, file)),
  ];
  return `${sections.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
