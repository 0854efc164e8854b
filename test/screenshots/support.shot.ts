import { dropFile, expect, expectConnected, gridRows, test } from '../e2e/fixtures';
import { incidentCapture } from '../main/support/incident';

test('the Support workspace', async ({ launch }) => {
  const { page } = await launch();
  await expectConnected(page);
  await dropFile(page, 'desk7-morning.pcap', incidentCapture('Sub-penny'));
  await page.getByRole('button', { name: /never acknowledged/ }).click();
  await gridRows(page, 'Orders', 'IBM').click();
  await page.getByRole('region', { name: 'Ladder' }).getByRole('button').first().click();
  await page.getByRole('option', { name: /^Price / }).click();
  await expect(page.locator('.inspector')).toContainText('$214.30');
  await page.screenshot({ path: 'docs/images/support.png' });
});
