import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bundleHostSuite } from '../../scripts/lib/host-suite.mjs';
import { ROOT } from '../../scripts/lib/paths.mjs';
import { eventually, PATIENCE } from '../support/eventually';
import { sharedSession } from './support/browser-test';

test('the extension-host suite, in the embedded VS Code', async (context) => {
  const { server, browser, newFolder } = await sharedSession();
  const folder = newFolder('host suite');
  const page = await browser.newPage();
  context.after(() => page.close());
  const paths = { extensionDevelopmentPath: ROOT, extensionTestsPath: await bundleHostSuite() };
  await page.goto(server.address(folder, paths));

  const file = join(folder, 'report.json');
  await eventually(() => assert.ok(existsSync(file), 'the suite left no report'), 4 * PATIENCE);
  const report = JSON.parse(readFileSync(file, 'utf8'));
  assert.ok(report.length > 0);
  for (const { name, failure } of report) await context.test(name, () => assert.ok(!failure, failure));
});
