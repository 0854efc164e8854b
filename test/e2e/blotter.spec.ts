import { paste } from './basket-steps';
import { expect, expectAccessible, expectConnected, gridRows, test } from './fixtures';

test('a blotter that lists only part of a busy day finds, sorts, exports and cancels all of it', async ({ launch }) => {
  const { page } = await launch();
  await expectConnected(page);
  const rows = Array.from({ length: 2100 }, (_, at) => `B,${100 + at},${at === 7 ? 'GE,150,=1+1' : 'IBM,150,'}`);
  await page.keyboard.press('Alt+q');
  await paste(page, ['Side,Qty,Symbol,Price,Account', ...rows].join('\n'));
  await page.getByLabel('Pace', { exact: true }).selectOption({ label: '1,000 a second' });
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Send 2,100/ })
    .click();
  const remainder = page.getByText('2,000 of 2,100 are listed');
  await expect(remainder).toBeVisible({ timeout: 60_000 });

  await page.getByLabel('Find orders').fill('ge 107');
  await expect(gridRows(page, 'Orders')).toContainText(['GE']);
  await page.getByLabel('Find orders').fill('');
  const blotter = page.getByRole('region', { name: 'Orders', exact: true });
  const top = blotter.locator('.ag-row[row-index="0"]');
  await page.getByRole('button', { name: 'Choose columns' }).first().click();
  await page.getByRole('menuitemcheckbox', { name: 'Leaves' }).click();
  await page.keyboard.press('Escape');
  await blotter.getByText('Leaves').click();
  await expect(top.locator('[col-id="leavesQty"]')).toHaveText('100');
  await top.hover();
  await page.mouse.wheel(0, 40_000);
  await expect(remainder).toBeHidden();
  await page.mouse.wheel(0, -80_000);
  await expect(remainder).toBeVisible();

  // The desktop would ask where to save the file, so it is taken on its way there.
  const exported = page.evaluate(
    () =>
      new Promise<string>((resolve) => {
        URL.createObjectURL = (file: Blob) => `${resolve(file.text())}`;
        HTMLAnchorElement.prototype.click = () => undefined;
      }),
  );
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const lines = (await exported).trim().split('\n');
  expect([lines.length, lines[8]]).toEqual([2101, expect.stringMatching(/^EQ-1,"'=1\+1",.*,GE,buy,working,107,/)]);

  await top.click();
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Delete');
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel 2,100 orders' }).click();
  await expect(page.getByRole('button', { name: 'Done 2,100' })).toBeVisible();
  await expectAccessible(page);
});
