import { Budget, BudgetExceeded, type BudgetOptions } from '../../base/budget';
import { type Outcome, type Question, stopped } from '../question';

export type Questions = Readonly<Record<string, Question<never, unknown, unknown>>>;

/** How V8 refuses a string, map or buffer that is too large. Any other `RangeError` is a fault of ours. */
const TOO_LARGE =
  /allocation failed|could not allocate|maximum size exceeded|Invalid string length|length: \d{9}/;

/** Answers a question on this thread. It never throws. */
export async function answer(
  questions: Questions,
  name: string,
  input: unknown,
  options: BudgetOptions,
  report: (progress: unknown) => void,
): Promise<Outcome<unknown>> {
  const budget = new Budget(options);
  try {
    const value = await questions[name](input as never, { budget, report });
    return { kind: 'answer', value, isCutShort: budget.isOver() };
  } catch (error) {
    if (error instanceof BudgetExceeded) return stopped(error.resource, error.message);
    const message = error instanceof Error ? error.message : String(error);
    if (error instanceof RangeError && TOO_LARGE.test(message))
      return stopped('memory', `the memory ran out (${message})`);
    return stopped('fault', `internal error: ${message}`);
  }
}
