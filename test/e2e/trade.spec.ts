import {
  expect,
  expectAccessible,
  expectConnected,
  fillIn,
  gridRows,
  sendStock,
  showTab,
  stockTicket,
  test,
} from './fixtures';

test('an order is acknowledged, partly filled, amended and canceled, and each message shows its fields and bytes', async ({
  launch,
}) => {
  const { page } = await launch();
  await expectConnected(page);
  const ticket = stockTicket(page);
  await ticket.getByLabel('Symbol').focus();
  for (const typed of ['ibm', '', '500', '214.35']) {
    await page.keyboard.type(typed);
    if (typed !== '214.35') await page.keyboard.press('Tab');
  }
  await expect(ticket.locator('.send')).toHaveText('Buy 500 IBM at 214.35');
  await expect(ticket).toContainText('$107,175.00');
  await expect(ticket).toContainText('Goes out as D.1, 84 bytes');
  await page.keyboard.press('Enter');

  const order = gridRows(page, 'Orders', 'IBM');
  await expect(order).toContainText('Partial');
  await expect(order.locator('[col-id="cumQty"]')).toHaveText('200');

  await order.click();
  await page.keyboard.press('F2');
  await expect(ticket.getByLabel('Limit price')).toBeFocused();
  await fillIn(ticket, { 'Total quantity': '200' });
  await expect(ticket.getByRole('alert')).toContainText('200 have traded');
  await fillIn(ticket, { 'Total quantity': '800', 'Limit price': '214.10' });
  await page.keyboard.press('Enter');
  await expect(order).toContainText('BWA 0002 +1');
  await expect(order.locator('[col-id="price"]')).toHaveText('214.10');

  await order.click();
  await page.keyboard.press('r');
  await page.getByLabel('Reduce by').fill('100');
  await page.getByRole('button', { name: 'Leave 500 working' }).click();
  await expect(order.locator('[col-id="orderQty"]')).toHaveText('700');

  await order.click();
  await page.keyboard.press('Delete');
  await expect(order).toContainText('Canceled');

  const inspector = page.getByRole('region', { name: 'Inspector' });
  await showTab(page, 'Order timeline');
  await expect(page.getByRole('list', { name: 'Replace chain' }).getByRole('listitem')).toHaveCount(4);
  await gridRows(page, 'Order timeline', 'D.1').click();
  await expect(inspector.getByRole('heading')).toContainText('D.1');
  await inspector.getByRole('option', { name: /^Price\b/ }).click();
  // 21435 is 0x53bb.
  await expect(inspector.locator('.hex > div > [data-lit="true"]')).toHaveText(['00', '00', '53', 'bb']);
  await inspector.locator('.hex > div > [data-offset="22"]').hover();
  await expect(inspector.locator('.field-row[data-lit="true"]')).toContainText('SymbolIBM');

  await showTab(page, 'Fills');
  await gridRows(page, 'Fills', '214.35').click();
  await expect(inspector.getByRole('heading')).toContainText('X.1');
  await showTab(page, 'Orders');
  await showTab(page, 'Messages');
  await expectAccessible(page);
});

