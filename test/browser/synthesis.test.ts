// The guide in docs/synthesis.md, step by step.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/built';
import { eventually } from '../support/eventually';
import { browserTest } from './support/browser-test';
import { expectCount } from './support/expect';

browserTest('from the warning on a fair arbiter to its controller and its export', async (workbench) => {
  const text = readFileSync(join(ROOT, 'samples/arbiter.ltl'), 'utf8');
  const lens = (title) => workbench.page.locator('.codelens-decoration').getByText(title).first();
  await workbench.open('fair-arbiter.ltl', text);
  await workbench.expectProblems({ warnings: 2 });
  await lens(/realizable\s·\snot\sGR\(1\)\s·\sn=2\sis\senough/).waitFor();
  const hover = await workbench.hover('GF', /3-color approximation available for n=2 \(realizable\)/);
  await hover.getByText(/The specification accepts/).waitFor();

  await workbench.goTo(text.split('\n').findIndex((line) => line.includes('GF request0')) + 1, 12);
  await workbench.quickFix(/Approximate both statements for n=2, realizable/, () =>
    workbench.screenshot('fix', { x: 48, y: 160, width: 860, height: 400 }),
  );
  await workbench.expectProblems({ warnings: 0 });
  await workbench.goTo(1);
  await lens(/^realizable\s·\sGR\(1\)$/).waitFor();

  await lens(/Export…/).click();
  await workbench.pick('slugsin');
  await eventually(async () => assert.match(await workbench.visibleText(), /^\[INPUT\]\nrequest0$/m));
  await workbench.page.locator('.tabs-container .tab').filter({ hasText: 'fair-arbiter.ltl' }).click();

  // After a change of tabs, the lens shows for a moment before it works.
  await eventually(async () => {
    await lens(/Show\scontroller/).click({ timeout: 4000 });
    await workbench.page.locator('iframe.webview').first().waitFor({ timeout: 8000 });
  });
  await eventually(async () => assert.match(await workbench.visibleText(), /^controllable-AP: 2\S* 3/m));
  await expectCount(workbench.preview.locator('.node'), 2);
});
