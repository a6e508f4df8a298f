import { getHeapStatistics } from 'node:v8';
import { Script } from 'node:vm';
import { hardStopDelay, type Outcome, outOfTime } from '../../analysis/question';
import { answer, type Questions } from '../../analysis/workers/answer';
import { memoryCheck } from './memory';
import type { Task } from '../../analysis/workers/messages';
import type { Priority, Runner, Ticket } from '../../analysis/workers/pool';

/** The budget must run out well before the heap does, since that would end the process. */
const SHARE_OF_HEAP = 0.5;

const EASY_MILLISECONDS = 250;

const WORK = Symbol.for('omega-lasso.work');
const callWork = new Script(`globalThis[Symbol.for('${WORK.description}')]()`);

/** The input that has been read is on the same heap, and does not count against the budget. */
function memoryCheckBesideInput(megabytes: number): () => void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return memoryCheck(Math.min(megabytes, Math.floor((SHARE_OF_HEAP * (limit - used)) / 2 ** 20)), used);
}

/** Gives `undefined` if `work` had to be ended by force. Only a script can be given a time-out. */
function endingAfter<Result>(timeout: number | undefined, work: () => Result): Result | undefined {
  Object.assign(globalThis, { [WORK]: work });
  try {
    return callWork.runInThisContext({ timeout }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}

/**
 * Runs each task at once on the calling thread. A command that only waits for one answer after another is then
 * spared a worker's start and its messages. Nothing can cancel a task but its own budget.
 */
export class OwnThread implements Runner {
  private checkMemory?: () => void;
  private lastEasyQuestion?: string;

  constructor(
    private readonly questions: Questions,
    private readonly megabytes: number,
    /** For a task that this thread's stack is too small for. */
    private readonly workers: Runner,
  ) {}

  submit(task: Task, priority: Priority, onProgress: (progress: unknown) => void): Ticket {
    const outcome = this.run(task, onProgress).then((own) =>
      own.kind === 'stopped' && own.reason.includes('call stack')
        ? this.workers.submit(task, priority, onProgress).outcome
        : own,
    );
    return { outcome, hasRunLong: () => false, cancel: () => {}, raise: () => {} };
  }

  private async run(
    { name, input, allowance }: Task,
    onProgress: (progress: unknown) => void,
  ): Promise<Outcome<unknown>> {
    const { milliseconds = Infinity, states } = allowance;
    const checkMemory = (this.checkMemory ??= memoryCheckBesideInput(this.megabytes));
    const within = (time: number): Promise<Outcome<unknown>> =>
      answer(this.questions, name, input, { milliseconds: time, states, checkMemory }, onProgress);
    const start = performance.now();
    // Ending work by force takes a thread that costs as much as an easy task. So a run of easy ones goes without.
    if (name === this.lastEasyQuestion && milliseconds > 4 * EASY_MILLISECONDS) {
      const outcome = await within(EASY_MILLISECONDS);
      if (performance.now() - start < EASY_MILLISECONDS) return outcome;
    }
    const outcome = await endingAfter(hardStopDelay(milliseconds), () => within(milliseconds));
    this.lastEasyQuestion = performance.now() - start < EASY_MILLISECONDS ? name : undefined;
    return outcome ?? outOfTime(milliseconds);
  }
}
