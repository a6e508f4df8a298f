import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { browserTest } from './support/browser-test';

const SPECIFICATION = `# A tiny arbiter
inputs request
outputs Grant

guarantee G( request->F Grant )
guarantee HOA: v1 Start: 0 AP: 2 "request" "Grant" Acceptance: 0 t
--BODY-- State: 0 [0 | !1] 0 --END--
`;

browserTest('formatting, colors, hints, renaming and completion', async (workbench) => {
  const { page } = workbench;
  const shows = (pattern) => eventually(async () => assert.match(await workbench.visibleText(), pattern));
  const colorOf = (name) =>
    page
      .locator('.view-line span span')
      .filter({ hasText: name })
      .first()
      .evaluate((element) => getComputedStyle(element).color);

  await workbench.open('language.ltl', SPECIFICATION);
  await shows(/\[0\W*:request\W* \| !1\W*:Grant/);
  await workbench.command('Format Document');
  await shows(/G\(request -> F Grant\)/);
  await eventually(async () => assert.notEqual(await colorOf('request'), await colorOf('Grant')));

  await workbench.goTo(2, 10);
  await page.keyboard.press('F2');
  await page.locator('.rename-input').fill('ask');
  await page.keyboard.press('Enter');
  await shows(/G\(ask -> F Grant\)[^]*AP: 2 "ask"/);

  await workbench.goTo(4);
  await page.keyboard.type('assume recurr', { delay: 50 });
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'recurrence' }).waitFor();
  await page.keyboard.press('Tab');
  await page.keyboard.type('ask');
  await page.keyboard.press('Escape');
  await shows(/assume GF ask/);
  await workbench.expectProblems({});
});
