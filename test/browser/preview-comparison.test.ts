import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { browserTest } from './support/browser-test';
import { expectCount, expectTexts } from './support/expect';

browserTest('the controls choose an approximation, and Insert puts it in the file', async (workbench) => {
  await workbench.open('controls.ltl', 'GF p\n');
  const preview = await workbench.openPreview();
  const [original, approximation] = [0, 1].map((index) => preview.locator('.pane').nth(index));
  await preview.getByRole('button', { name: 'Compare' }).click();
  await preview.getByText('both have the same language').waitFor();

  // Theorem 4: a safety approximation of GF p needs n states.
  await preview.getByLabel('Target').selectOption('safety');
  await expectTexts(preview.locator('.bar .count'), ['1', '2', '3', '4', '5', '6']);
  await expectCount(approximation.locator('.node'), 3);
  await preview.getByRole('button', { name: 'n=5: 5 states' }).click();
  await expectCount(approximation.locator('.node'), 5);
  await preview.getByRole('spinbutton', { name: 'n' }).press('ArrowDown');
  await expectCount(approximation.locator('.node'), 4);
  assert.equal(await original.locator('.node').count(), 1);

  await preview.getByLabel('Direction').selectOption('over');
  await approximation.getByText('There is no safety overapproximation for n=4').waitFor();
  await preview.getByLabel('Direction').selectOption('under');
  await expectCount(approximation.locator('.node'), 4);

  await preview.getByRole('button', { name: 'Insert' }).click();
  await eventually(async () =>
    assert.match(await workbench.visibleText(), /precision: under 4[^]*States: 4/),
  );
  await preview.getByText('As written').waitFor();
  await expectTexts(preview.locator('h2'), ['Original', 'Approximation']);
  await expectCount(approximation.locator('.node'), 4);
});

browserTest('the player steps through both automata and gives both verdicts', async (workbench) => {
  await workbench.open('player.ltl', 'FG p & GF q\n');
  const preview = await workbench.openPreview();
  const verdicts = preview.locator('.verdicts strong');
  const current = preview.locator('.pane').nth(1).locator('.node.in-run .number');
  await preview.getByRole('button', { name: 'middle' }).click();
  await expectTexts(verdicts, ['Automaton accepts']);

  await preview.getByRole('button', { name: 'Compare' }).click();
  await preview.locator('.offers div', { hasText: 'First word lost' }).getByRole('button').click();
  await expectTexts(verdicts, ['Original accepts', 'Approximation rejects']);
  await expectCount(preview.locator('.stuck'), 1);

  const word = preview.getByRole('textbox', { name: 'Word' });
  await word.fill('!p; cycle{p');
  await preview.getByRole('alert').getByText('Column 12: expected').waitFor();
  await word.fill('!p; !p; cycle{p; p & q}');
  await expectTexts(verdicts, ['Original accepts', 'Approximation accepts']);
  const waves = await preview
    .locator('.signal td')
    .evaluateAll((cells) =>
      cells.map((cell) => `${Number(cell.matches('.high'))}${cell.matches('.in-loop') ? '*' : ''}`),
    );
  assert.deepEqual(waves, ['0', '0', '1*', '1*', '0', '0', '0*', '1*']);

  await expectTexts(current, ['0']);
  await preview.getByRole('button', { name: 'Next letter' }).click();
  await expectTexts(current, ['1']);
  await preview.locator('[data-time="3"]').first().click();
  await expectTexts(current, ['2']);
  await workbench.press('ArrowRight');
  await expectTexts(preview.locator('.transport output'), ['letter 3']);
  await preview.getByRole('button', { name: 'First letter' }).click();
  await preview.getByRole('button', { name: 'Play', exact: true }).click();
  await expectTexts(current, ['2']);
});
