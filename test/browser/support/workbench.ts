import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { eventually, PATIENCE } from '../../support/eventually';

const SIZE = { width: 1280, height: 800 };
const SETTINGS = {
  'workbench.colorTheme': 'Default Light Modern',
  'workbench.editor.enablePreview': false,
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
  'files.simpleDialog.enable': true,
  'breadcrumbs.enabled': false,
  'chat.commandCenter.enabled': false,
};

const plain = (text) => text.replaceAll('\u00a0', ' ');

/** A VS Code window, worked with keyboard and mouse. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  static async start(browser, server, folder) {
    const page = await (await browser.newContext({ viewport: SIZE })).newPage();
    page.setDefaultTimeout(PATIENCE);
    const workbench = new Workbench(page, folder);
    mkdirSync(join(folder, '.vscode'));
    workbench.configure({});
    await page.goto(server.address(folder));
    await page.locator('.explorer-folders-view').getByText('.vscode').waitFor();
    await workbench.command('View: Toggle Primary Side Bar Visibility');
    return workbench;
  }

  /** Replaces the settings of earlier calls. VS Code notices a moment later. */
  configure(settings) {
    this.write('.vscode/settings.json', JSON.stringify({ ...SETTINGS, ...settings }));
  }

  write(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  read(name) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  press(keys) {
    return this.page.keyboard.press(keys.replace('Mod+', 'ControlOrMeta+'));
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  /** Clicks the entry of the open quick pick that has this text. */
  async pick(text) {
    await this.page.locator('.quick-input-list .monaco-list-row').filter({ hasText: text }).first().click();
  }

  private async quickOpen(text) {
    const input = this.page.locator('.quick-input-box input');
    // A webview that is just taking the focus closes the box again.
    await eventually(async () => {
      await this.press('F1');
      await input.fill(text, { timeout: 3000 });
    });
  }

  /** Runs a command by its title in the palette. */
  async command(title) {
    await this.quickOpen(`>${title}`);
    await this.pick(title);
  }

  /** Writes a file and opens it. Each test uses names of its own. */
  async open(name, text) {
    this.write(name, text);
    await this.quickOpen(join(this.folder, name));
    await this.pick(name);
    await this.page.locator(`.monaco-editor.focused[data-uri$="${encodeURIComponent(name)}"]`).waitFor();
  }

  /** Puts the cursor in the active editor. Lines and columns count from 1. */
  async goTo(line, column = 1) {
    await this.quickOpen(`:${line}:${column}`);
    await this.page.locator('.quick-input-list').getByText(`Go to line ${line}`).waitFor();
    await this.press('Enter');
  }

  /** Such as "Ln 3, Col 1 (8 selected)". */
  cursor() {
    return this.page.locator('[id="status.editor.selection"]').innerText();
  }

  /** The lines that the editors of a group have on the screen, in order. */
  async visibleText(group = 0) {
    const lines = this.page.locator('.editor-group-container').nth(group).locator('.view-line');
    const placed = await lines.evaluateAll((all) => all.map((line) => [line.offsetTop, line.textContent]));
    return plain(
      placed
        .sort(([a], [b]) => a - b)
        .map(([, text]) => text)
        .join('\n'),
    );
  }

  /** Likewise with the first fold opened, since an inserted automaton arrives folded. */
  async unfoldedText() {
    const folded = this.page.locator('.monaco-editor .codicon-folding-collapsed');
    if ((await folded.count()) > 0) await folded.first().click({ timeout: 2000 });
    return this.visibleText();
  }

  /** Waits until the status bar counts these problems. */
  async expectProblems({ errors = 0, warnings = 0 }) {
    await eventually(async () => {
      const counts = (await this.page.locator('[id="status.problems"]').innerText()).match(/\d+/g);
      assert.deepEqual(counts.slice(0, 2).map(Number), [errors, warnings]);
    });
  }

  /** Rests the mouse on a text of the editor until the hover matches, and gives the hover. */
  async hover(text, expected) {
    const hover = this.page.locator('.monaco-hover:not(.hidden)').first();
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      const token = this.page.locator('.view-line span span').filter({ hasText: text }).first();
      await token.hover({ position: { x: 3, y: 8 }, force: true });
      await hover.getByText(expected).first().waitFor({ timeout: 4000 });
    });
    return hover;
  }

  /** Chooses from the quick fixes at the cursor, after `whileOpen` if that is given. */
  async quickFix(title, whileOpen?) {
    const action = this.page.locator('.action-widget .monaco-list-row').filter({ hasText: title }).first();
    await eventually(async () => {
      await this.press('Escape');
      await this.press('Mod+Period');
      await action.waitFor({ timeout: 4000 });
    });
    // The menu ignores the mouse until it has moved.
    await action.hover({ force: true, position: { x: 40, y: 8 } });
    await whileOpen?.();
    await action.click({ force: true });
  }

  /** Opens the preview with its key, and waits for a picture. */
  async openPreview() {
    await this.press('Mod+K');
    await this.press('v');
    await this.preview.locator('.node').first().waitFor();
    return this.preview;
  }

  /** Opens the simulator from the lens with this title. */
  async simulate(title) {
    await eventually(async () => {
      await this.page.locator('.codelens-decoration').getByText(title).first().click({ timeout: 4000 });
      await this.page.locator('iframe.webview').first().waitFor({ timeout: 8000 });
    });
    return this.preview;
  }

  /** A row of the simulator's diagram, with the step to come. */
  simulatedValues(name) {
    const row = this.preview
      .locator('tr')
      .filter({ has: this.preview.getByRole('rowheader', { name, exact: true }) });
    return row.locator('td').evaluateAll((cells) => cells.map((cell) => cell.getAttribute('aria-label')));
  }

  /** Saves a picture in the folder that OMEGA_LASSO_SCREENSHOTS names, if that is set. */
  async screenshot(name, clip?) {
    const folder = process.env.OMEGA_LASSO_SCREENSHOTS;
    if (folder) await this.page.screenshot({ path: join(folder, `${name}.png`), clip });
  }

  /** Waits until the cursor's place in the status bar matches. */
  expectCursor(pattern) {
    return eventually(async () => assert.match(await this.cursor(), pattern));
  }

  /** The page inside the preview panel. */
  get preview() {
    return this.page.frameLocator('iframe.webview.ready').last().frameLocator('#active-frame');
  }

  async reset() {
    await this.press('Escape');
    await this.page.setViewportSize(SIZE);
    this.configure({});
    const tabs = this.page.locator('.tabs-container .tab');
    if ((await tabs.count()) > 0) await this.command('View: Close All Editors');
    await eventually(async () => {
      const discard = this.page.getByRole('button', { name: "Don't Save" });
      if (await discard.isVisible()) await discard.click();
      assert.equal(await tabs.count(), 0);
    });
  }
}
