import type { Timer } from '../../base/primitives';
import { CANCELLED, type Outcome } from '../question';
import type { Task } from './messages';
import { Queue } from './queue';
import type { Thread } from './thread';
import type { Threads } from './threads';

/** Who waits: the user for a hover or a command, the diagnostics, or nobody (a game). Most urgent first. */
const PRIORITIES = ['interactive', 'diagnostic', 'background'] as const;
export type Priority = (typeof PRIORITIES)[number];

type Lane = 'quick' | Priority;
const LANE_WIDTHS: Record<Lane, number> = { quick: 1, interactive: 2, diagnostic: 2, background: 1 };
const SLICE_MILLISECONDS = 100;
/** In slices. Since turns grow so fast, starting over wastes a small share of the time. */
const FIRST_TURN = 10;
const TURN_GROWTH = 6;

export interface Ticket {
  readonly outcome: Promise<Outcome<unknown>>;
  /** Whether cancelling would waste more than a moment's work. */
  readonly hasRunLong: () => boolean;
  /** A running task may still answer with the best that it has. */
  readonly cancel: () => void;
  readonly raise: (priority: Priority) => void;
}

/** Where an executor's tasks run. */
export interface Runner {
  submit(task: Task, priority: Priority, onProgress: (progress: unknown) => void): Ticket;
}

interface Job {
  readonly task: Task;
  readonly onProgress: (progress: unknown) => void;
  readonly finish: (outcome: Outcome<unknown>) => void;
  priority: Priority;
  /** The lane that it runs in or waits for. */
  lane: Lane;
  /** How many slices it may keep its lane while others wait for it. */
  turn: number;
  thread?: Thread;
  /** Why it was told to stop. */
  stop?: 'evicted' | 'cancelled';
}

/**
 * Runs tasks on worker threads, so that no hard task starves an easy one. Each task gets a slice of
 * time in the quick lane. One that needs more moves on, with its thread, to the lane of its priority;
 * if that is full, it is stopped and starts over when there is room. There, tasks that the user does
 * not wait for take turns, each longer than the last.
 */
export class Pool implements Runner {
  /** In the order in which they are served. */
  private readonly queues = PRIORITIES.flatMap((priority) =>
    (['quick', priority] as const).map((lane) => ({ priority, lane, jobs: new Queue<Job>() })),
  );
  private readonly running = new Set<Job>();

  constructor(private readonly threads: Threads) {}

  submit(task: Task, priority: Priority, onProgress: Job['onProgress']): Ticket {
    let job!: Job;
    const outcome = new Promise<Outcome<unknown>>((finish) => {
      const lane = priority === 'background' && this.hasRoom(priority) ? priority : 'quick';
      job = { task, priority, onProgress, finish, lane, turn: FIRST_TURN };
    });
    this.admit(job);
    return {
      outcome,
      hasRunLong: () => this.running.has(job) && job.lane !== 'quick',
      cancel: () => this.cancel(job),
      raise: (raised) => this.raise(job, raised),
    };
  }

  dispose(): void {
    for (const { jobs } of this.queues) for (let job; (job = jobs.take());) job.finish(CANCELLED);
    for (const job of this.running) {
      job.stop = 'cancelled';
      job.thread!.end();
    }
    this.threads.endIdle();
  }

  private hasRoom(lane: Lane): boolean {
    return [...this.running].filter((job) => job.lane === lane).length < LANE_WIDTHS[lane];
  }

  private queueOf(job: Job): Queue<Job> {
    return this.queues.find(({ priority, lane }) => priority === job.priority && lane === job.lane)!.jobs;
  }

  private admit(job: Job): void {
    if (this.hasRoom(job.lane)) this.start(job);
    else this.queueOf(job).add(job);
  }

  private dispatch(): void {
    for (const { lane, jobs } of this.queues) {
      for (let job; this.hasRoom(lane) && (job = jobs.take());) this.start(job);
    }
  }

  private start(job: Job): void {
    this.running.add(job);
    const thread = (job.thread = this.threads.take(job.task.allowance.megabytes));
    let clock: Timer | undefined;
    let slices = 0;
    const onStart = (): void => {
      clock = setInterval(() => this.review(job, ++slices), SLICE_MILLISECONDS);
    };
    void thread.run(job.task, onStart, job.onProgress).then((outcome) => {
      clearInterval(clock);
      this.running.delete(job);
      this.threads.giveBack(thread);
      const isComplete = outcome.kind === 'answer' && !outcome.isCutShort;
      if (job.stop === 'evicted' && !isComplete) this.requeue(job);
      else job.finish(outcome);
      this.dispatch();
    });
  }

  /** Called after each slice of time that a job has run. */
  private review(job: Job, slices: number): void {
    if (job.stop) {
      // It is slow to stop, and quick tasks wait.
      if (job.lane === 'quick') job.thread!.end();
    } else if (job.lane === 'quick' && this.hasRoom(job.priority)) {
      job.lane = job.priority;
      this.dispatch();
    } else if (job.lane === 'quick' || this.mustYield(job, slices)) {
      job.stop = 'evicted';
      job.thread!.cancel();
    }
  }

  private mustYield(job: Job, slices: number): boolean {
    return job.priority !== 'interactive' && slices >= job.turn && !this.queueOf(job).isEmpty;
  }

  private requeue(job: Job): void {
    const hadTurn = job.lane !== 'quick';
    job.stop = undefined;
    job.lane = job.priority;
    if (!hadTurn) return this.queueOf(job).add(job);
    job.turn *= TURN_GROWTH;
    this.queueOf(job).addLast(job);
  }

  private cancel(job: Job): void {
    job.stop = 'cancelled';
    if (this.running.has(job)) job.thread!.cancel();
    else if (this.queueOf(job).remove(job)) job.finish(CANCELLED);
  }

  private raise(job: Job, priority: Priority): void {
    if (PRIORITIES.indexOf(priority) >= PRIORITIES.indexOf(job.priority)) return;
    const wasWaiting = this.queueOf(job).remove(job);
    job.priority = priority;
    if (!wasWaiting) return;
    if (job.lane !== 'quick') job.lane = priority;
    this.admit(job);
  }
}
