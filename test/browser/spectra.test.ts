import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/built';
import { eventually } from '../support/eventually';
import { browserTest } from './support/browser-test';

browserTest('from the warning in a Spectra file to its controller in the simulator', async (workbench) => {
  const text = readFileSync(join(ROOT, 'samples/kiosk.spectra'), 'utf8');
  await workbench.open('kiosk.spectra', text);
  await workbench.expectProblems({ warnings: 2 });
  await workbench.hover('askLeft', /Input/);
  await workbench.goTo(text.split('\n').findIndex((line) => line.includes('fairLeft')) + 1, 20);
  await workbench.screenshot('spectra-warning');
  await workbench.quickFix(/with monitors for n=6, realizable/);
  await workbench.expectProblems({ warnings: 0 });
  await eventually(async () =>
    assert.match(await workbench.visibleText(), /\/\/ approximates: GF askLeft -> GF servesLeft/),
  );

  await workbench.goTo(1);
  const page = await workbench.simulate(/^Simulate$/);
  for (const name of ['askLeft', 'askRight']) await page.getByRole('button', { name, exact: true }).click();
  for (let step = 1; step <= 9; step++)
    await page.getByRole('button', { name: `Step ${step}`, exact: true }).click();
  assert.deepEqual(new Set(await workbench.simulatedValues('position')), new Set(['0', '1', '2']));
  assert.deepEqual(new Set(await workbench.simulatedValues('motor')), new Set(['LEFT', 'STAY', 'RIGHT']));
  await workbench.screenshot('spectra-simulator');
});

browserTest('the simulator shows how the system forces an assumption to fail', async (workbench) => {
  await workbench.open(
    'weak.spectra',
    'spec Weak\nenv {FULL, EMPTY} tank;\nsys boolean drain;\nasm G drain -> next(tank) = EMPTY;\nasm GF tank = FULL;\ngar GF !drain;\n',
  );
  await workbench.goTo(4, 8);
  await workbench.quickFix(/Show how the system forces it/);
  await workbench.preview.getByText(/for ever, the assumption in line 5 fails/).waitFor();
  await workbench.preview.getByRole('combobox').selectOption({ index: 0 });
  await workbench.screenshot('spectra-separation');
});
