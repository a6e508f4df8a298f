import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { omegaLasso, ROOT } from '../support/built';
import { eventually } from '../support/eventually';
import { browserTest } from './support/browser-test';
import { expectCount } from './support/expect';

const SHOP = `inputs ask, pay
outputs give, "<b>busy</b>"
guarantee G(give -> pay)
guarantee GF "<b>busy</b>"
guarantee G(ask -> F give)
`;

const lit = (workbench) => workbench.page.locator('.view-overlays [class*="TextEditorDecorationType"]');

browserTest(
  'a controller is played by keyboard, run at random, closed into a lasso and saved',
  async (workbench) => {
    const sample = readFileSync(join(ROOT, 'samples/fair-arbiter.tlsf'), 'utf8');
    const text = sample.replace(/ {2}ASSERT/, '  REQUIRE { !(request[0] && request[1] && request[2]); }\n$&');
    const line = text.split('\n').findIndex((each) => each.includes('REQUIRE')) + 1;
    await workbench.open('played.tlsf', text);
    const page = await workbench.simulate(/^Simulate$/);
    await page.getByText('You play the environment').waitFor();

    await page.getByRole('button', { name: 'Step 1' }).focus();
    for (const key of ['1', 'Enter', '2', 'Enter']) await workbench.press(key);
    await eventually(async () =>
      assert.deepEqual(await workbench.simulatedValues('request'), ['1', '3', '3']),
    );
    const [first, second] = await workbench.simulatedValues('grant');
    assert.ok(['0', '1'].includes(first) && ['0', '1', '2'].includes(second));
    await page.getByText('working on it').waitFor();
    assert.match((await workbench.simulatedValues('goal'))[0], /^grant\[\d\]$/);
    await expectCount(page.locator('.chip.risky'), 1);

    await workbench.press('3');
    await page.getByText(`This step would break the assumption in line ${line}.`).waitFor();
    await workbench.press('Enter');
    await page.getByText(`Step 3 broke the assumption in line ${line}.`).waitFor();
    await expectCount(lit(workbench), 1);
    await workbench.press('Backspace');
    await expectCount(lit(workbench), 0);

    await workbench.press('r');
    await page.getByRole('button', { name: 'Step 13' }).waitFor();
    assert.ok(!(await workbench.simulatedValues('request')).includes('7'));
    await workbench.screenshot('simulator');
    await workbench.press('l');
    await page.getByText(/for ever, every statement holds/).waitFor();

    await workbench.press('s');
    await workbench.page.locator('.quick-input-box input').waitFor();
    await eventually(async () => {
      await workbench.press('Enter');
      assert.match(workbench.read('played.vcd'), /\$var wire 3 \w+ request \[2:0\] \$end[^]*#0\n1c\nb1 /);
    });
  },
);

browserTest(
  'the user plays the system and loses, and one more assumption turns the game',
  async (workbench) => {
    await workbench.open('shop.ltl', SHOP);
    await workbench.expectProblems({ warnings: 2 });
    const page = await workbench.simulate(/^Simulate$/);
    await page.getByText(/the environment keeps ask on and pay off/).waitFor();
    await expectCount(page.locator('b'), 0);

    await page.getByRole('button', { name: 'give' }).click();
    await page.getByRole('button', { name: 'Step 1' }).click();
    await page.getByText('Step 1 broke the guarantee in line 3. The environment wins.').waitFor();
    await expectCount(lit(workbench), 1);
    await workbench.screenshot('simulator-lost');

    await page.getByRole('button', { name: /Step back/ }).click();
    await page.getByRole('button', { name: 'give' }).click();
    await page.getByRole('button', { name: '<b>busy</b>' }).click();
    for (const step of [1, 2]) await page.getByRole('button', { name: `Step ${step}` }).click();
    await page.getByText(/If step 2 repeats for ever, the guarantee in line 5 fails/).waitFor();

    for (const [theme, name] of [
      ['Default Dark Modern', 'vscode-dark'],
      ['Default High Contrast', 'vscode-high-contrast'],
    ]) {
      workbench.configure({ 'workbench.colorTheme': theme });
      await page.locator(`body.${name}`).waitFor();
      await workbench.screenshot(`simulator-${name}`);
    }

    await workbench.page.locator('.view-line').first().click();
    await workbench.goTo(5, 12);
    await workbench.quickFix(/Assume GF pay/);
    await workbench.expectProblems({ warnings: 0 });
    await page.getByRole('button', { name: 'Load the new text' }).click();
    await page.getByText('You play the environment').waitFor();
  },
);

browserTest(
  'where an approximation loses realizability, the simulator shows what it forbids',
  async (workbench) => {
    const text = readFileSync(join(ROOT, 'samples/arbiter.ltl'), 'utf8');
    workbench.write('original.ltl', text);
    const { stdout } = omegaLasso(['fix', '-n', '1', 'original.ltl'], { cwd: workbench.folder });
    await workbench.open('forbidden.ltl', stdout);
    await workbench.expectProblems({ warnings: 2 });
    await workbench.press('F8');
    await workbench.quickFix(/Show the play that the approximation forbids/);
    await workbench.preview.getByText(/The approximation forbids it/).waitFor();
    await workbench.preview.getByText(/The environment wins/).waitFor();
    await workbench.screenshot('simulator-forbidden');
  },
);
