import { expect, expectConnected, fillIn, gridRows, showTab, showWorkspace, test } from '../e2e/fixtures';
import { expectOrder, openTicket, series } from '../e2e/option-fixtures';

test('the options tickets, and a breach', async ({ launch }) => {
  const { page } = await launch({ width: 1760, height: 1080 });
  await expectConnected(page, 'OPT-1');
  const send = async (title: 'Option' | 'Strategy' | 'Cross', values: Record<string, string>, row: string) => {
    await (await openTicket(page, title)).fill(values);
    await page.keyboard.press('Enter');
    await expectOrder(page, row, /Working|Filled/);
  };
  const option = (name: string, contracts: string, price: string, time = 'Day') =>
    send('Option', { 'Time in force': time, Series: name, Contracts: contracts, 'Limit price': price }, name);

  await option(series(400, 'P'), '15', '18.00', 'GTC');
  await option(series(230, 'C', 'AAPL'), '10', '24.00');
  await send(
    'Cross',
    { Series: series(600, 'P', 'SPY'), Contracts: '1000', 'Initiating: Price': '45.00' },
    'QCC, contra',
  );
  await option(series(480), '20', '30.00');
  const { form, fill } = await openTicket(page, 'Strategy');
  await fill({ Template: 'Iron condor', 'Around series': series(450) });
  await form.getByRole('radio', { name: /^Credit/ }).check();
  await send('Strategy', { Strategies: '5', 'Net price': '8.00' }, 'iron condor');
  await gridRows(page, 'Orders', 'iron condor').getByRole('button', { name: 'Legs' }).click();
  await form.evaluate((element) => element.scrollTo(0, 141));
  await page.screenshot({ path: 'docs/images/options.png' });

  await showWorkspace(page, 'Risk');
  await showTab(page, 'Exchange limit');
  for (const [underlying, limit] of [
    ['SPY', '2500'],
    ['AAPL', '50'],
    ['MSFT', '20'],
  ]) {
    await fillIn(page.getByRole('form', { name: 'Risk limit' }), {
      Underlying: underlying,
      'Limit, in contracts': limit,
    });
    await page.keyboard.press('Enter');
    await expect(gridRows(page, 'Underlyings', underlying)).toContainText('Enabled');
  }
  await showWorkspace(page, 'Trade');
  await option(series(220, 'C', 'AAPL'), '40', '30.00');
  await option(series(500), '25', '32.00');
  await page.getByRole('button', { name: 'Show in Risk' }).click();
  await showTab(page, 'Exchange limit');
  await gridRows(page, 'Underlyings', 'Breached').click();
  await page.screenshot({ path: 'docs/images/risk-mitigation.png' });
});
