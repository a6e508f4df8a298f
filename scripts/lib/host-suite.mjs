import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './paths.mjs';

/** Bundles the extension-host suite, and gives the path that VS Code takes as `extensionTestsPath`. */
export async function bundleHostSuite() {
  // Inside the checkout, so that the suite gets the `vscode` module of the extension under test.
  const outfile = join(ROOT, '.cache/host-suite.js');
  const entryPoints = [join(ROOT, 'test/extension-host/index.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', external: ['vscode'] });
  return outfile;
}
