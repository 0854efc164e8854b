import { savedBy } from './back-office-steps';
import { caseNamed, expectVerdict, press, region, startWalkthrough, withUatSession } from './certify-steps';
import {
  expect,
  expectAccessible,
  expectConnected,
  gridRows,
  sendStock,
  showTab,
  showWorkspace,
  stockTicket,
  test,
} from './fixtures';

const LIMIT = 'A limit order rests and is canceled';
const BUST = 'A trade is busted';

test('a tester answers, rehearses, walks a UAT gateway across a kill, and saves the report', async ({
  launch,
  startSim,
  dataDir,
}) => {
  withUatSession(dataDir, (await startSim('utp-1.4')).port);
  const first = await launch();
  let { page } = first;
  await expectConnected(page, 'UAT-1');
  await showWorkspace(page, 'Certify');
  await expect(caseNamed(page, 'Bulk code 3')).toBeVisible();
  for (const box of await page.getByRole('group', { name: 'What will the firm use?' }).getByRole('checkbox').all())
    await box.uncheck();
  await expect(caseNamed(page, 'Bulk code 3')).toBeHidden();
  await page.getByLabel('Tester').fill('<b>QA</b>');
  await page.getByRole('button', { name: /^Rehearse \d+ cases/ }).click();
  await expect(page.getByLabel('Tally')).toHaveText(/^\d\d passed, 0 failed$/, { timeout: 30_000 });
  await showTab(page, 'Coverage');
  await expect(
    page.getByRole('list', { name: 'Order types' }).getByRole('listitem').filter({ hasText: 'Block reserve' }),
  ).toContainText('none');

  await startWalkthrough(page);
  await caseNamed(page, LIMIT).click();
  await page.getByRole('button', { name: 'By hand or skip' }).click();
  await page.getByRole('menuitem', { name: 'Do the step by hand' }).click();
  await stockTicket(page).getByText('Account, clearing').click();
  await sendStock(page, 'Buy', { Symbol: 'ZVZZT', Quantity: '100', 'Limit price': '20.00', Account: 'CERT' });
  await expect(region(page, 'Steps of the case').getByRole('listitem').first()).toContainText('By hand');
  await press(page, 'Run case');
  await expectVerdict(page, LIMIT, 'Passed');

  // Nobody has filled the order, so saying that they have must fail.
  await caseNamed(page, BUST).click();
  await press(page, 'Run case');
  await press(page, 'It is done');
  await expectVerdict(page, BUST, 'Failed');
  await expect(page.getByRole('table', { name: 'Expected beside actual' })).toContainText('a fill≠ nothing');
  await region(page, 'Steps of the case').getByRole('button', { name: /^D\.1/ }).click();
  await expect(region(page, 'Fields of the message').getByRole('option', { name: /^Symbol/ })).toContainText('ZVZZT');
  await expectAccessible(page);

  await first.kill();
  ({ page } = await launch());
  await expectConnected(page, 'UAT-1');
  await expect(gridRows(page, 'Orders', 'Working')).toHaveCount(1);
  await showWorkspace(page, 'Certify');
  await showTab(page, 'Runs');
  await page.getByRole('button', { name: 'Resume' }).click();
  await caseNamed(page, BUST).click();
  await press(page, 'Retest');
  await press(page, 'Skip…');
  await page.getByLabel('Note for the report').fill('The desk had gone home');
  await page.keyboard.press('Enter');
  await expectVerdict(page, BUST, 'Skipped');
  await expect(page.getByLabel('Tally')).toContainText('1 passed, 0 failed, 1 skipped');
  const report = (await savedBy(page, 'Save report')).bytes.toString();
  expect(report).toMatch(/Attempt 2: Skipped.*The desk had gone home.*Attempt 1: Failed/s);
  expect(report).toContain('&#60;b&#62;QA');

  await showWorkspace(page, 'Trade');
  await expect(gridRows(page, 'Orders', 'Canceled')).toHaveCount(3);
  await gridRows(page, 'Messages', 'is out').first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Save as a certification case…' }).click();
  await page.getByLabel('Title').fill('My own case');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  await showWorkspace(page, 'Certify');
  await page.getByRole('button', { name: 'Close the run' }).click();
  await caseNamed(page, 'My own case').click();
  await expect(region(page, 'Steps of the case')).toContainText('Buy 100 ZVZZT at 20.00');
});
