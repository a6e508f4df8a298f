// Sets up, builds, and runs the test files under the given folders or files of test/ (all by default).
// `--no-build` skips set-up and build; other options, such as `--test-name-pattern=…`, go to Node.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './lib/paths.mjs';
import { buildProduct } from './lib/product.mjs';

const words = process.argv.slice(2);
const flags = words.filter((word) => word.startsWith('--') && word !== '--no-build');
const roots = words.filter((word) => !word.startsWith('--')).map((root) => resolve(root));
const files = (roots.length > 0 ? roots : [join(ROOT, 'test')])
  .flatMap((root) =>
    statSync(root).isDirectory()
      ? readdirSync(root, { recursive: true }).map((name) => join(root, name))
      : [root],
  )
  .filter((file) => file.endsWith('.test.ts'))
  .sort();
if (files.length === 0) throw new Error('There is no *.test.ts file there.');

const needsVsCode = (file) => file.startsWith(join(ROOT, 'test', 'browser') + sep);
const plain = files.filter((file) => !needsVsCode(file));
const inVsCode = files.filter(needsVsCode).map((file) => `--import=${pathToFileURL(file)}`);

function passes(args) {
  const common = ['--import=tsx', '--test-reporter=spec', ...flags];
  return spawnSync(process.execPath, [...common, ...args], { cwd: ROOT, stdio: 'inherit' }).status === 0;
}

if (!words.includes('--no-build')) await buildProduct();
const results = [
  plain.length === 0 || passes(['--test', '--test-concurrency=2', ...plain]),
  // Last and in one process, so that they share one VS Code and have the machine to themselves.
  inVsCode.length === 0 || passes([...inVsCode, '--eval', '0']),
];
process.exit(results.includes(false) ? 1 : 0);
