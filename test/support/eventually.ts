import { setTimeout as sleep } from 'node:timers/promises';

/** How long to wait for an editor. Only a failing test waits so long; it is no measure of speed. */
export const PATIENCE = 60_000;

/** Repeats `check` until it stops throwing, and gives its result. */
export async function eventually(check, patience = PATIENCE) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
