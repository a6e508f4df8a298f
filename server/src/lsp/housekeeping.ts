import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Server } from './server';

const QUIET_MILLISECONDS = 3000;
const LARGE_HEAP_BYTES = 96 << 20;

/** An idle process collects no garbage, so it would keep the trees of a large document that was closed. */
export function housekeeping({ documents }: Server): void {
  const collect = (): void => {
    if (getHeapStatistics().total_heap_size < LARGE_HEAP_BYTES) return;
    setFlagsFromString('--expose-gc');
    runInNewContext('gc(); gc();');
  };
  let timer: NodeJS.Timeout | undefined;
  documents.onClose(() => {
    clearTimeout(timer);
    timer = setTimeout(collect, QUIET_MILLISECONDS).unref();
  });
}
