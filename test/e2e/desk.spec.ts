import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dayAt } from '#shared/new-york-time';
import { copiedRows, openBasketTab, paste } from './basket-steps';
import {
  expect,
  expectAccessible,
  expectConnected,
  gridRows,
  sendStock,
  showTab,
  showWorkspace,
  stockTicket,
  test,
} from './fixtures';

test('by keyboard alone: quick entry, a basket of 200 fixed and sent once, and the kill switch', async ({ launch }) => {
  const { page } = await launch({ width: 1366, height: 768 });
  const { keyboard } = page;
  const panel = page.getByRole('region', { name: 'Basket ticket' });
  const preview = page.getByRole('dialog', { name: 'Basket: Pasted rows' });
  const focusedCell = preview.locator('.ag-cell:focus');
  await expectConnected(page);

  await keyboard.press('Alt+q');
  await keyboard.type('b 500 ibm 214.3x');
  await expect(stockTicket(page).locator('.quick-entry mark')).toHaveText('214.3x');
  await keyboard.press('Backspace');
  await keyboard.type('5');
  await expect(stockTicket(page).locator('.quick-entry output')).toContainText(
    'Buy 500 IBM at 214.35Limit Day · $107,175.00 · EQ-1',
  );
  await keyboard.press('Enter');
  await expect(stockTicket(page).getByLabel('Limit price')).toBeFocused();
  await keyboard.press('Enter');
  const first = gridRows(page, 'Orders', 'IBM');
  await expect(first).toContainText('Partial');
  await keyboard.press('Alt+ArrowUp');
  await expect(stockTicket(page).locator('.send')).toHaveText('Amend to buy 500 IBM at 214.36');
  await expect(stockTicket(page).getByLabel('Limit price')).toBeFocused();
  await keyboard.press('Enter');
  await expect(first.locator('[col-id="price"]')).toHaveText('214.36');
  await expect(first).toContainText('Filled');

  await openBasketTab(page);
  await expect(panel.getByLabel('Basket rows')).toBeFocused();
  await paste(page, 'IBM\tB\t100\t208');
  await expect(panel.getByRole('alert')).toContainText('There is no header');
  await keyboard.press('Control+a');
  await keyboard.press('Delete');
  await paste(page, copiedRows(200));

  await expect(focusedCell).toHaveText('1,500');
  await expect(preview).toContainText('Row 8Price: "1,500" could be 1500 or 1.5');
  await keyboard.press('Control+Enter');
  await expect(preview.getByRole('button', { name: 'Fix or leave out 2 rows' })).toBeVisible();
  await expectAccessible(page);
  await keyboard.press('9');
  await expect(preview.locator('.ag-cell input')).toBeFocused();
  await keyboard.press('Escape');
  await expect(focusedCell).toHaveText('1,500');
  await keyboard.type('440.15\n', { delay: 30 });
  await expect(focusedCell).toHaveText('Bye');
  await keyboard.type('buy\n', { delay: 30 });
  await expect(preview.getByRole('button', { name: 'Send 200 orders on EQ-1' })).toBeVisible();
  await keyboard.press('Delete');
  await expect(preview.getByRole('button', { name: 'Send 199 orders on EQ-1' })).toBeVisible();
  await keyboard.press('Delete');
  await expect(preview.getByRole('button', { name: 'Send 200 orders on EQ-1' })).toBeVisible();

  await keyboard.press('Control+Enter');
  await expect(panel.getByRole('button', { name: 'Stop sending' })).toBeFocused();
  await keyboard.press('Escape');
  await expect(panel.getByRole('alert')).toContainText('You stopped it');
  await expectAccessible(page);
  await keyboard.press('Enter');
  await expect(gridRows(page, 'Basket preview').first()).toContainText('Working');
  await expect(preview.getByRole('button', { name: /^Send 1?\d+ orders/ })).toBeVisible();
  await keyboard.press('Control+Enter');
  await expect(panel.getByText('Sent 200 orders')).toBeVisible({ timeout: 20_000 });
  await expect(page.getByRole('button', { name: 'All 201' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Open 200' })).toBeVisible();

  await keyboard.press('Control+Shift+k');
  await expect(page.getByText('200 orders confirmed out · nothing is live')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Open 0' })).toBeVisible();
  await expectAccessible(page);
  await keyboard.press('Alt+q');
  await keyboard.type('s 100 ko 70\n');
  await expect(stockTicket(page).locator('.send')).toHaveText('The kill switch is on');
});

test('a production session is armed first, limits warn and block, and the positions follow', async ({
  launch,
  startSim,
  dataDir,
}) => {
  const { port } = await startSim('utp-1.4');
  const session = { name: 'LIVE', protocol: 'utp-1.4', environment: 'production', login: 'L1', firms: ['BWD'] };
  writeFileSync(
    join(dataDir, 'settings.json'),
    JSON.stringify({ version: 1, sessions: [{ ...session, addresses: [`127.0.0.1:${port}`] }] }),
  );
  const { page } = await launch({ width: 1920, height: 1080 });
  const ticket = stockTicket(page);
  const dialog = page.getByRole('dialog');
  await expect(page.locator('.app')).toHaveAttribute('data-production', 'true');
  await expect(ticket.locator('.send')).toHaveText('LIVE is not armed');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('arm live\n');
  await dialog.getByRole('button', { name: 'Arm LIVE' }).click();

  await sendStock(page, 'Buy', { Symbol: 'IBM', Quantity: '2000', 'Limit price': '214.35' });
  await expect(dialog).toContainText('a notional of $428,700 is over the limit of $250,000');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Send anyway' }).click();
  await expect(gridRows(page, 'Positions', 'IBM')).toContainText('+200214.35+1,800');
  await page.getByRole('button', { name: 'Start of day…' }).click();
  await dialog.getByLabel('Positions').fill('Ticker;Qty;Avg price\nibm;-300;215,35');
  await dialog.getByRole('button', { name: 'Start Production with 1 position' }).click();
  await expect(gridRows(page, 'Positions', 'IBM')).toContainText('−100215.35');

  await showWorkspace(page, 'Risk');
  await page.getByLabel('Restricted list: symbols').fill('ge');
  await page.getByRole('button', { name: 'Save limits' }).click();
  await showTab(page, 'Audit trail');
  await expect(gridRows(page, 'Audit trail', 'Limits changed')).toContainText('Restricted list: block → block (GE)');
  await expect(gridRows(page, 'Audit trail', 'Sent despite a warning')).toHaveCount(1);
  await expectAccessible(page);
  await showWorkspace(page, 'Trade');
  await expect(gridRows(page, 'Orders', 'IBM')).toHaveAttribute('aria-selected', 'true');
  await sendStock(page, 'Buy', { Symbol: 'GE', Quantity: '100', 'Limit price': '188' });
  await expect(ticket.getByRole('alert')).toContainText('GE is on the restricted list');

  await showTab(page, 'Earlier days');
  await page.getByLabel('Trading day').fill(dayAt(Date.now()));
  await page.getByRole('button', { name: 'Show', exact: true }).click();
  await expect(gridRows(page, 'Earlier orders')).toContainText('IBM');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('disconnect live\n');
  await expect(dialog).toContainText('1 order can still trade while the line is down');
});
