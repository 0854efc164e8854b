import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { hexOf, logon, order } from '../main/capture/messages';
import { busyCapture, incidentCapture } from '../main/support/incident';
import {
  dropFile,
  expect,
  expectAccessible,
  expectConnected,
  fillIn,
  gridRows,
  sendStock,
  showTab,
  showWorkspace,
  test,
} from './fixtures';

/** The dock names its frame around a panel as the panel is named, but does not put the panel inside it. */
const region = (page: Page, name: string) => page.locator(`section[aria-label="${name}"]`);
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });

test('a dropped capture explains its orders, and so does a tap', async ({ launch, startSim, dataDir }) => {
  const [{ page }, sim] = await Promise.all([launch(), startSim('utp-1.4')]);
  const [findings, ladder, inspector] = ['Findings', 'Ladder', 'Inspector'].map((name) => region(page, name));
  const filter = page.getByRole('combobox', { name: 'Filter messages' });
  const listed = page.getByLabel('Messages listed');

  await test.step('the blotters fill and the findings name the trouble', async () => {
    await dropFile(page, 'desk7.pcap', incidentCapture());
    await expect(gridRows(page, 'Orders')).toHaveCount(7);
    await expect(findings.getByRole('button', { name: /Sequence gap.*7 to 8.*10:04:11/ })).toBeVisible();
    await expect(findings).toContainText('<b>Sub-penny</b>');
    await findings.getByRole('button', { name: /3 orders never acknowledged/ }).click();
    await expect(ladder).toContainText('Buy 300 XOM');
    await expect(ladder).toContainText('No reply from the exchange');
  });

  await test.step('one click shows an order’s life with the bytes of each step', async () => {
    await gridRows(page, 'Orders', 'IBM').click();
    await expect(ladder.getByRole('listitem')).toHaveText([/D\.1/, /a\.1/, /2\.1/, /G\.1/, /5\.1/, /2\.1/]);
    const first = ladder.getByRole('button').first();
    expect((await first.innerText()).replace(/\s/g, '')).toContain(
      hexOf(order(1, 1, { OrderQty: 500, Price: '214.30' }))[0],
    );
    await first.click();
    await expect(inspector.getByRole('heading')).toContainText('D.1');
    await inspector.getByRole('button', { name: 'Compare' }).click();
    await ladder.getByRole('button', { name: /G\.1/ }).click();
    await expect(inspector.getByRole('row', { name: /^Price / })).toContainText(/214\.30.*214\.35/);
    await expect(inspector.getByRole('row', { name: /^Symbol/ })).toHaveCount(0);
    await expectAccessible(page);
    await inspector.getByRole('button', { name: 'Compare' }).click();
    await showTab(page, 'Fills');
    await expect(gridRows(page, 'Fills')).toHaveCount(2);
  });

  await test.step('the filter completes, points at a mistake, and narrows the list', async () => {
    await showTab(page, 'Messages');
    await filter.fill('Symbol == "KO" && Prise > 5');
    await expect(page.getByRole('alert').filter({ hasText: 'Column 19' })).toContainText('did you mean Price?');
    await filter.fill('symb');
    await filter.press('Tab');
    await page.keyboard.type('== "KO"');
    await expect(filter).toHaveValue('Symbol == "KO"');
    await expect(gridRows(page, 'Messages')).toHaveCount(1);
    await gridRows(page, 'Messages', 'Buy 100 KO').click();
    await expect(inspector.getByRole('alert')).toContainText('Price');
  });

  await test.step('the bundle is saved with its login masked', async () => {
    await button(page, 'Bundle…').click();
    await button(page, 'Save the bundle').click();
    const path = await page.getByRole('dialog').getByText(dataDir).innerText();
    expect(readFileSync(join(path, 'findings.txt'), 'utf8')).toContain('3 orders never acknowledged');
    expect(readFileSync(join(path, 'capture.pcapng')).includes('DESK7')).toBe(false);
    await button(page, 'Done').click();
  });

  await test.step('a long capture is paged to its oldest message', async () => {
    await page.getByLabel('Capture file').setInputFiles({ name: 'busy.pcap', mimeType: '', buffer: busyCapture(1000) });
    await expect(listed).toHaveText('3,003');
    await gridRows(page, 'Messages').first().hover();
    await page.mouse.wheel(0, 100_000);
    await expect(gridRows(page, 'Messages', 'Log on as DESK7')).toBeVisible();
  });

  await test.step('the same works live through a tap', async () => {
    await button(page, 'Tap…').click();
    await fillIn(page.getByRole('dialog'), { 'Gateway address': `127.0.0.1:${sim.port}` });
    await button(page, 'Start the tap').click();
    const port = Number((await page.getByText(/Listening on/).innerText()).split(':').at(-1));
    const program = connect(port, '127.0.0.1').on('error', () => undefined);
    program.resume().write(Buffer.concat([logon(), order(1, 1, { Price: '200.00' })]));
    await gridRows(page, 'Orders', 'IBM').click();
    await expect(ladder.getByRole('listitem')).toHaveText([/D\.1/, /Exchange to client/]);
    await showTab(page, 'Messages');
    await button(page, 'Follow').click();
    program.write(order(3, 2, { Symbol: 'GE', Price: '150.00' }));
    await expect(findings).toContainText('Sequence gap from the client');
    await expect(button(page, /\d newer/)).toBeVisible();
    await expect(gridRows(page, 'Messages', 'Buy 100 GE')).toHaveCount(0);
    await button(page, 'Follow').click();
    await expect(gridRows(page, 'Messages', 'Buy 100 GE')).toBeVisible();
    program.destroy();
  });
});

test('the monitor watches a session and steers it', async ({ launch }) => {
  const { page } = await launch();
  await expectConnected(page);
  await sendStock(page, 'Buy', { Symbol: 'IBM', Quantity: '100', 'Limit price': '216.00' });
  await gridRows(page, 'Messages', 'Bought').first().click();
  await showWorkspace(page, 'Support');
  await expect(region(page, 'Inspector')).toContainText(/On Pillar, one of.*RI/);
  await expect(page.getByRole('heading', { name: 'Buttonwood' })).toBeInViewport();
  const dialog = page.getByRole('dialog');
  await expect(region(page, 'Event log')).toContainText('Logged on');

  await button(page, 'Test request').click();
  await expect(region(page, 'Line')).toContainText(/Heartbeat in\d+ s ago/);

  await button(page, 'Raw message…').click();
  await fillIn(dialog, { Message: 'D.1 New Order', Symbol: 'IBM', Side: 'Z' });
  await expect(dialog.getByRole('region', { name: 'Preview' }).getByRole('alert')).toContainText('Side');
  await expectAccessible(page);
  await button(page, 'Send 84 bytes').click();
  await expect(region(page, 'Rejects by reason')).toContainText('1×');
  await expect(page.getByRole('figure', { name: 'Ack latency' })).toContainText(/Median [\d.]+ m?s/);
  await expectAccessible(page);

  await button(page, 'Log on from…').click();
  await dialog.getByRole('radio', { name: 'Nothing (-1)' }).check();
  await expect(dialog).toContainText('lost to it for good');
  await button(page, 'Log on from -1').click();
  await expect(region(page, 'Event log')).toContainText('with no replay');

  await button(page, 'Paste hex…').click();
  await dialog.getByLabel('Hex').fill(hexOf(order(1, 1, { Symbol: 'MRK' }))[0]);
  await button(page, 'Read it').click();
  await expect(gridRows(page, 'Orders', 'MRK')).toBeVisible();
});
