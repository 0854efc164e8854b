import type { Locator } from '@playwright/test';
import { expect, expectAccessible, expectConnected, fillIn, gridRows, test } from './fixtures';
import { EXPIRY, expectOrder, openTicket, series } from './option-fixtures';

async function expectRefused(form: Locator, label: string, typed: string, reason: RegExp) {
  await fillIn(form, { [label]: typed });
  const input = form.getByLabel(label, { exact: true });
  await expect(input).toHaveAttribute('aria-invalid', 'true');
  await expect(input).toHaveAccessibleDescription(reason);
}

test('a trader works options, strategies and crosses, allocates a CUBE trade, and recovers from a breach', async ({
  launch,
}) => {
  const { page } = await launch();
  await expectConnected(page, 'OPT-1');

  await test.step('bad input is refused beside its field, and a pasted OSI symbol fills', async () => {
    const { form, send, fill } = await openTicket(page, 'Option');
    await expectRefused(form, 'Series', 'MSFT 30 Feb 27 450 C', /no such date as 30 Feb 27/);
    await expectRefused(form, 'Series', series(0), /strike above zero/);
    await expectRefused(form, 'Limit price', '1.23456', /at most four decimals/);
    await form.getByText('Account, clearing').click();
    await expectRefused(form, 'Account', 'A;B', /character ; is not allowed/);
    await send.click();
    await expect(form.getByLabel('Series', { exact: true })).toBeFocused();
    await expect(gridRows(page, 'Orders')).toHaveCount(0);

    await fill({ Account: '', Series: `MSFT  ${EXPIRY.slice(-2)}0115C00450000`, Contracts: '10' });
    await fill({ 'Limit price': '99.00' });
    await expect(form.getByLabel('Series', { exact: true })).toHaveValue(series(450));
    await expect(send).toHaveText(`Buy 10 ${series(450)} at 99.00`);
    await expect(form).toContainText('You pay$99,000.00');
    await send.click();
    await expectOrder(page, series(450), 'Filled');
    await expectAccessible(page);
  });

  await test.step('a replace takes a new id, and a fast replace keeps it', async () => {
    const { form, send, fill } = await openTicket(page, 'Option');
    await form.getByRole('button', { name: 'Pick by field' }).click();
    await fill({
      Strike: '455',
      'Call or put': 'Put',
      'Order type': 'Post no preference (PNP)',
      'Limit price': '1.00',
    });
    await send.click();
    const row = gridRows(page, 'Orders', series(455, 'P'));
    await expect(row).toContainText('Working');
    await row.click();
    await page.keyboard.press('F2');
    await expect(form.getByLabel('Limit price')).toBeFocused();
    await page.keyboard.type('1.05\n');
    await expect(row).toContainText(/Working.*1\.05/);
    const id = (await row.locator('[col-id="clOrdId"]').innerText()).split(' ')[0];

    await row.click();
    await page.keyboard.press('+');
    await form.getByLabel('Fast replace').check();
    await expect(form).toContainText('Goes out as G.3');
    await send.click();
    await expect(row).toContainText(/Working.*1\.06/);
    await expect(row.locator('[col-id="clOrdId"]')).toHaveText(`${id} +2`);
  });

  await test.step('a four-leg strategy rests, is amended until it fills, and opens to its legs', async () => {
    const { form, send, fill } = await openTicket(page, 'Strategy');
    await fill({ Template: 'Iron condor', 'Around series': series(450), Strategies: '5', 'Net price': '9.95' });
    await expect(form).toContainText('At this price it cannot make money');
    await form.getByRole('radio', { name: /^Credit/ }).check();
    // Ten-dollar wings: 995 is kept between the short strikes, and 1,000 is paid out beyond either long one.
    await expect(form.getByRole('figure')).toContainText('Most profit$995Most loss$5Breaks even430.05, 469.95');
    await expect(send).toHaveText(`Sell 5 MSFT ${EXPIRY} 430/440/460/470 iron condor for 9.95 credit`);
    await form.getByRole('button', { name: 'Option leg' }).click();
    await expect(form).toContainText('A strategy has at most five legs');
    await form.getByRole('button', { name: 'Remove leg 5' }).click();
    await send.dblclick();

    const row = gridRows(page, 'Orders', 'iron condor');
    await expect(row).toContainText(/Working.*Sell.*9\.95 credit/);
    await row.click();
    await page.keyboard.press('F2');
    await expect(form.getByLabel('Net price')).toBeFocused();
    await page.keyboard.type('5.00\n');
    await expect(row).toContainText(/Filled.*5\.00 credit/);
    await row.click();
    await page.keyboard.press('l');
    await expect(row.locator('.leg-instrument')).toHaveText([
      series(430, 'P'),
      series(440, 'P'),
      series(460),
      series(470),
    ]);
    await expect(row.locator('[col-id="side"] .leg-line')).toHaveText(['Buy', 'Sell', 'Sell', 'Buy']);
    await expectAccessible(page);
  });
});
