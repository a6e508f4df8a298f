import { getHeapStatistics } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { answer, type Questions } from '../../analysis/workers/answer';
import type { Reply, Task } from '../../analysis/workers/messages';
import type { WorkerData } from './threads';
import { memoryCheck } from './memory';

/** Makes this thread a worker that answers these questions, one at a time. */
export function serve(questions: Questions): void {
  const port = parentPort!;
  const { cancelled, megabytes } = workerData as WorkerData;
  const checkMemory = memoryCheck(megabytes);
  const isCancelled = (): boolean => Atomics.load(cancelled, 0) !== 0;
  const reply = (message: Reply): void => port.postMessage(message);

  port.on('message', async ({ name, input, allowance }: Task) => {
    const outcome = await answer(
      questions,
      name,
      input,
      { ...allowance, isCancelled, checkMemory },
      (progress) => reply({ kind: 'progress', progress }),
    );
    const heap = getHeapStatistics();
    reply({ kind: 'done', outcome, bytesHeld: heap.total_heap_size + heap.external_memory });
  });
  reply({ kind: 'ready' });
}
