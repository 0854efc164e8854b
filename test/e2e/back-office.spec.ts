import { gunzipSync, gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { oak } from '../main/firm-output/rows';
import { savedBy, tradeALittle, withFillRepriced } from './back-office-steps';
import { dropFile, expect, expectAccessible, gridRows, showTab, showWorkspace, test } from './fixtures';

function region(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

test('the simulator’s file matches, and one altered price is one break whose note lasts', async ({ launch }) => {
  const first = await launch();
  let { page } = first;
  await tradeALittle(page);
  await showWorkspace(page, 'Back office');
  const { name, bytes } = await savedBy(page, 'Save the simulator’s file');
  await dropFile(page, name, bytes);
  await expect(region(page, 'Reconciliation')).toContainText('All matched');

  const altered = withFillRepriced(gunzipSync(bytes).toString(), '214.36');
  await dropFile(page, name.replace('.gz', ''), Buffer.from(altered));
  await expect(gridRows(page, 'Breaks')).toHaveText([/Price.*IBM.*214\.35.*214\.36.*Open/]);
  await expect(region(page, 'Our messages').locator('[data-lit="true"]')).toHaveText(/LastPrice.*214\.35/);
  await expect(region(page, 'NYSE’s records').locator('[data-lit="true"]')).toHaveText('ExecutionPrice214.36');
  await expectAccessible(page);

  await page.getByLabel('Note', { exact: true }).fill('=Called NYSE');
  await page.getByLabel('Resolved', { exact: true }).check();
  await expect(region(page, 'Reconciliation')).toContainText('1 break, 1 resolved');
  expect((await savedBy(page, 'Export breaks')).bytes.toString()).toMatch(/^price,.*,true,"'=Called NYSE"/m);
  await page.getByRole('button', { name: 'Run again' }).click();
  await expect(gridRows(page, 'Breaks')).toHaveText([/Resolved=Called NYSE/]);

  await first.kill();
  ({ page } = await launch());
  await showWorkspace(page, 'Back office');
  await page
    .getByLabel('Firm Output file', { exact: true })
    .setInputFiles({ name, mimeType: '', buffer: Buffer.from(altered) });
  await expect(gridRows(page, 'Breaks')).toHaveText([/Resolved=Called NYSE/]);

  await dropFile(page, name, bytes.subarray(0, -6));
  await expect(region(page, 'Reconciliation')).toContainText('The file is incomplete');
});

test('a long file can be canceled while orders go on, and one file gives records, totals and the report', async ({
  launch,
}) => {
  const { page } = await launch();
  await showWorkspace(page, 'Back office');
  const block = gzipSync(`${oak(1, 100, '10')}\n`.repeat(100_000));
  await dropFile(page, 'long.dat.gz', Buffer.concat(Array(200).fill(block)));
  await expect(region(page, 'File').getByRole('progressbar')).toBeVisible();
  await showWorkspace(page, 'Trade');
  await tradeALittle(page);
  await showWorkspace(page, 'Back office');
  await region(page, 'Files and results').getByRole('button', { name: 'Cancel' }).click();
  await expect(region(page, 'File')).toContainText('Reading was canceled');

  await page.getByRole('button', { name: 'Open the simulator’s file' }).click();
  await expect(region(page, 'Reconciliation')).toContainText('All matched');
  await showTab(page, 'Records');
  await page.getByLabel('Find records').fill('crak');
  await expect(gridRows(page, 'Records')).toHaveCount(1);
  await gridRows(page, 'Records').click();
  await expect(region(page, 'Selection').getByRole('option')).toHaveText([/OAK/, /CC.*Replaced/, /CRAK.*473\.35/]);
  expect((await savedBy(page, 'Export records')).bytes.toString()).toMatch(
    /^Line,EventType,.*\n\d+,CRAK,XNYS,BRKB,.*\n$/,
  );

  await showTab(page, 'Totals');
  await expect(gridRows(page, 'Totals', 'IBM')).toContainText('42,870.00');

  await showTab(page, 'Pillar report');
  await gridRows(page, 'Findings', 'A mnemonic that cannot be an MPID').click();
  await expect(region(page, 'Selection')).toContainText(/Examples\w+ 0001/);
  await expectAccessible(page);
  expect((await savedBy(page, 'Save as HTML')).bytes.toString()).toContain('<article id="mnemonic-not-mpid">');
});
