// Runs the extension-host suite in desktop VS Code, which is downloaded unless OMEGA_LASSO_VSCODE names one.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CACHE, ROOT } from './lib/paths.mjs';
import { buildProduct } from './lib/product.mjs';

await buildProduct();
const { runTests } = await import('@vscode/test-electron');
const { bundleHostSuite } = await import('./lib/host-suite.mjs');

const [folder, profile] = ['specs', 'profile'].map((name) => mkdtempSync(join(tmpdir(), `omega-${name}-`)));
try {
  await runTests({
    cachePath: join(CACHE, 'vscode-desktop'),
    vscodeExecutablePath: process.env.OMEGA_LASSO_VSCODE,
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: await bundleHostSuite(),
    launchArgs: [
      folder,
      '--disable-extensions',
      `--user-data-dir=${profile}`,
      `--extensions-dir=${join(profile, 'extensions')}`,
    ],
  });
} catch (error) {
  console.error(`The desktop suite did not pass: ${error.message ?? error}`);
  process.exitCode = 1;
} finally {
  for (const path of [folder, profile]) rmSync(path, { recursive: true, force: true, maxRetries: 5 });
}
