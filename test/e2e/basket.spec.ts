import { copiedRows, openBasketTab, paste } from './basket-steps';
import { expect, expectAccessible, expectConnected, gridRows, test } from './fixtures';

test('by keyboard alone, 200 pasted rows are fixed, stopped part way, and each sent once', async ({ launch }) => {
  const { page } = await launch({ width: 1366, height: 768 });
  const { keyboard } = page;
  const panel = page.getByRole('region', { name: 'Basket ticket' });
  const preview = page.getByRole('dialog', { name: 'Basket: Pasted rows' });
  const focusedCell = preview.locator('.ag-cell:focus');
  await expectConnected(page);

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
  await expect(page.getByRole('button', { name: 'All 200' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Open 200' })).toBeVisible();
});
