import { expect, expectConnected, fillIn, gridRows, sendStock, stockTicket, test } from '../e2e/fixtures';

test('the Trade workspace', async ({ launch }) => {
  const { page } = await launch();
  await expectConnected(page);
  const limit = (symbol: string, quantity: string, price: string, type = 'Limit') => ({
    'Order type': type,
    Symbol: symbol,
    Quantity: quantity,
    'Limit price': price,
  });
  await sendStock(page, 'Buy', { 'Order type': 'Market', Symbol: 'MSFT', Quantity: '400' });
  await sendStock(page, 'Buy', limit('JPM', '2500', '242.00', 'Limit on close (LOC)'));
  await sendStock(page, 'Sell', limit('XOM', '300', '117.78'));
  await gridRows(page, 'Orders', 'XOM').click();
  await page.keyboard.press('Delete');
  await sendStock(page, 'Short', limit('GE', '1000', '188.00', 'Immediate or cancel (IOC)'));
  await sendStock(page, 'Sell', limit('BRK B', '200', '471.40'));
  await gridRows(page, 'Orders', 'BRK B').click();
  await page.keyboard.press('F2');
  await expect(stockTicket(page).getByLabel('Limit price')).toBeFocused();
  await page.keyboard.type('471.35\n');
  await expect(gridRows(page, 'Orders', 'BRK B')).toContainText('+1');
  await sendStock(page, 'Buy', limit('IBM', '500', '214.35'));
  await fillIn(stockTicket(page), { 'Order type': 'Block reserve' });
  await gridRows(page, 'Messages', 'Bought 200 IBM').click();
  await page.getByRole('option', { name: /^LastPrice/ }).click();
  await page.screenshot({ path: 'docs/images/trade.png' });
});
