import { join } from 'node:path';
import { after, test } from 'node:test';
import { CACHE } from '../../../scripts/lib/paths.mjs';
import { startSession } from './session';
import type { Workbench } from './workbench';

let session: ReturnType<typeof startSession> | undefined;

export const sharedSession = () => (session ??= startSession());

after(async () => (await session)?.stop());

/** Makes tests in one session's window. Each starts with no editor open and the default settings. */
export const testsIn = (sessionOf) => (name, body: (workbench: Workbench) => Promise<void>) => {
  test(name, async (context) => {
    const workbench = await (await sessionOf()).workbench();
    try {
      await body(workbench);
    } catch (error) {
      const path = join(CACHE, 'failures', `${name.replace(/\W+/g, '-').slice(0, 80)}.png`);
      await workbench.page.screenshot({ path });
      context.diagnostic(`The window at the failure: ${path}`);
      throw error;
    } finally {
      await workbench.reset();
    }
  });
};

export const browserTest = testsIn(sharedSession);
