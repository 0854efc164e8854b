import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { killProcess, type RunningApp, type Size, startApp, startCommand } from './hosts';

interface Fixtures {
  dataDir: string;
  /** Starts the app on this test's data folder. Whatever is still running is killed when the test ends. */
  launch(size?: Size): Promise<RunningApp>;
  /** Starts `buttonwood sim`, and gives its port. */
  startSim(protocol: string, ...flags: string[]): Promise<{ port: string; kill(): Promise<void> }>;
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  async dataDir({}, provide) {
    const path = mkdtempSync(join(tmpdir(), 'buttonwood-'));
    await provide(path);
    // Electron's child processes write on for a moment after it is killed.
    await expect(() => rmSync(path, { recursive: true, force: true })).toPass();
  },

  async launch({ dataDir }, provide, info) {
    const running: RunningApp[] = [];
    const faults: string[] = [];
    await provide(async (size) => {
      const app = await startApp(info.project.name, dataDir, size);
      running.push(app);
      app.page.on('pageerror', (error) => faults.push(error.message));
      app.page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      await expect(app.page.getByRole('heading', { name: 'Buttonwood' })).toBeVisible();
      return app;
    });
    const last = running.at(-1)?.page;
    if (info.status !== 'passed' && last?.isClosed() === false)
      await last.screenshot({ path: info.outputPath('failure.png') });
    expect.soft(faults, 'errors in the page').toEqual([]);
    for (const app of running) await app.kill();
  },

  async startSim({ dataDir }, provide) {
    const kills: (() => Promise<void>)[] = [];
    await provide(async (protocol, ...flags) => {
      const { child, line } = await startCommand(['sim', '--protocol', protocol, '--data-dir', dataDir, ...flags]);
      const kill = () => killProcess(child);
      kills.push(kill);
      return { port: line.split(':').at(-1) ?? '', kill };
    });
    for (const kill of kills) await kill();
  },
});

export { expect };

export async function expectConnected(page: Page, session = 'EQ-1') {
  await expect(page.getByRole('button', { name: `${session}: Connected` })).toBeVisible();
}

export async function showWorkspace(page: Page, title: string) {
  await page.getByRole('navigation', { name: 'Workspaces' }).getByRole('button', { name: title }).click();
}

export async function showTab(page: Page, title: string) {
  await page.locator('.dock-tab').getByText(title, { exact: true }).click();
}

/** The rows of the grid with this label. */
export function gridRows(page: Page, label: string, text?: string | RegExp) {
  return page
    .getByRole('region', { name: label, exact: true })
    .locator('.ag-row')
    .filter({ hasText: text ?? /./ });
}

/** Fills in a form's inputs by their labels. A select takes the text of an option. */
export async function fillIn(form: ReturnType<Page['locator']>, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) {
    const input = form.getByLabel(label, { exact: true });
    if (await input.evaluate((element) => element.tagName === 'SELECT')) await input.selectOption({ label: value });
    else await input.fill(value);
  }
}

export function stockTicket(page: Page) {
  return page.getByRole('form', { name: 'Stock ticket' });
}

export async function sendStock(page: Page, side: string, values: Record<string, string>) {
  const ticket = stockTicket(page);
  await ticket.getByRole('radio', { name: side, exact: true }).check();
  await fillIn(ticket, values);
  await ticket.locator('.send').click();
}

/** Types a line into quick entry, and sends the ticket that it fills in. */
export async function sendQuickly(page: Page, line: string) {
  await page.keyboard.press('Alt+q');
  await expect(page.locator('.quick-entry > input:focus')).toBeVisible();
  await page.keyboard.type(`${line}\n`);
  await expect(page.getByLabel('Limit price').and(page.locator(':focus'))).toBeVisible();
  await page.keyboard.press('Enter');
}

/** Both hosts show the same page and the check is slow, so where both are tested it is made on the first. */
export async function expectAccessible(page: Page) {
  const { config, project } = base.info();
  if (project.name !== config.projects[0].name) return;
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ['violations'] })
    .setLegacyMode()
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 160)).join(' | ')}`)).toEqual(
    [],
  );
}

/** Drops a file on the window, as from a file manager. */
export async function dropFile(page: Page, name: string, bytes: Buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))], fileName));
      return transfer;
    },
    [name, bytes.toString('base64')],
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}
