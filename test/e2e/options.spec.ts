import { expect, expectAccessible, expectConnected, fillIn, gridRows, showTab, showWorkspace, test } from './fixtures';
import { EXPIRY, EXPIRY_DAY, expectOrder, expectRefused, openTicket, pressInDialog, series } from './option-fixtures';

test('a trader works options, strategies and crosses, allocates a CUBE trade, and recovers from a breach', async ({
  launch,
}) => {
  test.slow();
  const { page } = await launch();
  const { keyboard } = page;
  await expectConnected(page, 'OPT-1');

  await test.step('bad input is refused beside its field, and a pasted OSI symbol fills', async () => {
    const { form, send, fill } = await openTicket(page, 'Option');
    await expectRefused(form, 'Series', 'MSFT 30 Feb 27 450 C', /no such date as 30 Feb 27/);
    await expectRefused(form, 'Series', series(0), /strike above zero/);
    await expectRefused(form, 'Limit price', '1.23456', /at most four decimals/);
    await form.getByText('Account, clearing').click();
    await expectRefused(form, 'Account', 'A;B', /character ; is not allowed/);
    await send.click();
    await expect(form.getByLabel('Series', { exact: true })).toBeFocused();
    await expect(gridRows(page, 'Orders')).toHaveCount(0);

    await fill({ Account: '', Series: `MSFT  ${EXPIRY_DAY.slice(2).replaceAll('-', '')}C00450000`, Contracts: '10' });
    await fill({ 'Limit price': '99.00' });
    await expect(form.getByLabel('Series', { exact: true })).toHaveValue(series(450));
    await expect(send).toHaveText(`Buy 10 ${series(450)} at 99.00`);
    await expect(form).toContainText('You pay$99,000.00');
    await send.click();
    await expectOrder(page, series(450), 'Filled');
    await expectAccessible(page);
  });

  await test.step('a replace takes a new id, and a fast replace keeps it', async () => {
    const { form, send, fill } = await openTicket(page, 'Option');
    await form.getByRole('button', { name: 'Pick by field' }).click();
    await fill({
      Strike: '455',
      'Call or put': 'Put',
      'Order type': 'Post no preference (PNP)',
      'Limit price': '1.00',
    });
    await send.click();
    const row = gridRows(page, 'Orders', series(455, 'P'));
    await expect(row).toContainText('Working');
    await row.click();
    await keyboard.press('F2');
    await expect(form.getByLabel('Limit price')).toBeFocused();
    await keyboard.type('1.05\n');
    await expect(row).toContainText(/Working.*1\.05/);
    const id = (await row.locator('[col-id="clOrdId"]').innerText()).split(' ')[0];

    await row.click();
    await keyboard.press('+');
    await form.getByLabel('Fast replace').check();
    await expect(form).toContainText('Goes out as G.3');
    await send.click();
    await expect(row).toContainText(/Working.*1\.06/);
    await expect(row.locator('[col-id="clOrdId"]')).toHaveText(`${id} +2`);
  });

  await test.step('a four-leg strategy rests, is amended until it fills, and opens to its legs', async () => {
    const { form, send, fill } = await openTicket(page, 'Strategy');
    await fill({ Template: 'Iron condor', 'Around series': series(450), Strategies: '5', 'Net price': '9.95' });
    await expect(form).toContainText('At this price it cannot make money');
    await form.getByRole('radio', { name: /^Credit/ }).check();
    // Ten-dollar wings: 995 is kept between the short strikes, and 1,000 is paid out beyond either long one.
    await expect(form.getByRole('figure')).toContainText('Most profit$995Most loss$5Breaks even430.05, 469.95');
    await expect(send).toHaveText(`Sell 5 MSFT ${EXPIRY} 430/440/460/470 iron condor for 9.95 credit`);
    await form.getByRole('button', { name: 'Reverse' }).click();
    await fill({ 'Around series': series(460) });
    await expect(send).toHaveText(/^Buy 5 .* 440\/450\/470\/480 iron condor for 9\.95 debit$/);
    await fill({ 'Around series': series(450) });
    await form.getByRole('button', { name: 'Reverse' }).click();
    await form.getByRole('button', { name: 'Option leg' }).click();
    await expect(form).toContainText('A strategy has at most five legs');
    await form.getByRole('button', { name: 'Remove leg 5' }).click();
    await send.dblclick();

    const row = gridRows(page, 'Orders', 'iron condor');
    await expect(row).toContainText(/Working.*Sell.*9\.95 credit/);
    await row.click();
    await keyboard.press('F2');
    await expect(form.getByLabel('Net price')).toBeFocused();
    await keyboard.type('5.00\n');
    await expect(row).toContainText(/Filled.*5\.00 credit/);
    await row.click();
    await keyboard.press('l');
    await expect(row.locator('.leg-instrument')).toHaveText([
      series(430, 'P'),
      series(440, 'P'),
      series(460),
      series(470),
    ]);
    await expect(row.locator('[col-id="side"] .leg-line')).toHaveText(['Buy', 'Sell', 'Sell', 'Buy']);
    await expectAccessible(page);
  });

  await test.step('a session’s defaults reach its tickets, and saving them leaves its orders alone', async () => {
    await keyboard.press('Control+k');
    await keyboard.type('edit sessions\n');
    await pressInDialog(page, 'OPT-1');
    await fillIn(page.getByRole('dialog'), { Account: 'DESK7', 'Clearing firm': '123' });
    await pressInDialog(page, 'Save');
    await expect(page.getByRole('form', { name: 'Strategy ticket' })).toContainText('Account DESK7 · CMTA 123');
    await expectOrder(page, series(455, 'P'), 'Working');
  });

  await test.step('a QCC fills on both sides, and comes back whole as a duplicate', async () => {
    const { form, send, fill } = await openTicket(page, 'Cross');
    await keyboard.press('Alt+s');
    await expect(form.getByLabel('Series', { exact: true })).toBeFocused();
    await keyboard.type(series(600, 'P', 'SPY'));
    await expectRefused(form, 'Contracts', '999', /1,000/);
    await fill({ Contracts: '1000', 'Initiating: Price': '7.10' });
    await keyboard.press('ArrowUp');
    const action = `QCC: sell 1,000 ${series(600, 'P', 'SPY')} at 7.15`;
    await expect(send).toHaveText(action);
    await keyboard.press('Enter');
    await expectOrder(page, 'QCC, initiating', /Filled.*Sell/);
    await expectOrder(page, 'QCC, contra', /Filled.*Buy/);
    await fill({ Series: '', Contracts: '' });
    await gridRows(page, 'Orders', 'QCC, contra').click();
    await keyboard.press('d');
    await expect(send).toHaveText(action);
  });

  await test.step('a CUBE trade is allocated once, in splits that add up', async () => {
    const { send, fill } = await openTicket(page, 'Cross');
    await fill({ 'Kind of cross': 'CUBE price improvement', Series: series(230, 'C', 'AAPL'), Contracts: '60' });
    await fill({ 'Initiating: Price': '22.00' });
    await send.click();
    await showTab(page, 'Fills');
    await page.getByRole('button', { name: 'To allocate' }).click();
    await gridRows(page, 'Fills', /Sell.*AAPL/).click();
    await keyboard.press('a');
    const dialog = page.getByRole('dialog');
    await fillIn(dialog, { 'Split 1: Contracts': '40' });
    await pressInDialog(page, 'Add a split');
    await fillIn(dialog, { 'Split 2: Contracts': '25', 'Split 2: CMTA': '456' });
    await pressInDialog(page, /^Allocate 60/);
    await expect(dialog).toContainText('splits total 65, not 60');
    await expectAccessible(page);
    await fillIn(dialog, { 'Split 2: Contracts': '20' });
    await pressInDialog(page, /^Allocate 60/);
    await expect(dialog).toContainText('Allocation accepted');
    await pressInDialog(page, 'Done');
    await expect(gridRows(page, 'Fills', /Sell.*AAPL/)).toHaveCount(0);
    await showTab(page, 'Orders');
  });

  const option = await openTicket(page, 'Option');
  const rest = async (strike: number, time: string) => {
    await option.fill({ Series: series(strike, 'P'), 'Order type': 'Limit', 'Time in force': time });
    await option.send.click();
    await expectOrder(page, series(strike, 'P'), 'Working');
  };

  await test.step('a bulk cancel shows the GTC order that it spares', async () => {
    await rest(400, 'GTC');
    await page.getByRole('button', { name: 'Bulk cancel…' }).click();
    const affected = page.getByRole('region', { name: 'Orders affected' }).getByRole('row');
    await expect(affected).toContainText([series(455, 'P')]);
    await page.getByRole('radio', { name: /^Cancel the permit’s orders/ }).check();
    await page.getByRole('radio', { name: 'Leaves 1' }).check();
    await expect(affected).toContainText([series(400, 'P')]);
    await pressInDialog(page, /^Cancel the permit’s orders/);
    await page.getByRole('button', { name: 'Open 1' }).click();
    await expect(gridRows(page, 'Orders')).toContainText([series(400, 'P')]);
    await page.getByRole('button', { name: /^All \d/ }).click();
  });

  await test.step('a volume limit is set and tripped, the orders go, and the underlying is re-enabled', async () => {
    await rest(410, 'Day');
    await showWorkspace(page, 'Risk');
    await showTab(page, 'Exchange limit');
    const limit = page.getByRole('form', { name: 'Risk limit' });
    await fillIn(limit, { Underlying: 'msft', 'Limit, in contracts': '20' });
    await keyboard.press('Enter');
    const underlying = gridRows(page, 'Underlyings', 'MSFT');
    await expect(underlying).toContainText(/Enabled.*Volume.*20 contracts/);

    await showWorkspace(page, 'Trade');
    await openTicket(page, 'Option');
    await keyboard.press('Alt+q');
    await expect(option.form.getByLabel('Quick entry')).toBeFocused();
    await keyboard.type(`b 25 ${series(500)} 99\n`);
    await expect(option.form.getByLabel('Limit price')).toBeFocused();
    await keyboard.press('Enter');
    const banner = page.getByRole('alert').filter({ hasText: 'Risk limit breached in MSFT' });
    await expect(banner).toContainText('The limit is 20 contracts in 100 ms');
    await expectOrder(page, series(410, 'P'), 'Canceled');
    await expectOrder(page, series(400, 'P'), 'unconfirmed');
    await showTab(page, 'Alerts');
    await expect(gridRows(page, 'Alerts', 'Risk breach')).toHaveCount(1);

    await banner.getByRole('button', { name: 'Show in Risk' }).click();
    await expect(underlying).toContainText(/Breached.*125%/);
    await expectAccessible(page);
    await banner.getByRole('button', { name: 'Re-enable…' }).click();
    await pressInDialog(page, 'Re-enable MSFT');
    await expect(underlying).toContainText('Enabled');
    await expect(banner).toHaveCount(0);
  });

  await test.step('a limit for the whole firm is verified row by row, and an underlying is disabled', async () => {
    await showTab(page, 'Exchange limit');
    const limit = page.getByRole('form', { name: 'Risk limit' });
    await limit.getByRole('radio', { name: 'Whole firm' }).check();
    await fillIn(limit, { 'Type of limit': 'Transactions', 'Limit, in trades': '50' });
    await keyboard.press('Enter');
    await pressInDialog(page, 'Set the limit for all of BWD');
    await expect(gridRows(page, 'Underlyings', /Enabled\s*Transactions\s*50 trades/)).toHaveCount(3);
    await gridRows(page, 'Underlyings', 'SPY').click();
    await keyboard.press('Delete');
    await pressInDialog(page, 'Disable SPY and cancel its orders');
    await expect(gridRows(page, 'Underlyings', 'SPY')).toContainText('Disabled');
  });
});
