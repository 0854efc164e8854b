import { expect, expectAccessible, expectConnected, gridRows, showTab, stockTicket, test } from './fixtures';

test('an order is entered, nudged, duplicated and canceled without the mouse', async ({ launch }) => {
  const { page } = await launch({ width: 1366, height: 768 });
  const { keyboard } = page;
  const ticket = stockTicket(page);
  const price = ticket.getByLabel('Limit price');
  await expectConnected(page);
  await keyboard.press('Alt+s');
  await expect(ticket.getByLabel('Symbol')).toBeFocused();
  for (const typed of ['ge', '', '300']) {
    await keyboard.type(typed);
    await keyboard.press('Tab');
  }
  await keyboard.type('188.03');
  await keyboard.press('ArrowUp');
  await expect(ticket.locator('.send')).toHaveText('Sell 300 GE at 188.04');
  await keyboard.press('Enter');
  const order = gridRows(page, 'Orders', 'GE');
  await expect(order).toContainText('Partial');

  await keyboard.press('Alt+o');
  await expect(order.locator(':focus')).toHaveCount(1);
  await keyboard.press('+');
  await expect(price).toBeFocused();
  await keyboard.press('ArrowUp');
  await keyboard.press('Enter');
  await expect(order.locator('[col-id="price"]')).toHaveText('188.06');
  await keyboard.press('Alt+n');
  await expect(ticket.locator('.send')).toHaveText('Sell 300 GE at 188.06');

  await keyboard.press('Control+k');
  await keyboard.type('cancel selected');
  await expectAccessible(page);
  await keyboard.press('Enter');
  await expect(order).toContainText('Canceled');

  await keyboard.press('Control+k');
  await keyboard.type('light');
  await keyboard.press('Enter');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
  await expectAccessible(page);
  await keyboard.press('F1');
  await expect(page.getByRole('dialog')).toContainText('Amend a tick up');
  await keyboard.press('Escape');

  await ticket.getByRole('button', { name: 'Presets' }).click();
  await page.getByRole('menuitem', { name: 'Save this ticket' }).click();
  await page.getByLabel('Name').fill('Usual GE');
  await keyboard.press('Enter');
  await ticket.getByLabel('Symbol').fill('KO');
  await ticket.getByRole('button', { name: 'Presets' }).click();
  await page.getByRole('menuitem', { name: 'Usual GE', exact: true }).click();
  await expect(ticket.locator('.send')).toHaveText('Sell 300 GE');

  await showTab(page, 'Alerts');
  await expect(gridRows(page, 'Alerts', 'Sold 200 GE at 188.04')).toHaveCount(1);
});
