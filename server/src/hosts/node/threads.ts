import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { stopped } from '../../analysis/question';
import type { Reply } from '../../analysis/workers/messages';
import type { StartWorker } from '../../analysis/workers/thread';

export interface WorkerData {
  readonly megabytes: number;
  /** Shared memory, since a busy worker reads no messages: not zero once its task is cancelled. */
  readonly cancelled: Int32Array;
}

/** Starts worker threads that run `script`. An idle one does not keep the process alive. */
export function workerThreads(script = join(__dirname, 'worker.js')): StartWorker {
  return (megabytes, { onReply, onFailure }) => {
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(script, {
      workerData: { cancelled, megabytes } satisfies WorkerData,
      resourceLimits: { maxOldGenerationSizeMb: megabytes },
      // Options of the process, such as `--input-type`, need not suit a worker.
      execArgv: [],
      // Standard output belongs to the protocol or the results.
      stdout: true,
    });
    worker.on('message', (reply: Reply) => {
      if (reply.kind === 'done') worker.unref();
      onReply(reply);
    });
    worker.on('error', (error: NodeJS.ErrnoException) =>
      onFailure(
        error.code === 'ERR_WORKER_OUT_OF_MEMORY'
          ? stopped('memory', `the memory budget of ${megabytes} MB ran out`)
          : stopped('fault', `the worker failed: ${error.message}`),
      ),
    );
    worker.on('exit', () => onFailure(stopped('fault', 'the worker died')));
    worker.unref();
    return {
      run(task) {
        Atomics.store(cancelled, 0, 0);
        worker.ref();
        worker.postMessage(task);
      },
      interrupt: () => void Atomics.store(cancelled, 0, 1),
      end() {
        worker.unref();
        void worker.terminate();
      },
    };
  };
}
