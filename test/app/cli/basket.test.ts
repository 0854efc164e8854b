import { expect, test } from 'vitest';
import { runCli, scratchFolder, startSim } from '../../support/cli';

const basket = (protocol: string, input: string | Buffer, ...more: string[]) =>
  runCli(['basket', '--protocol', protocol, ...more], input);

test('a spreadsheet’s Unicode text goes through send to an exchange', async () => {
  const text =
    '\uFEFFMonday\r\nTicker\tQty\tB/S\tLimit Price\tNote\r\nibm\t1,500\tB\t$1.25\té\r\nBRK.B\t200\tSS\t900\t\r\n';
  const [lines, sim] = await Promise.all([
    basket('utp-1.4', Buffer.from(text, 'utf16le')),
    startSim('utp-1.4', '--no-liquidity'),
  ]);
  expect(lines).toMatchObject({ status: 0, stderr: 'Columns not used: "Note"\n' });
  const session = ['--protocol', 'utp-1.4', '--connect', sim.address, '--login', 'U1', '--firm', 'BWD'];
  const sent = await runCli(['send', ...session, '--data-dir', scratchFolder()], lines.stdout);
  expect(sent.status).toBe(0);
  expect(sent.json()).toMatchObject([
    { type: 'D.1', fields: { Symbol: 'IBM', OrderQty: 1500, Side: '1', Price: '1.25', OnBehalfOfCompID: 'BWD' } },
    { type: 'D.1', fields: { Symbol: 'BRK B', OrderQty: 200, Side: '5', Price: '900' } },
    { type: 'a.1' },
    { type: 'a.1' },
  ]);
});

test('an option names a venue only when it is told one', async () => {
  const rows = 'Side,Qty,Symbol,Price\nBTO,10,MSFT  770115C00450000,3.40';
  const [named, open] = await Promise.all([basket('ugw', rows, '--venue', 'american'), basket('ugw', rows)]);
  expect(named.json()).toMatchObject([{ type: 'D.2', fields: { StrikeDate: '20770115', ExDestination: 104 } }]);
  expect(open.json()[0].fields).not.toHaveProperty('ExDestination');
});

test('every wrong row is named, and nothing is printed', async () => {
  const run = await basket('utp-1.4', 'Side,Qty,Symbol,Price\nB,1,IBM,"1,500"\nB,1,KO,61\n\nX,1,GE,188\n');
  expect(run).toMatchObject({ status: 1, stdout: '' });
  expect(run.stderr.split('\n')).toEqual([
    'row 2: Price: "1,500" could be 1500 or 1.5; write 1500.00 or 1.50',
    'row 5: Side: "X" is not known; write B, S or SS',
    'Nothing was printed, because of 2 wrong rows',
    '',
  ]);
});

test('a file that is no basket cannot be run', async () => {
  const run = await basket('utp-1.4', `Side,Qty,Symbol,Price\n${'B,1,KO,61\n'.repeat(50_001)}`);
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('more than 50,000 rows') });
});
