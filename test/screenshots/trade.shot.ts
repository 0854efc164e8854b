import { expect, expectConnected, gridRows, sendQuickly, stockTicket, test } from '../e2e/fixtures';
import { series } from '../e2e/option-fixtures';

test('the Trade workspace', async ({ launch }) => {
  const { page } = await launch();
  await expectConnected(page);
  await expectConnected(page, 'OPT-1');
  await sendQuickly(page, 'b 400 msft 452.12');
  await sendQuickly(page, 'b 2.5k jpm 242 loc');
  await sendQuickly(page, 's 300 xom 117.78');
  await gridRows(page, 'Orders', 'XOM').click();
  await page.keyboard.press('Delete');
  await sendQuickly(page, `b 20 ${series(480)} 30`);
  await sendQuickly(page, 'ss 1k ge 188 ioc');
  await sendQuickly(page, 's 200 brk.b 471.40');
  await gridRows(page, 'Orders', 'BRK B').click();
  await page.keyboard.press('F2');
  await expect(stockTicket(page).getByLabel('Limit price')).toBeFocused();
  await page.keyboard.type('471.35\n');
  await expect(gridRows(page, 'Orders', 'BRK B')).toContainText('+1');
  await sendQuickly(page, 'b 3k ko 60.95 show 200');
  await sendQuickly(page, 'b 500 ibm 214.35');
  await gridRows(page, 'Messages', 'Bought 200 IBM').click();
  await page.getByRole('option', { name: /^LastPrice/ }).click();
  await expect(gridRows(page, 'Positions', 'IBM')).toContainText('+200');
  await page.screenshot({ path: 'docs/images/trade.png' });
});
