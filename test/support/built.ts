import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
let isChecked = false;

/** The path of a file of dist/, which is built first if a source is newer. */
export function built(name) {
  const sources = join(ROOT, 'server/src');
  const isStale = () => {
    const time = modified(join(ROOT, 'dist', name));
    return readdirSync(sources, { recursive: true }).some((file) => modified(join(sources, file)) > time);
  };
  if (!isChecked && isStale()) execFileSync(process.execPath, [join(ROOT, 'scripts/build.mjs')]);
  isChecked = true;
  return join(ROOT, 'dist', name);
}

/** Runs the built command. Options are those of `spawnSync`, such as `input` and `cwd`. */
export function omegaLasso(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [built('cli.js'), ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: 120_000,
    ...options,
  });
  return { status, stdout, stderr };
}

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder with these files, for as long as the test file runs. Its path has a space. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'omega lasso '));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
