/**
 * A capture of a million messages in the desktop app, or in Chromium where Electron cannot run. The page times itself
 * from an input event to the frame that shows the answer: choosing the file to its first rows, a typed filter to its
 * matching row, and a jump to the oldest message to its row. Filters name a different order or symbol each time, and are
 * timed once the capture has been examined. A second import is then canceled.
 */
import { expect as baseExpect, type Page } from '@playwright/test';
import { findElectron } from '../../app/electron-binary';
import { expectConnected, showWorkspace } from '../e2e/fixtures';
import { startApp } from '../e2e/hosts';
import { busyOrderId } from '../main/support/incident';
import { symbolOf, writeCapture } from './capture-file';
import { figure, median, scratchFolder, size } from './measure';

const ROWS = 'section[aria-label="Messages"] .ag-row';
const expect = baseExpect.configure({ timeout: 600_000 });
const messages = size(1_000_000, 20_000);
const capture = writeCapture(messages);
const trials = size(9, 2);
const orderNumbers = Array.from({ length: trials }, (_, trial) => Math.floor((trial * messages) / 3 / trials) + trial);

/** From the last event of this type that `act` causes, to the first frame in which a row has the text. */
async function msUntilShown(page: Page, event: string, text: string, act: () => Promise<unknown>) {
  await page.evaluate(`window.shown = new Promise((resolve) => {
    let startMs;
    addEventListener('${event}', ({ timeStamp }) => { startMs = timeStamp; }, { capture: true, once: true });
    const look = () => {
      const found = [...document.querySelectorAll('${ROWS}')].some((row) => row.textContent.includes('${text}'));
      if (found && startMs) resolve(performance.now() - startMs);
      else requestAnimationFrame(look);
    };
    look();
  }); undefined`);
  await act();
  return page.evaluate<number>('window.shown');
}

const host = 'path' in findElectron('.') ? 'electron' : 'chromium';
const { page, kill } = await startApp(host, scratchFolder());
try {
  await expectConnected(page);
  await showWorkspace(page, 'Support');
  const box = page.getByRole('combobox', { name: 'Filter messages' });
  const open = () => page.getByLabel('Capture file').setInputFiles(capture);
  const startMs = performance.now();
  figure(`first rows in ${host}`, await msUntilShown(page, 'change', 'DESK7', open), 'ms', { atMost: 1000 });
  await expect(page.getByRole('button', { name: 'session.pcapng Read', exact: true })).toBeVisible();
  await expect(page.getByLabel('Messages listed')).toHaveText((messages + 1).toLocaleString('en-US'));
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  figure('import, until orders and findings are whole', (performance.now() - startMs) / 1000, 's');

  const [byOrder, bySymbol]: number[][] = [[], []];
  for (const number of orderNumbers) {
    const id = busyOrderId(number).slice(0, 8);
    byOrder.push(await msUntilShown(page, 'input', id, () => box.fill(`order == "${id}"`)));
    const other = symbolOf(number + 250);
    bySymbol.push(await msUntilShown(page, 'input', ` ${other} `, () => box.fill(`Symbol == "${other}"`)));
  }
  figure('filter by order id, median', median(byOrder), 'ms', { under: 100 });
  figure('filter by symbol, median', median(bySymbol), 'ms', { under: 100 });
  figure('slowest filter', Math.max(...byOrder, ...bySymbol), 'ms');

  await box.fill('');
  await expect(page.getByLabel('Messages listed')).toHaveText((messages + 1).toLocaleString('en-US'));
  await page.locator(ROWS).first().hover();
  const toOldest = () => page.mouse.wheel(0, 1e9);
  figure('jump to the oldest message', await msUntilShown(page, 'wheel', 'Log on as', toOldest), 'ms');

  if (size(true, false)) {
    await open();
    await page.getByRole('button', { name: 'Cancel', exact: true }).click();
    const cancelMs = performance.now();
    await page.getByText('Read in part').waitFor();
    figure('cancel', performance.now() - cancelMs, 'ms');
  }
} finally {
  await kill();
}
