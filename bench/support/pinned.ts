import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../../test/support/built';

/** The core that every pinned process gets. */
export const CORE = process.env.OMEGA_LASSO_BENCH_CORE ?? '0';

export interface Run {
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number | null;
  readonly seconds: number;
  /** The peak of the resident memory. */
  readonly megabytes: number;
  readonly isInTime: boolean;
}

let usageFile: string | undefined;

/** Runs a fresh process on one core, and kills it at the limit. It needs Linux's `taskset` and GNU's `time` and `timeout`. */
export function pinned(command: readonly string[], limitInSeconds: number, input = ''): Run {
  usageFile ??= join(folderWith({}), 'usage');
  const limited = ['timeout', '--foreground', '--signal=KILL', limitInSeconds.toFixed(3), ...command];
  const start = performance.now();
  const { stdout, stderr, status, error } = spawnSync(
    'taskset',
    ['--cpu-list', CORE, 'time', '--quiet', '--format=%M', `--output=${usageFile}`, ...limited],
    // Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS would change what is measured.
    { input, encoding: 'utf8', maxBuffer: 1 << 29, env: { PATH: process.env.PATH } },
  );
  const seconds = (performance.now() - start) / 1000;
  // A process that is killed may not have read all of its input.
  if (error && (error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  if (status === 127) throw new Error(stderr);
  const megabytes = Number(readFileSync(usageFile, 'utf8')) / 1024;
  return { stdout, stderr, status, seconds, megabytes, isInTime: seconds < limitInSeconds };
}
