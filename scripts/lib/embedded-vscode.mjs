// VS Code itself, from the npm package code-server, served to a browser on this machine only.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cached } from './cache.mjs';
import { npm, run } from './run.mjs';

const VERSION = '4.100.3';
const VSCODE = 'node_modules/code-server/lib/vscode';
/** For a quiet first window, in which trying a fix does not change the samples on disk. */
const FIRST_SETTINGS = {
  'workbench.startupEditor': 'none',
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'git.enabled': false,
};

function embeddedVsCode() {
  const folder = cached(`code-server-${VERSION}`, (cwd) => {
    writeFileSync(join(cwd, 'package.json'), '{}');
    npm(['install', '--ignore-scripts', `code-server@${VERSION}`], { cwd });
    npm(['install', '--omit=dev', '--ignore-scripts'], { cwd: join(cwd, VSCODE) });
  });
  return join(folder, VSCODE, 'out/server-main.js');
}

/**
 * Starts VS Code with the given .vsix installed, if any. It keeps its settings and state in `profile`.
 * `address(folder, payload)` is the page that opens a folder.
 */
export async function serveVsCode({ profile, vsix, port = 0 }) {
  const main = embeddedVsCode();
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const folders = ['extensions', 'user-data', 'server-data'].flatMap((kind) => [
    `--${kind}-dir`,
    join(profile, kind),
  ]);
  const settings = join(profile, 'user-data/User/settings.json');
  mkdirSync(dirname(settings), { recursive: true });
  if (!existsSync(settings)) writeFileSync(settings, JSON.stringify(FIRST_SETTINGS, null, 2));
  if (vsix) run(process.execPath, [main, ...folders, '--install-extension', vsix, '--force'], { env });

  // In a file, since other users of the machine can read a command line.
  const token = randomBytes(24).toString('hex');
  const tokenFile = join(profile, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const server = spawn(
    process.execPath,
    [
      ...[main, ...folders, '--host', '127.0.0.1', '--port', String(port)],
      ...['--connection-token-file', tokenFile, '--disable-workspace-trust', '--telemetry-level', 'off'],
    ],
    { env, stdio: ['ignore', 'pipe', 'pipe'] },
  );
  const exited = once(server, 'exit');
  process.once('exit', () => server.kill());
  const host = await listening(server);
  const remote = (path) => `vscode-remote://${host}${pathToFileURL(path).pathname}`;
  return {
    exited,
    address(folder, paths = {}) {
      const query = new URLSearchParams({
        tkn: token,
        folder: decodeURIComponent(pathToFileURL(folder).pathname),
      });
      const payload = Object.entries(paths).map(([name, path]) => [name, remote(path)]);
      if (payload.length > 0) query.set('payload', JSON.stringify(payload));
      return `http://${host}/?${query}`;
    },
    async stop() {
      server.kill();
      await exited;
    },
  };
}

function listening(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-10_000);
      const host = /Server bound to (127\.0\.0\.1:\d+)/.exec(output)?.[1];
      if (host) resolve(host);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('exit', () => reject(new Error(`VS Code did not start:\n${output}`)));
  });
}
