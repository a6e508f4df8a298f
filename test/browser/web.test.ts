// The extension as on vscode.dev: packaged without its Node entry, so that it runs in VS Code's web-worker host.
import assert from 'node:assert/strict';
import { after } from 'node:test';
import { eventually } from '../support/eventually';
import { STABLE, TWO_PAIRS } from '../support/examples';
import { testsIn } from './support/browser-test';
import { startSession } from './support/session';

let session;
const webTest = testsIn(() => (session ??= startSession({ main: undefined })));
after(async () => (await session)?.stop());

const lens = (workbench, text) => workbench.page.locator('.codelens-decoration').getByText(text).first();

webTest(
  'in a browser alone, the walkthrough leads from a warning to a running controller',
  async (workbench) => {
    const { page } = workbench;
    await workbench.command('Welcome: Open Walkthrough');
    await workbench.pick('Get Started with Omega Lasso');
    await page.getByRole('button', { name: 'Open the arbiter' }).click();
    await workbench.expectProblems({ warnings: 2 });
    await lens(workbench, /^realizable · not GR\(1\)/).waitFor();
    await workbench.screenshot('web-walkthrough');
    const [host] = page.workers();
    assert.ok(host, 'no web worker runs');
    assert.equal(await host.evaluate(() => typeof SharedArrayBuffer), 'undefined');

    await page
      .locator('.view-line')
      .filter({ hasText: /GF.request0/ })
      .click({ position: { x: 120, y: 8 } });
    await workbench.quickFix(/Approximate both statements for n=2, realizable/);
    await workbench.expectProblems({ warnings: 0 });
    await lens(workbench, /What did I give up/).click();
    await workbench.preview.locator('.node').first().waitFor();
    await workbench.screenshot('web-preview');

    await lens(workbench, /^Simulate$/).click();
    const { preview: simulator } = workbench;
    for (const name of ['request0', 'request1'])
      await simulator.getByRole('button', { name, exact: true }).click();
    for (const step of [1, 2, 3])
      await simulator.getByRole('button', { name: `Step ${step}`, exact: true }).click();
    const [first, second] = await Promise.all(
      ['grant0', 'grant1'].map((name) => workbench.simulatedValues(name)),
    );
    assert.ok(
      first[0] !== first[1] && first[0] !== second[0] && first[1] !== second[1],
      `${first} and ${second}`,
    );
    await workbench.screenshot('web-simulator');
  },
);

webTest(
  'in a browser alone, a search is cancelled without shared memory, and the next one ends',
  async (workbench) => {
    const toast = (text) => workbench.page.locator('.notification-toast').filter({ hasText: text });
    const search = async (name, formula) => {
      await workbench.open(name, `${formula}\n`);
      await workbench.command('Omega Lasso: Smallest Approximation');
      await workbench.pick(/^Safety/);
    };
    await search('cancelled.ltl', `${TWO_PAIRS} & (GF t -> GF u)`);
    await toast(/Cancel keeps/)
      .getByRole('button', { name: 'Cancel' })
      .click();
    await eventually(async () => assert.match(await workbench.unfoldedText(), /precision: under 3/));
    // Only the SAT solver can prove this.
    await search('minimal.ltl', STABLE);
    await toast('5 states; minimal').waitFor();
    await workbench.command('Notifications: Clear All Notifications');
  },
);

webTest('in a browser alone, .part files and imports come through the workspace', async (workbench) => {
  workbench.write('through.part', '.inputs req\n.outputs ack\n');
  await workbench.open('through.ltl', 'G(ack <-> X req)\n');
  await lens(workbench, /^unrealizable/).waitFor();
  await workbench.open('through.part', '.inputs req\n.outputs ack\n');
  await workbench.press('Mod+A');
  await workbench.type('.inputs ack\n.outputs req');
  await workbench.press('Mod+S');
  await eventually(() => assert.match(workbench.read('through.part'), /inputs ack/));
  await workbench.command('View: Close Editor');
  await lens(workbench, /^realizable/).waitFor();

  workbench.write('library.spectra', 'spec Library\npredicate holds(boolean p): p;\n');
  await workbench.open(
    'user.spectra',
    'import "library.spectra"\nspec User\nsys boolean x;\ngar GF holds(x);\n',
  );
  await lens(workbench, /^realizable/).waitFor();
  await workbench.goTo(4, 9);
  await workbench.press('F2');
  await workbench.page.locator('.rename-box input').fill('isOn');
  await workbench.press('Enter');
  await eventually(() => assert.match(workbench.read('library.spectra'), /predicate isOn/));
  await workbench.expectProblems({});
});
