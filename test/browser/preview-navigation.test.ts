import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { HOSTILE_AUTOMATON, HOSTILE_NAMES, ring } from '../support/automata-texts';
import { eventually } from '../support/eventually';
import { browserTest } from './support/browser-test';
import { expectCount, expectTexts } from './support/expect';

const viewportOf = (preview) =>
  preview
    .locator('.stage')
    .first()
    .evaluate((stage) => stage.style.transform);
const scaleOf = async (preview) => Number(/scale\((.*)\)/.exec(await viewportOf(preview))[1]);
const nextPaint = (preview) =>
  preview
    .locator('body')
    .evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

browserTest('a click in the picture goes to the source, and the cursor highlights it', async (workbench) => {
  await workbench.open('ring.hoa', ring(3));
  const preview = await workbench.openPreview();
  await preview.locator('.node[data-state="2"]').click();
  await workbench.expectCursor(/^Ln 8,/);
  await expectTexts(preview.locator('.node.at-cursor .number'), ['2']);

  await preview.locator('.row[data-state="2"][data-edges="1"]').click();
  await workbench.expectCursor(/^Ln 10,/);
  await workbench.goTo(3);
  await expectTexts(preview.locator('.at-cursor > title'), ['0 → 1: a {0}']);

  // By keyboard: state 0, its two edges, and then state 1.
  await preview
    .locator('.canvas')
    .first()
    .click({ position: { x: 5, y: 5 } });
  for (const key of ['n', 'n', 'n', 'n', 'Enter']) await workbench.press(key);
  await workbench.expectCursor(/^Ln 5,/);
});

browserTest(
  'the viewport, the pin and the last good picture outlast edits and a reload',
  async (workbench) => {
    const { page } = workbench;
    await workbench.open('moving.ltl', 'X a\nG b\n');
    const preview = await workbench.openPreview();
    await expectCount(preview.locator('.node'), 3);
    // The offered words come later and take room; the picture is fitted again in the next frame.
    await preview.getByRole('button', { name: 'an accepted word' }).waitFor();
    await nextPaint(preview);
    const [fitted, fittedScale] = [await viewportOf(preview), await scaleOf(preview)];

    await preview.getByRole('button', { name: 'Zoom in' }).click();
    assert.ok((await scaleOf(preview)) > fittedScale);
    await preview.getByRole('button', { name: 'Fit' }).click();
    assert.equal(await viewportOf(preview), fitted);
    for (let step = 0; step < 8; step++) await preview.getByRole('button', { name: 'Zoom out' }).click();
    await preview.getByRole('button', { name: 'Fit' }).click();
    assert.equal(await viewportOf(preview), fitted);
    const { x, y } = await preview.locator('.canvas').first().boundingBox();
    await page.mouse.move(x + 20, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + 50, y + 60, { steps: 3 });
    await page.mouse.up();
    assert.notEqual(await viewportOf(preview), fitted);
    await workbench.press('-');
    assert.ok((await scaleOf(preview)) < fittedScale);
    const moved = await viewportOf(preview);

    await page.locator('.view-line').first().click();
    await workbench.press('Home');
    await workbench.type('$ ');
    await preview.getByText('This is the last good picture').waitFor();
    assert.equal(await preview.locator('.node').count(), 3);
    await workbench.press('Shift+Home');
    await workbench.type('X ');
    await expectCount(preview.locator('.node'), 4);
    assert.equal(await viewportOf(preview), moved);

    await preview.getByRole('button', { name: 'Pin' }).click();
    await preview.getByRole('button', { name: 'Pin', pressed: true }).waitFor();
    await page.locator('.view-line').first().click();
    await workbench.press('Home');
    await workbench.type('F c;');
    await workbench.press('Enter');
    await workbench.press('ArrowUp');
    await preview.getByText('moving.ltl, line 2').waitFor();
    assert.equal(await viewportOf(preview), moved);
    await workbench.press('Mod+s');
    await eventually(() => assert.match(workbench.read('moving.ltl'), /^F c;\nX X a/));

    await Promise.all([page.waitForEvent('load'), workbench.command('Developer: Reload Window')]);
    await expectCount(preview.locator('.node'), 4);
    assert.equal(await viewportOf(preview), moved);
    await preview.getByRole('button', { name: 'Pin', pressed: true }).click();
    await expectTexts(preview.locator('h1'), ['F c;']);
  },
);

