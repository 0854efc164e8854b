import { copiedRows, openBasketTab, paste } from '../e2e/basket-steps';
import { expect, expectConnected, test } from '../e2e/fixtures';

test('the preview of a basket', async ({ launch }) => {
  const { page } = await launch({ width: 1366, height: 768 });
  await expectConnected(page);
  await openBasketTab(page);
  await expect(page.getByLabel('Basket rows')).toBeFocused();
  await paste(page, copiedRows(200));
  await expect(page.locator('.ag-cell:focus')).toHaveText('1,500');
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/images/basket.png' });
});