test('the ticket explains what the exchange would reject, picks the variant, and sends once for one press', async ({
  launch,
}) => {
  const { page } = await launch();
  await expectConnected(page);
  const ticket = stockTicket(page);
  await ticket.locator('.send').click();
  await expect(ticket.getByLabel('Symbol')).toBeFocused();
  await expect(ticket.getByLabel('Symbol')).toHaveAccessibleDescription('a symbol is required');

  await fillIn(ticket, { Symbol: 'KO', Quantity: '100', 'Limit price': '60.004' });
  await expect(ticket.getByLabel('Limit price')).toHaveAccessibleDescription(/whole number of cents/);
  await fillIn(ticket, { 'Order type': 'Retail price improvement (RPI)' });
  await expect(ticket).toContainText('Goes out as D.2');
  await expect(ticket.getByRole('alert')).toHaveCount(0);
  await fillIn(ticket, { 'Limit price': '60', 'Order type': 'Retail type 2: non-routable' });
  await expect(ticket.getByLabel('Order type')).toHaveAccessibleDescription(/Pillar refuses/);
  await fillIn(ticket, { 'Order type': 'Midpoint (MPL)' });
  await ticket.getByText('Goes out as D.4').click();
  await fillIn(ticket, { 'Message variant': 'D.1, 84 bytes' });
  await expect(ticket.getByRole('alert').first()).toContainText('D.1 cannot carry');
  await fillIn(ticket, { 'Order type': 'Limit', 'Message variant': 'D.3, 100 bytes' });

  await ticket.locator('.send').dblclick();
  await expect(gridRows(page, 'Messages', 'D.3')).toHaveCount(1);
  await fillIn(ticket, { 'Limit price': '60.01' });
  for (let repeats = 0; repeats < 20; repeats++) await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await sendStock(page, 'Buy', { 'Order type': 'Market on close (MOC)' });
  await page.getByRole('button', { name: 'Send anyway' }).click();
  await expect(gridRows(page, 'Orders', 'Market on close')).toContainText('Working');
  await expect(gridRows(page, 'Orders')).toHaveCount(3);

  await page.getByRole('button', { name: 'Bulk cancel…' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('radiogroup', { name: 'Bulk action' }).getByRole('radio')).toHaveCount(7);
  await expect(dialog.getByRole('row')).toHaveCount(2);
  await expect(dialog).toContainText('It reaches EQ-1 only');
  await dialog.getByRole('radio', { name: /^Cancel and block/ }).check();
  await expect(dialog).toContainText('every other connection of BWD');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Cancel and block, across BWD' }).click();
  await expect(gridRows(page, 'Orders', 'Canceled')).toHaveCount(2);
  await sendStock(page, 'Buy', { 'Order type': 'Limit', 'Limit price': '60.02' });
  await expect(gridRows(page, 'Orders', 'Rejected')).toContainText('blocked');
});

test('after a kill everything is as it was, and what happened meanwhile is recovered', async ({ launch }) => {
  const first = await launch();
  await expectConnected(first.page);
  await first.page.getByRole('button', { name: 'EQ-1: Connected' }).click();
  await first.page.getByRole('button', { name: 'Edit…' }).click();
  await first.page.getByLabel('Cancel resting orders when the line drops').check();
  await first.page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(gridRows(first.page, 'Messages', 'Accepted').filter({ hasText: 'EQ-1' })).toHaveCount(2);
  await expectConnected(first.page);
  await sendStock(first.page, 'Buy', {
    Symbol: 'JPM',
    Quantity: '300',
    'Order type': 'Limit on close (LOC)',
    'Limit price': '240',
  });
  await sendStock(first.page, 'Buy', {
    Symbol: 'IBM',
    Quantity: '500',
    'Order type': 'Limit',
    'Limit price': '214.35',
  });
  await expect(gridRows(first.page, 'Orders', 'IBM')).toContainText('Partial');
  await first.kill();

  const { page } = await launch();
  await expectConnected(page);
  await expect(gridRows(page, 'Orders', 'JPM').locator('[col-id="status"]')).toHaveText('Working');
  await expect(gridRows(page, 'Orders', 'IBM')).toContainText('Cancel on disconnect');
  await expect(gridRows(page, 'Orders', 'IBM').locator('[col-id="cumQty"]')).toHaveText('200');
  await sendStock(page, 'Sell', { Symbol: 'GE', Quantity: '100', 'Limit price': '189' });
  await expect(gridRows(page, 'Orders', 'GE')).toContainText('BWA 0003');
  await expect(gridRows(page, 'Orders', 'GE')).toContainText('Working');
});

test('a session added in the editor trades on another gateway, and losing that gateway is shown', async ({
  launch,
  startSim,
}) => {
  const sim = await startSim('utp-1.1');
  const { page } = await launch();
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByRole('menuitem', { name: 'Sessions…' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: 'New session' }).click();
  await fillIn(dialog, {
    Name: 'OLD',
    Protocol: 'UTPDirect 1.1',
    Host: '127.0.0.1',
    Port: '99999',
    Login: 'L2',
    Firms: 'abc, def',
    'Branch codes': 'ZZZ',
  });
  await dialog.getByRole('button', { name: 'Add session' }).click();
  await expect(dialog.getByLabel('Host')).toHaveAccessibleDescription(/port from 1 to 65535/);
  await expect(dialog.getByLabel('Branch codes')).toHaveAccessibleDescription(/reserved/);
  await expectAccessible(page);
  await fillIn(dialog, { Port: sim.port, 'Branch codes': 'QA' });
  await dialog.getByRole('button', { name: 'Add session' }).click();
  await expectConnected(page, 'OLD');

  await fillIn(stockTicket(page), { Session: 'OLD · UAT' });
  await sendStock(page, 'Sell plus', {
    Symbol: 'IBM',
    Quantity: '300',
    'Limit price': '220',
    'Time in force': 'GTC',
    'On a dividend': 'Do Not Reduce',
    Firm: 'DEF',
  });
  const order = gridRows(page, 'Orders', 'QA 0001');
  await expect(order).toContainText('Working');
  await order.click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Reduce…' }).click();
  await page.getByLabel('Reduce by').fill('100');
  await page.keyboard.press('Enter');
  await expect(order.locator('[col-id="orderQty"]')).toHaveText('200');
  await expect(gridRows(page, 'Messages', 'Reduce QA 0001 by 100')).toContainText('F.1');

  await sim.kill();
  await expect(order.locator('[col-id="status"]')).toContainText('unconfirmed');
  await expect(order).toContainText('Working');
  await expect(page.getByRole('alert').filter({ hasText: 'OLD is reconnecting' })).toBeVisible();
});

test('the blotter keeps its selection and its place while orders arrive', async ({ launch }) => {
  const { page } = await launch({ width: 1366, height: 768 });
  await expectConnected(page);
  const ticket = stockTicket(page);
  await fillIn(ticket, { Symbol: 'KO', Quantity: '100' });
  const send = async (cents: number) => {
    await fillIn(ticket, { 'Limit price': `60.${cents}` });
    await page.keyboard.press('Enter');
  };
  for (let cents = 10; cents < 28; cents++) await send(cents);
  await gridRows(page, 'Orders', 'BWA 0018').hover();
  await page.mouse.wheel(0, 2000);
  const oldest = gridRows(page, 'Orders', 'BWA 0002');
  await expect(gridRows(page, 'Orders', 'BWA 0001')).toBeInViewport({ ratio: 0.5 });
  await oldest.click();
  const before = await oldest.boundingBox();

  await oldest.click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Cancel' }).click();
  await expect(oldest).toContainText('Canceled');
  await expect(oldest).toHaveAttribute('aria-selected', 'true');
  await send(30);
  await expect(page.getByRole('button', { name: 'All 19' })).toBeVisible();
  await expect(oldest).toHaveAttribute('aria-selected', 'true');
  expect(Math.abs(((await oldest.boundingBox())?.y ?? 0) - (before?.y ?? 0))).toBeLessThan(27);
});
