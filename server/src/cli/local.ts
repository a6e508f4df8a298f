import { getHeapStatistics } from 'node:v8';
import { Script } from 'node:vm';
import type { Ask } from '../analysis/analyst';
import { answer } from '../analysis/answer';
import { isEmpty } from '../analysis/properties/emptiness';
import { facts } from '../analysis/properties/facts';
import { shape } from '../analysis/properties/shape';
import { translation } from '../analysis/properties/translation';
import { verdictByParts } from '../analysis/properties/verdict-by-parts';
import { hardStopDelay, type Outcome, outOfTime, type Question } from '../analysis/question';
import type { QuestionName } from '../analysis/questions';
import { BudgetExceeded } from '../base/budget';

/** They are synchronous, so they can be ended here; and mostly quicker than the way to a worker and back. */
const LOCAL: Partial<Record<QuestionName, Question<never, unknown>>> = {
  translation,
  shape,
  facts,
  isEmpty,
  verdictByParts,
};

/** Running out of memory would end the process, so work that needs much moves to a worker. */
const MOST_HEAP_BYTES = 256 << 20;
const WORK = Symbol.for('omega-lasso.work');
const runWork = new Script(`globalThis[Symbol.for('${WORK.description}')]()`);

function isHeapLarge(): boolean {
  return getHeapStatistics().used_heap_size > MOST_HEAP_BYTES;
}

/** Ends the work some time after its budget, even if it never looks at that. */
export function withHardStop<Result>(milliseconds: number, work: () => Result): Result {
  Object.assign(globalThis, { [WORK]: work });
  try {
    return runWork.runInThisContext({ timeout: hardStopDelay(milliseconds), displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new BudgetExceeded('time', outOfTime(milliseconds).reason);
  }
}

/**
 * Answers on this thread what it can, and leaves the rest to `ask`. A hard stop takes a watchdog thread
 * for each question, which on a busy machine costs as much as a small translation.
 */
export function localFirst(ask: Ask, hasHardStop: boolean): Ask {
  return async (name, input, options = {}) => {
    const question = LOCAL[name];
    if (!question || isHeapLarge()) return ask(name, input, options);
    const { milliseconds = Infinity, states } = options;
    const start = performance.now();
    const outcome = await answer(
      (_, context) =>
        withHardStop(hasHardStop ? milliseconds : Infinity, () => question(input as never, context)),
      input,
      { milliseconds, states, isCancelled: isHeapLarge },
      () => {},
    );
    if (outcome.kind === 'answer' || outcome.resource !== 'cancelled') return outcome as Outcome<never>;
    return ask(name, input, {
      ...options,
      milliseconds: Math.max(1, milliseconds - (performance.now() - start)),
    });
  };
}
