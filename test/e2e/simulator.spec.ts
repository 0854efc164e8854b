import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { buy } from '../main/rig/stock-messages';
import {
  expect,
  expectAccessible,
  expectConnected,
  fillIn,
  gridRows,
  sendStock,
  showTab,
  showWorkspace,
  stockTicket,
  test,
} from './fixtures';
import { killProcess } from './hosts';
import { openTicket, series } from './option-fixtures';

test('a tester watches the book, steers another program’s orders and line, and runs the day out', async ({
  launch,
  dataDir,
}) => {
  const { page } = await launch();
  await expectConnected(page);
  const click = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();
  const choose = (name: string) => page.getByRole('menuitem', { name }).click();
  const book = page.getByRole('region', { name: 'Order book' });
  const exchange = page.getByRole('region', { name: 'Exchange controls' });

  // The house moves only while the clock runs.
  await showWorkspace(page, 'Simulator');
  await click('Pause the clock');
  await showWorkspace(page, 'Trade');

  await test.step('tickets show the simulated quote, and a click takes its price', async () => {
    const ticket = stockTicket(page);
    await fillIn(ticket, { Symbol: 'IBM' });
    await ticket.getByRole('group', { name: 'Simulated quote' }).getByText('214.33').click();
    await expect(ticket.getByLabel('Limit price')).toHaveValue('214.33');
    await sendStock(page, 'Buy', { Quantity: '700', 'Limit price': '214.34' });
    await expect(ticket.getByRole('group', { name: 'Simulated quote' })).toContainText('Bid214.34×700');

    const { form, fill, send } = await openTicket(page, 'Option');
    await fill({ Series: series(450), Contracts: '5' });
    await form.getByRole('button', { name: /^Bid \d/ }).click();
    await send.click();
    await expect(gridRows(page, 'Orders', series(450))).toContainText('Working');

    const strategy = await openTicket(page, 'Strategy');
    await strategy.fill({ Template: 'Iron condor', 'Around series': series(450) });
    await strategy.form.getByRole('button', { name: /^Bid \d/ }).click();
    await expect(strategy.form.getByRole('radio', { name: /^Credit/ })).toBeChecked();
    await expect(strategy.form.getByLabel('Net price')).toHaveValue(/^\d+\.\d\d$/);
  });

  await showWorkspace(page, 'Simulator');
  await expect(book.getByRole('row', { name: /214\.34/ })).toHaveText('700700214.34');
  const address = await exchange.locator('.exchange-address .mono').innerText();
  const flags = ['--protocol', 'utp-1.4', '--connect', address, '--login', 'OTHER', '--firm', 'OTH'];
  const other = spawn(process.execPath, ['dist/cli.cjs', 'send', ...flags, '--data-dir', join(dataDir, 'other')]);
  let output = '';
  for (const stream of [other.stdout, other.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  const sell = (OrderQty: number, Price: string) =>
    other.stdin.write(`${JSON.stringify(buy({ Side: '2', OrderQty, Price }))}\n`);
  /** Waits for the other program to print this, after whatever was last waited for. */
  const expectHeard = async (pattern: RegExp) => {
    await expect.poll(() => output, { intervals: [50] }).toMatch(pattern);
    output = output.slice(output.search(pattern) + 1);
  };

  try {
    await test.step('the two firms trade, and the trade is corrected and busted', async () => {
      sell(200, '214.34');
      await expect(gridRows(page, 'Trades')).toContainText('IBM200214.34DESK1OTHER');
      await click('Correct to');
      await expectHeard(/"C\.1".*"Price":"214\.3500".*"Type":"2"/);
      await click('Bust');
      await expectHeard(/"C\.1".*"Type":"1"/);
      await expectAccessible(page);
    });

    await test.step('manual mode holds each request for its answer', async () => {
      await page.getByRole('radio', { name: 'Manual mode' }).click();
      await expect(page.getByText('No request is held')).toBeVisible();
      sell(500, '214.50');
      sell(100, '214.60');
      await expect(gridRows(page, 'Held requests')).toHaveCount(2);
      await page.getByLabel('Fill quantity').and(page.locator(':visible')).fill('100');
      await click('Fill');
      await expectHeard(/"LastShares":100.*"LeavesQty":400/);
      await expect(gridRows(page, 'Held requests')).toHaveCount(1);
      await click('Reject with…');
      await fillIn(page.getByRole('dialog'), { Text: 'R047' });
      await page.getByRole('dialog').getByRole('button', { name: 'Reject' }).click();
      await expectHeard(/"8\.1".*R047: Invalid ClearingFirm/);
      await page.getByRole('radio', { name: 'Answer at once' }).click();
    });

    await test.step('any message is sent on demand, and a value that does not fit is refused', async () => {
      await gridRows(page, 'Clients', 'OTHER').click();
      await click('Send a message…');
      const dialog = page.getByRole('dialog');
      await fillIn(dialog, { Message: 'a.1 Order Ack', AckMsgType: '5', MEOrderID: 'many' });
      await click('Send a.1 Order Ack');
      await expect(dialog.getByRole('alert')).toContainText('MEOrderID: "many" is not a whole number');
      await expectAccessible(page);
      await fillIn(dialog, { MEOrderID: '4242' });
      await click('Send a.1 Order Ack');
      await expectHeard(/"a\.1".*"MEOrderID":4242.*BWA 0002/);
    });

    await test.step('a lost reply comes back in pieces after the line is dropped', async () => {
      await click('Split frames');
      await click('Lose last replies');
      await expect(gridRows(page, 'Clients', 'OTHER')).toContainText('Drops after losing 1, Split frames');
      await gridRows(page, 'Open orders', 'OTHER').click();
      await click('Cancel unsolicited');
      await expect(gridRows(page, 'Open orders')).toHaveCount(1);
      await expectHeard(/"4\.1".*"InformationCode":1/);
      await showTab(page, 'Gateway log');
      await expect(gridRows(page, 'Gateway log', 'OTHER disconnected: the tester dropped the line')).toBeVisible();
      await showTab(page, 'Trades');
    });

    await test.step('a halt ends in an auction', async () => {
      await click('Halt');
      await expect(book).toContainText('Halted');
      sell(300, '214.34');
      await expect(book).toContainText('Locked');
      await click('Resume');
      await expect(gridRows(page, 'Trades', 'Opening auction')).toContainText('300');
    });
  } finally {
    await killProcess(other);
  }

  await test.step('the options gateway has its own book and controls', async () => {
    await exchange.getByLabel('Gateway').selectOption('ugw');
    await expect(book.getByRole('heading')).toHaveText(series(450));
    await click('Fail, retain orders');
    await gridRows(page, 'Open orders', series(450)).click({ button: 'right' });
    await choose('Fill');
    await expect(gridRows(page, 'Trades', series(450))).toContainText('Tester');
    await exchange.getByLabel('Gateway').selectOption('utp-1.4');
  });

  await test.step('the day closes, and the next has the symbols that were asked for', async () => {
    await click('Close 16:00');
    await expect(exchange).toContainText('Closed');
    await expect(gridRows(page, 'Open orders')).toHaveCount(0);
    await click('Next day…');
    await page.getByLabel('The house’s symbols').fill('ACME 12.50');
    await click('Start the next day');
    await expect(gridRows(page, 'Instruments')).toHaveText([/^ACME.*12\.50/]);
    await expect(exchange).toContainText('Pre-open');
    await expect(gridRows(page, 'Clients', 'DESK1')).toContainText('Connected');
    await showWorkspace(page, 'Trade');
    await expectConnected(page);
  });
});
