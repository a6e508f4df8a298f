import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'node:test';
import { built, folderWith, ROOT } from '../support/built';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

/** Each command of a page's console blocks, with the lines shown below it. */
function examplesIn(page) {
  return [...textOf(page).matchAll(/^```console\n([^]*?)^```/gm)].flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((example) => {
        const [command, ...shown] = example.trimEnd().split('\n');
        return { command, shown };
      }),
  );
}

/** A line with only an ellipsis stands for any lines. */
function patternOf(shown) {
  const lines = shown.map((line) => (line === '…' ? '[^]*' : `${line.replace(/[^\w\s]/g, '\\$&')}\n`));
  return new RegExp(`^${lines.join('')}$`);
}

/** A folder like a checkout in which the command and the package are installed. */
function playground() {
  const cwd = folderWith({
    'omega-lasso': `#!/bin/sh\nexec "${process.execPath}" "${built('cli.js')}" "$@"\n`,
  });
  chmodSync(join(cwd, 'omega-lasso'), 0o755);
  for (const folder of ['samples', 'examples'])
    cpSync(join(ROOT, folder), join(cwd, folder), { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/omega-lasso'));
  return cwd;
}

for (const page of PAGES.filter((each) => examplesIn(each).length > 0)) {
  test(`the console examples of ${page} print what it shows`, { skip: process.platform === 'win32' }, () => {
    const cwd = playground();
    const env = { ...process.env, PATH: [cwd, dirname(process.execPath), process.env.PATH].join(delimiter) };
    for (const { command, shown } of examplesIn(page)) {
      const { stdout } = spawnSync('sh', ['-c', `exec 2>&1\n${command}`], { cwd, env, encoding: 'utf8' });
      assert.match(stdout, patternOf(shown), `${command} printed:\n${stdout}`);
    }
  });
}

test('links lead to files and headings that exist, and so do the paths of the source that pages name', () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w\s-]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of PAGES) {
    const prose = textOf(page).replace(/^ *```[^]*?^ *```/gm, '');
    for (const [link, file, anchor] of prose
      .replace(/`[^`]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const path = join(ROOT, file ? join(dirname(page), file) : page);
      assert.ok(existsSync(path) && (!anchor || anchorsOf(path).includes(anchor)), `${page}: ${link}`);
    }
    for (const [, path] of prose.matchAll(/`([\w-]+\/[\w/.-]*\.(?:ts|mjs))`/g))
      assert.ok(
        ['', 'server/src'].some((base) => existsSync(join(ROOT, base, path))),
        `${page}: ${path}`,
      );
  }
});
