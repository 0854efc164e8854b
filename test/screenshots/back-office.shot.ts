import { gunzipSync } from 'node:zlib';
import { savedBy, tradeALittle, withFillRepriced } from '../e2e/back-office-steps';
import { dropFile, expect, gridRows, showWorkspace, test } from '../e2e/fixtures';

test('the Back office workspace', async ({ launch }) => {
  const { page } = await launch();
  await tradeALittle(page);
  await showWorkspace(page, 'Back office');
  const { name, bytes } = await savedBy(page, 'Save the simulator’s file');
  const altered = withFillRepriced(gunzipSync(bytes).toString(), '214.36').replace(/^CC,XNYS,XOM,.*\n/m, '');
  await dropFile(page, name, Buffer.from(altered));
  await gridRows(page, 'Breaks', 'XOM').click();
  await page.getByLabel('Note', { exact: true }).fill('Cancel confirmed by phone');
  await page.getByLabel('Resolved', { exact: true }).check();
  await gridRows(page, 'Breaks', 'IBM').click();
  await expect(page.locator('.evidence [data-lit="true"]')).toHaveCount(2);
  await expect(page.getByRole('button', { name: 'Run again' })).toBeVisible();
  await page.screenshot({ path: 'docs/images/back-office.png' });
});