browserTest(
  'a large automaton shows a neighbourhood, which grows and follows the cursor',
  async (workbench) => {
    await workbench.open('large.hoa', ring(5000));
    const preview = await workbench.openPreview();
    await preview.getByText('Partial view: 16 of 5000 states').waitFor();
    await preview.locator('.more[data-state="24"] .body').click({ force: true });
    await preview.locator('.node[data-state="48"]').waitFor();
    await workbench.page.locator('.view-line').first().click();
    await workbench.goTo(2 + 3 * 4000);
    await expectTexts(preview.locator('.node.at-cursor .number'), ['4000']);
    await preview.getByRole('button', { name: 'Back to the start' }).click();
    await preview.locator('.node[data-state="0"]').waitFor();
  },
);

browserTest('hostile names stay text in the preview, in hovers and in exports', async (workbench) => {
  await workbench.open('hostile.hoa', HOSTILE_AUTOMATON);
  await workbench.goTo(11, 8);
  await workbench.command('Show or Focus Hover');
  const hover = workbench.page.locator('.monaco-hover:not(.hidden)');
  await hover.getByText(HOSTILE_NAMES[2]).first().waitFor();
  assert.equal(await hover.locator('img, a[data-href*="quit"], a[href*="quit"]').count(), 0);
  await workbench.press('Escape');

  const preview = await workbench.openPreview();
  await preview.getByRole('button', { name: 'an accepted word' }).click();
  await expectTexts(preview.locator('.signal th'), HOSTILE_NAMES);
  await expectTexts(preview.locator('.node .name'), HOSTILE_NAMES);
  await expectTexts(preview.locator('h1'), [HOSTILE_NAMES[0]]);
  assert.equal(await preview.locator('main :is(img, script, a, [onerror])').count(), 0);

  for (const [format, start] of [
    ['svg', '<svg '],
    ['dot', 'digraph '],
    ['hoa', HOSTILE_AUTOMATON],
  ]) {
    await preview.getByRole('button', { name: 'Export…' }).click();
    await workbench.pick(format.toUpperCase());
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    const name = `hostile-automaton.${format}`;
    await eventually(() =>
      assert.ok(existsSync(join(workbench.folder, name)) && workbench.read(name).startsWith(start)),
    );
  }
  const namesInFile = await workbench.page
    .context()
    .newPage()
    .then(async (page) => {
      await page.goto(pathToFileURL(join(workbench.folder, 'hostile-automaton.svg')).href);
      return page
        .locator('.node .name')
        .allTextContents()
        .finally(() => page.close());
    });
  assert.deepEqual(namesInFile, HOSTILE_NAMES);
});

browserTest('the page runs no script but its own, and takes the colors of the theme', async (workbench) => {
  await workbench.open('themes.ltl', 'G a\n');
  const preview = await workbench.openPreview();
  const hasRun = await preview.locator('body').evaluate((body) => {
    body.append(Object.assign(document.createElement('script'), { textContent: 'document.body.id = "ran"' }));
    return body.id === 'ran';
  });
  assert.equal(hasRun, false);

  const ink = () => preview.locator('.node .number').evaluate((text) => getComputedStyle(text).fill);
  for (const [theme, color] of [
    ['Default Dark Modern', 'rgb(204, 204, 204)'],
    ['Default High Contrast', 'rgb(255, 255, 255)'],
    ['Default Light Modern', 'rgb(59, 59, 59)'],
  ]) {
    workbench.configure({ 'workbench.colorTheme': theme });
    await eventually(async () => assert.equal(await ink(), color));
  }
});

browserTest('a code lens previews its own statement, wherever the cursor is', async (workbench) => {
  await workbench.open('lenses.ltl', 'G a\nX X b\n');
  await workbench.page.locator('.codelens-decoration', { hasText: '4 states' }).getByText('Preview').click();
  await expectCount(workbench.preview.locator('.node'), 4);
  await workbench.press('End');
  await expectTexts(workbench.preview.locator('h1'), ['G a']);
});
