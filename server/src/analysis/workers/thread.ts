import type { Timer } from '../../base/primitives';
import { CANCELLED, hardStopDelay, type Outcome, outOfTime, type Stopped } from '../question';
import type { Reply, Task } from './messages';

/** A worker, as the host runs it. */
export interface HostWorker {
  run(task: Task): void;
  /** Tells the running task to stop. It is missing where a busy worker cannot be reached, as without shared memory. */
  readonly interrupt?: () => void;
  end(): void;
}

export type StartWorker = (
  megabytes: number,
  events: { readonly onReply: (reply: Reply) => void; readonly onFailure: (outcome: Stopped) => void },
) => HostWorker;

/** A task that cannot be interrupted gets this long to end by itself, which spares starting a new worker. */
const MILLISECONDS_TO_FINISH = 100;

interface Running {
  readonly task: Task;
  readonly onStart: () => void;
  readonly onProgress: (progress: unknown) => void;
  readonly finish: (outcome: Outcome<unknown>) => void;
  readonly timers: Timer[];
}

/** One worker thread. Whatever happens to it, its task gets an outcome. */
export class Thread {
  isAlive = true;
  /** After its last task. Only its end releases WebAssembly's memory, or a heap that has grown. */
  bytesHeld = 0;
  private isReady = false;
  private running: Running | undefined;
  private readonly worker: HostWorker;

  constructor(
    start: StartWorker,
    readonly megabytes: number,
  ) {
    this.worker = start(megabytes, {
      onReply: (reply) => this.receive(reply),
      onFailure: (outcome) => this.end(outcome),
    });
  }

  /** The task's time starts, and `onStart` is called, once the thread has loaded. */
  run(task: Task, onStart: Running['onStart'], onProgress: Running['onProgress']): Promise<Outcome<unknown>> {
    return new Promise((finish) => {
      this.running = { task, onStart, onProgress, finish, timers: [] };
      this.worker.run(task);
      if (this.isReady) this.startClock();
    });
  }

  cancel(): void {
    this.worker.interrupt?.();
    this.endAfter(this.worker.interrupt ? hardStopDelay(0) : MILLISECONDS_TO_FINISH, CANCELLED);
  }

  end(outcome: Stopped = CANCELLED): void {
    this.isAlive = false;
    this.worker.end();
    this.finish(outcome);
  }

  private receive(reply: Reply): void {
    if (reply.kind === 'progress') {
      this.running?.onProgress(reply.progress);
    } else if (reply.kind === 'ready') {
      this.isReady = true;
      this.startClock();
    } else {
      this.bytesHeld = reply.bytesHeld;
      this.finish(reply.outcome);
    }
  }

  private startClock(): void {
    if (!this.running) return;
    const { milliseconds = Infinity } = this.running.task.allowance;
    this.endAfter(hardStopDelay(milliseconds), outOfTime(milliseconds));
    this.running.onStart();
  }

  private endAfter(delay: number | undefined, outcome: Stopped): void {
    if (delay !== undefined) this.running?.timers.push(setTimeout(() => this.end(outcome), delay));
  }

  private finish(outcome: Outcome<unknown>): void {
    const { running } = this;
    if (!running) return;
    this.running = undefined;
    running.timers.forEach(clearTimeout);
    running.finish(outcome);
  }
}
