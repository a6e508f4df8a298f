import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { built } from '../../test/support/built';
import { corpusLines, FORMULA_SETS } from '../../test/support/corpus';

export async function timedValue<Value>(
  work: () => Value | Promise<Value>,
): Promise<{ value: Value; time: number }> {
  const start = performance.now();
  const value = await work();
  return { value, time: performance.now() - start };
}

export async function timed(work: () => unknown): Promise<number> {
  return (await timedValue(work)).time;
}

/** Runs our command as a fresh process, on all cores. `status` is null if it was killed, a little after its own time-out. */
export function command(
  args: readonly string[],
  seconds: number,
): SpawnSyncReturns<string> & { milliseconds: number } {
  const start = performance.now();
  const result = spawnSync(process.execPath, [built('cli.js'), ...args, '--timeout', String(seconds)], {
    encoding: 'utf8',
    maxBuffer: 1 << 29,
    timeout: 1000 * (seconds + 1),
    killSignal: 'SIGKILL',
  });
  return { ...result, milliseconds: performance.now() - start };
}

export function corpusFormulas(): string[] {
  return FORMULA_SETS.flatMap((set) => corpusLines('formulas', `${set}.ltl`));
}
