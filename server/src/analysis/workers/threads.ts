import { primitives } from '#primitives';
import type { Timer } from '../../base/primitives';
import { type StartWorker, Thread } from './thread';

const REST_MILLISECONDS = 5000;
/** The most that a thread may hold to be kept: between tasks, and at rest. */
const MOST_BYTES = { busy: 128 << 20, resting: 32 << 20 };

/** Keeps idle threads for the next task; at rest, a single small one. */
export class Threads {
  /** The warmest is last. */
  private idle: Thread[] = [];
  private restTimer: Timer | undefined;

  constructor(
    private readonly startWorker: StartWorker,
    private megabytes: number,
  ) {}

  /** Starts a thread ahead of need. */
  warmUp(): void {
    const thread = this.take();
    this.idle.push(thread);
  }

  /** A thread with this much heap, or with as much as the last. */
  take(megabytes = this.megabytes): Thread {
    this.megabytes = megabytes;
    for (let thread = this.idle.pop(); thread; thread = this.idle.pop()) {
      if (thread.isAlive && thread.megabytes === this.megabytes) return thread;
      thread.end();
    }
    return new Thread(this.startWorker, this.megabytes);
  }

  giveBack(thread: Thread): void {
    if (thread.isAlive && thread.bytesHeld <= MOST_BYTES.busy) this.idle.push(thread);
    else thread.end();
    clearTimeout(this.restTimer);
    this.restTimer = primitives.inBackground(setTimeout(() => this.rest(), REST_MILLISECONDS));
  }

  endIdle(kept?: Thread): void {
    for (const thread of this.idle) if (thread !== kept) thread.end();
    this.idle = kept ? [kept] : [];
  }

  private rest(): void {
    this.endIdle(this.idle.findLast(({ bytesHeld }) => bytesHeld <= MOST_BYTES.resting));
    this.warmUp();
  }
}
