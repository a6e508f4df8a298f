import type { Run, Step } from '../../../../server/src/analysis/preview/run';
import type { Lasso } from '../../../../server/src/ltl/lasso';

const MOST_COLUMNS = 200;

/** The steps that are shown: the word is unrolled until it and all the runs repeat together. */
export interface Timeline {
  readonly length: number;
  /** The step that follows the last, unless the timeline was cut short. */
  readonly loop?: number;
}

function greatestCommonDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

export function hasEnded({ steps, loop }: Run): boolean {
  return loop === undefined && !steps.at(-1)?.edges.length;
}

export function timelineOf({ prefix, cycle }: Lasso, runs: readonly Run[]): Timeline {
  let [loop, period] = [prefix.length, cycle.length];
  for (const run of runs) {
    loop = Math.max(loop, run.loop ?? run.steps.length);
    const own = run.loop === undefined ? 1 : run.steps.length - run.loop;
    period *= own / greatestCommonDivisor(own, period);
  }
  return loop + period <= MOST_COLUMNS ? { length: loop + period, loop } : { length: MOST_COLUMNS };
}

/** The item at `time` of a sequence that goes on at `loop` after its last. */
export function unrolled<Item>(
  items: readonly Item[],
  loop: number | undefined,
  time: number,
): Item | undefined {
  if (time < items.length) return items[time];
  return loop === undefined ? undefined : items[loop + ((time - loop) % (items.length - loop))];
}

export function stepAt(run: Run, time: number): Step | undefined {
  return unrolled(run.steps, run.loop, time);
}
