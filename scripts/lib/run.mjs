import { spawnSync } from 'node:child_process';
import { ROOT } from './paths.mjs';

/** Runs a program to its end and gives what it printed, unless `options.stdio` sends that elsewhere. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { cwd: ROOT, encoding: 'utf8', maxBuffer: 1 << 26, ...options });
  if (result.error) throw result.error;
  if (result.status !== 0) {
    throw new Error(`${[program, ...args].join(' ')} failed\n${result.stdout ?? ''}${result.stderr ?? ''}`);
  }
  return result.stdout;
}

/** For commands such as npm and code, which on Windows are batch files that only a shell can start. */
export function runCommand(command, args, options = {}) {
  if (process.platform !== 'win32') return run(command, args, options);
  const line = [command, ...args].map((word) => (/^[\w-]+$/.test(word) ? word : `"${word}"`)).join(' ');
  return run(line, [], { ...options, shell: true });
}

export const npm = (args, options) => runCommand('npm', args, options);
