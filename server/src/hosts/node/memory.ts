import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { BudgetExceeded } from '../../base/budget';

const MILLISECONDS_BETWEEN_PROBES = 10;
/** Work that lives close to its budget would otherwise do little but collect. */
const GROWTH_BETWEEN_COLLECTIONS = 1.25;

/** The buffers that hold BDDs lie outside the heap, so each of the two gets the budget. */
function bytesInUse(heapOfOthers: number): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return Math.max(heap - heapOfOthers, buffers);
}

export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  // A buffer is freed only by the collection after the one that finds it dead.
  collect();
  collect();
}

/** A check that throws once this thread holds too much. Node ignores a worker's own limit if it was given `--max-old-space-size`. */
export function memoryCheck(megabytes: number, heapOfOthers = 0): () => void {
  const budget = megabytes * 2 ** 20;
  let [nextProbe, nextCollection] = [0, budget];
  return () => {
    const now = performance.now();
    if (now < nextProbe) return;
    nextProbe = now + MILLISECONDS_BETWEEN_PROBES;
    if (bytesInUse(heapOfOthers) <= nextCollection) return;
    collectGarbage();
    const live = bytesInUse(heapOfOthers);
    if (live > budget) throw new BudgetExceeded('memory', `the memory budget of ${megabytes} MB ran out`);
    nextCollection = Math.max(budget, GROWTH_BETWEEN_COLLECTIONS * live);
  };
}
