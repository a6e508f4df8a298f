import assert from 'node:assert/strict';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/lib/paths.mjs';
import { npm, run, runCommand } from '../../scripts/lib/run.mjs';

const home = mkdtempSync(join(tmpdir(), 'omega-lasso-install-'));
const checkout = join(home, 'checkout');
const git = (...args) => run('git', args, { cwd: checkout });

// A repository of the working tree as it is now, with no dist/ and no node_modules.
before(() => {
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(checkout, file));
  }
  git('init', '--quiet');
  git('add', '--all');
  git(
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--message=Snapshot',
  );
});

after(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));

function assertInstalls(name, source) {
  const cwd = join(home, name);
  mkdirSync(cwd);
  npm(['install', '--global', '--prefix', cwd, '--prefer-offline', source], { cwd });
  const [programs, libraries] =
    process.platform === 'win32' ? [cwd, cwd] : [join(cwd, 'bin'), join(cwd, 'lib')];
  const command = (...args) => runCommand(join(programs, 'omega-lasso'), args, { cwd });

  // Between them, these need the worker, the SAT solver and Graphviz.
  assert.equal(JSON.parse(command('info', '--json', '-f', 'FG p & GF q')).classes.gr1, false);
  const smallest = command('minimize', '-n', '1', '--target', 'safety', '--state-based', '-f', 'G(p -> X p)');
  assert.match(smallest, /^States: 2$/m);
  assert.match(command('export', '--format', 'svg', '-f', 'GF p'), /<svg/);

  const installed = join(libraries, 'node_modules/omega-lasso');
  const arbiter = join(installed, 'samples/arbiter.ltl');
  writeFileSync(join(cwd, 'fixed.ltl'), command('fix', arbiter));
  assert.match(command('realize', '--verilog', 'fixed.ltl'), /^REALIZABLE\n[^]*module controller/);
  const example = run(process.execPath, [join(installed, 'examples/least-precision.mjs'), arbiter]);
  assert.match(example, /the claim holds, and the result is realizable/);

  const notices = readFileSync(join(installed, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const bundled of [
    'Graphviz',
    'THE ACCOMPANYING PROGRAM IS PROVIDED UNDER THE TERMS OF THIS ECLIPSE',
    'CaDiCaL',
    'vscode-languageserver',
  ])
    assert.ok(notices.includes(bundled));
}

test('the command runs when installed from a git URL', () => {
  assertInstalls('from git', `git+${pathToFileURL(checkout)}`);
});

test('the command runs when installed from `npm pack`', () => {
  // The other test has a clone install its own dependencies; once is enough.
  symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'), 'junction');
  const packed = npm(['pack', '--silent', '--prefer-offline', '--pack-destination', home], { cwd: checkout });
  assertInstalls('from pack', join(home, packed.trim().split('\n').at(-1)));
});
