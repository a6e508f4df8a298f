import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { gamesOf } from '../../server/src/languages/models';
import { built } from '../../test/support/built';
import { asLtlsyntTask } from '../../test/support/peers';
import { parseDocument } from '../../test/support/reading';
import { pinned, type Run } from '../support/pinned';

export const LIMIT_IN_SECONDS = 10;

export interface Attempt {
  /** It is missing if no verdict came in time. */
  readonly isRealizable?: boolean;
  readonly seconds: number;
  readonly megabytes: number;
}

export function isDecided({ isRealizable }: Attempt): boolean {
  return isRealizable !== undefined;
}

function attemptOf({ seconds, megabytes, isInTime }: Run, word: string | undefined): Attempt {
  const isRealizable = isInTime
    ? { realizable: true, unrealizable: false }[word?.toLowerCase() ?? '']
    : undefined;
  return { isRealizable, seconds, megabytes };
}

/** The command as a user types it. It reads the file itself, and its time lasts until it has exited. */
export function omegaLasso(path: string): Attempt {
  const run = pinned(
    [process.execPath, built('cli.js'), 'realize', `--timeout=${LIMIT_IN_SECONDS}`, path],
    LIMIT_IN_SECONDS,
  );
  return attemptOf(run, run.stdout.split('\n')[0]);
}

export function slugs(path: string): Attempt {
  const run = pinned(['slugs', path], LIMIT_IN_SECONDS);
  return attemptOf(run, /Specification is (\w+)/.exec(run.stderr)?.[1]);
}

/** It is handed the file's formula, so the time that syfco would take to read TLSF is not held against it. */
export function ltlsynt(path: string, algorithm = 'lar', limit = LIMIT_IN_SECONDS): Attempt {
  const document = parseDocument(readFileSync(path, 'utf8'), { language: 'tlsf' });
  const { input, options } = asLtlsyntTask(gamesOf(document)[0].model);
  const run = pinned(['ltlsynt', '--realizability', `--algo=${algorithm}`, ...options], limit, input);
  return attemptOf(run, run.stdout.trim());
}

const OTHER_ALGORITHMS = ['acd', 'ps', 'ds', 'sd', 'lar.old'];

/**
 * The fastest of ltlsynt's algorithms on one file. Each is stopped once it can no longer be that. They take
 * most of an hour in all, so `OMEGA_LASSO_BENCH_RECORD` may name a file that keeps their results between runs.
 */
export function ltlsyntAtItsBest(path: string, byDefault: Attempt): Attempt {
  const record = process.env.OMEGA_LASSO_BENCH_RECORD;
  const lines = record && existsSync(record) ? readFileSync(record, 'utf8').split('\n').filter(Boolean) : [];
  const recorded = lines.map((line) => JSON.parse(line) as Attempt & { path: string; algorithm: string });
  let best = byDefault;
  for (const algorithm of OTHER_ALGORITHMS) {
    const limit = isDecided(best) ? best.seconds : LIMIT_IN_SECONDS;
    let attempt: Attempt | undefined = recorded.find(
      (each) => each.path === path && each.algorithm === algorithm,
    );
    if (!attempt) {
      attempt = ltlsynt(path, algorithm, limit);
      if (record) appendFileSync(record, `${JSON.stringify({ path, algorithm, ...attempt })}\n`);
    }
    if (isDecided(attempt) && attempt.seconds < limit) best = attempt;
  }
  return best;
}
