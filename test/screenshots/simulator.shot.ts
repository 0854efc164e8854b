import { expect, expectConnected, gridRows, sendStock, showWorkspace, test } from '../e2e/fixtures';

test('the Simulator workspace', async ({ launch }) => {
  const { page } = await launch();
  await expectConnected(page);
  const order = (type: string, symbol: string, quantity: string, price: string) => ({
    'Order type': type,
    Symbol: symbol,
    Quantity: quantity,
    'Limit price': price,
  });
  await sendStock(page, 'Buy', order('Limit', 'MSFT', '400', '452.12'));
  await sendStock(page, 'Buy', order('Limit on close (LOC)', 'JPM', '2500', '242.00'));
  await sendStock(page, 'Sell', order('Dark reserve', 'IBM', '1500', '214.39'));
  await sendStock(page, 'Buy', order('Limit', 'IBM', '500', '214.35'));
  await sendStock(page, 'Buy', { ...order('Block reserve', 'IBM', '3000', '214.30'), 'Show size': '200' });
  await expect(gridRows(page, 'Orders', 'Working')).toHaveCount(3);

  await showWorkspace(page, 'Simulator');
  await gridRows(page, 'Trades', 'MSFT').first().click();
  await page.getByRole('button', { name: 'Bust' }).click();
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await gridRows(page, 'Trades', 'IBM').click();
  await page.getByRole('button', { name: 'Split frames' }).click();
  await expect(gridRows(page, 'Clients')).toContainText('Split frames');
  await page.screenshot({ path: 'docs/images/simulator.png' });
});
