// One VS Code with the packaged .vsix, and one Chromium, for all the browser tests of a process.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from '../../../scripts/lib/chromium.mjs';
import { serveVsCode } from '../../../scripts/lib/embedded-vscode.mjs';
import { packageExtension } from '../../../scripts/lib/product.mjs';
import { Workbench } from './workbench';

export async function startSession(manifestChanges = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'omega-lasso-')));
  const vsix = packageExtension(home, manifestChanges);
  const server = await serveVsCode({ profile: join(home, 'profile'), vsix });
  const browser = await launchChromium();
  const newFolder = (name) => {
    mkdirSync(join(home, name));
    return join(home, name);
  };
  let workbench;
  return {
    vsix,
    server,
    browser,
    newFolder,
    // The space in the folder's name is part of every test.
    workbench: (): Promise<Workbench> =>
      (workbench ??= Workbench.start(browser, server, newFolder('my specs'))),
    async stop() {
      await browser.close();
      await server.stop();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
