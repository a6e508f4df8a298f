import { CANCELLED, type Outcome } from '../question';
import type { Task } from './messages';
import type { Thread } from './thread';
import type { Threads } from './threads';

/** Who waits: the user for a hover or a command, the diagnostics, or nobody (a game). Most urgent first. */
export const PRIORITIES = ['interactive', 'diagnostic', 'background'] as const;
export type Priority = (typeof PRIORITIES)[number];

type Lane = 'quick' | Priority;
const LANE_WIDTHS: Record<Lane, number> = { quick: 1, interactive: 2, diagnostic: 1, background: 1 };
const SLICE_MILLISECONDS = 100;

export interface Ticket {
  readonly outcome: Promise<Outcome<unknown>>;
  /** Whether cancelling would waste more than a moment's work. */
  readonly hasRunLong: () => boolean;
  /** A running task may still answer with the best that it has. */
  readonly cancel: () => void;
  readonly raise: (priority: Priority) => void;
}

interface Job {
  readonly task: Task;
  readonly onProgress: (progress: unknown) => void;
  readonly finish: (outcome: Outcome<unknown>) => void;
  priority: Priority;
  /** The lane that it runs in or waits for; none while it is being stopped. */
  lane?: Lane;
  thread?: Thread;
  isEvicted?: boolean;
  isCancelled?: boolean;
}

/**
 * Runs tasks on worker threads, so that no hard task starves an easy one. Each task gets a slice of
 * time in the quick lane. One that needs more moves on, with its thread, to the lane of its priority;
 * if that is full, it is stopped and starts over when there is room.
 */
export class Pool {
  /** What was asked at one moment stays in order, ahead of all that is older: an edit overtakes a long file. */
  private readonly waiting: Job[] = [];
  private newest = 0;
  private readonly running = new Set<Job>();

  constructor(private readonly threads: Threads) {}

  submit(task: Task, priority: Priority, onProgress: Job['onProgress']): Ticket {
    let job!: Job;
    const outcome = new Promise<Outcome<unknown>>((finish) => {
      const lane = priority === 'background' && this.hasRoom(priority) ? priority : 'quick';
      job = { task, priority, onProgress, finish, lane };
    });
    if (this.hasRoom(job.lane!)) this.start(job);
    else this.enqueue(job);
    return {
      outcome,
      hasRunLong: () => this.running.has(job) && job.lane !== 'quick',
      cancel: () => this.cancel(job),
      raise: (raised) => this.raise(job, raised),
    };
  }

  dispose(): void {
    for (const job of [...this.waiting, ...this.running]) this.cancel(job);
    for (const job of this.running) job.thread?.end();
    this.threads.endIdle();
  }

  private hasRoom(lane: Lane): boolean {
    return [...this.running].filter((job) => job.lane === lane).length < LANE_WIDTHS[lane];
  }

  private enqueue(job: Job): void {
    if (this.newest === 0) queueMicrotask(() => (this.newest = 0));
    this.waiting.splice(this.newest++, 0, job);
  }

  private dispatch(): void {
    for (const priority of PRIORITIES) {
      for (const lane of ['quick', priority] as const) {
        while (this.hasRoom(lane)) {
          const index = this.waiting.findIndex((job) => job.priority === priority && job.lane === lane);
          if (index < 0) break;
          this.start(this.waiting.splice(index, 1)[0]);
        }
      }
    }
  }

  private start(job: Job): void {
    this.running.add(job);
    const thread = (job.thread = this.threads.take());
    let slice: NodeJS.Timeout | undefined;
    const onStart = (): void => {
      if (job.lane === 'quick') slice = setTimeout(() => this.endSlice(job), SLICE_MILLISECONDS);
    };
    void thread.run(job.task, onStart, job.onProgress).then((outcome) => {
      clearTimeout(slice);
      this.running.delete(job);
      job.thread = undefined;
      this.threads.giveBack(thread);
      const isComplete = outcome.kind === 'answer' && !outcome.isCutShort;
      if (job.isEvicted && !job.isCancelled && !isComplete) {
        job.isEvicted = false;
        job.lane = job.priority;
        this.waiting.push(job);
      } else job.finish(outcome);
      this.dispatch();
    });
  }

  private endSlice(job: Job): void {
    if (job.isEvicted || job.isCancelled) {
      // It is slow to stop, so the quick lane goes on without its thread.
      job.lane = undefined;
    } else if (this.hasRoom(job.priority)) {
      job.lane = job.priority;
    } else {
      job.isEvicted = true;
      job.thread!.cancel();
      setTimeout(() => job.isEvicted && this.running.has(job) && this.endSlice(job), SLICE_MILLISECONDS);
      return;
    }
    this.dispatch();
  }

  private cancel(job: Job): void {
    job.isCancelled = true;
    if (job.thread) return job.thread.cancel();
    const index = this.waiting.indexOf(job);
    if (index >= 0) this.waiting.splice(index, 1);
    job.finish(CANCELLED);
  }

  private raise(job: Job, priority: Priority): void {
    if (PRIORITIES.indexOf(priority) >= PRIORITIES.indexOf(job.priority)) return;
    job.priority = priority;
    if (job.thread) return;
    if (job.lane !== 'quick') job.lane = priority;
    this.dispatch();
  }
}
