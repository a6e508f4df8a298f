import { getHeapStatistics } from 'node:v8';
import type { Server } from '../../lsp/server';
import { collectGarbage } from './memory';

const QUIET_MILLISECONDS = 3000;
const LARGE_HEAP_BYTES = 96 << 20;

/** An idle process collects no garbage, so it would keep the trees of a large document that was closed. */
export function housekeeping({ documents }: Server): void {
  const collect = (): void => {
    if (getHeapStatistics().total_heap_size >= LARGE_HEAP_BYTES) collectGarbage();
  };
  let timer: NodeJS.Timeout | undefined;
  documents.onClose(() => {
    clearTimeout(timer);
    timer = setTimeout(collect, QUIET_MILLISECONDS).unref();
  });
}
