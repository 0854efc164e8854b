import { caseNamed, press, region, startWalkthrough, withUatSession } from '../e2e/certify-steps';
import { expect, expectConnected, showWorkspace, test } from '../e2e/fixtures';

test('the Certify workspace', async ({ launch, startSim, dataDir }) => {
  withUatSession(dataDir, (await startSim('utp-1.4')).port);
  const { page } = await launch();
  await expectConnected(page, 'UAT-1');
  await showWorkspace(page, 'Certify');
  await page.getByLabel('Tester').fill('Certification desk');
  await page.getByLabel('The retail liquidity program').uncheck();
  await startWalkthrough(page);
  await caseNamed(page, 'A limit order rests').click();
  await press(page, 'Run from here');
  await expect(region(page, 'Steps of the case').getByRole('button', { name: 'It is done' })).toBeVisible({
    timeout: 30_000,
  });
  await caseNamed(page, 'An order is filled in part, then in full').click();
  await region(page, 'Steps of the case').getByRole('button', { name: /^X\.1/ }).first().click();
  await page.getByRole('option', { name: /^LastShares/ }).click();
  await page.screenshot({ path: 'docs/images/certify.png' });
});
