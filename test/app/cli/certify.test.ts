import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DataFolder } from '#main/desk/data-folder';
import { protocolIds } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { ackingOnly, fillingWrongly, losingReplay, mute, simulated } from '../../main/certification/wrong-gateways';
import { jsonLines, runCli, scratchFolder, startCli } from '../../support/cli';

function certify(protocol: string, flags: string[], dataDir = scratchFolder(), input = '') {
  return runCli(['certify', '--protocol', protocol, '--data-dir', dataDir, ...flags], input);
}

function connecting(address: string) {
  return ['--connect', address, '--login', 'CERT1', '--firm', 'BWD'];
}

function verdictsIn(stdout: string) {
  return Object.fromEntries(
    [...stdout.matchAll(/^(passed|failed|skipped) +(\S+) {2}/gm)].map(([, verdict, id]) => [id, verdict]),
  );
}

test.each(protocolIds)('the shipped cases of %s pass, and leave out no message or order type', async (protocol) => {
  const report = scratchFolder();
  const { status, stdout, stderr } = await certify(protocol, ['--simulator', '--report', report]);
  const count = Object.keys(verdictsIn(stdout)).length;
  expect(stdout.replace(/^passed .*\n/gm, '')).toBe(`${count} passed, 0 failed\n`);
  expect(stderr).toMatch(/^Wrote report.html[^\n]*\n$/);
  expect([status, count >= 25]).toEqual([0, true]);
  expect(readFileSync(join(report, 'junit.xml'), 'utf8').match(/<testcase /g)).toHaveLength(count);

  // The capture is read by other code than counted the coverage, and must show every message too.
  const decoded = await runCli(['decode', '--protocol', protocol, '--format', 'jsonl', join(report, 'session.pcapng')]);
  expect(new Set(decoded.json().flatMap(({ type }) => type ?? []))).toEqual(new Set(protocols[protocol].byId.keys()));
});

test('a run that leaves something out names it', async () => {
  const { stderr } = await certify('utp-1.4', ['--simulator', 'main/certification/cases/utp/75-self-trade.yaml']);
  expect(stderr).toMatch(/Never sent: .*F\.2.*\nNever received: .*C\.1.*\nOrder types never taken: .*midpoint/);
});

const all = ['test-request', 'replay', 'order-limit', 'fills'];
const wrongGateways = [
  { start: mute, failing: all, says: /did not answer the logon/ },
  { start: ackingOnly, failing: all, says: /could not be canceled/ },
  { start: fillingWrongly, failing: ['fills'], says: /LastShares: expected \d+, actual \d+/ },
  { start: losingReplay, failing: ['replay'], says: /Expected an ack for A within 1 s/ },
];

// They mostly wait, so they are run side by side.
test.each(['utp-1.4', 'ugw'] as const)(
  'each wrong %s gateway fails the cases that it should, and no others',
  async (protocol) => {
    const flags = ['--only', all.join(), '--step-timeout', '1'];
    const runs = wrongGateways.map(async ({ start, failing, says }) => {
      const { status, stdout } = await certify(protocol, [...connecting(await start(protocol)), ...flags]);
      const expected = all.map((id) => [id, failing.includes(id) ? 'failed' : 'passed']);
      expect([status, verdictsIn(stdout)], start.name).toEqual([1, Object.fromEntries(expected)]);
      expect(stdout).toMatch(says);
    });
    await Promise.all(runs);
  },
);

test('without a terminal a request to the exchange is skipped, never passed, and its order is canceled', async () => {
  const { address, simulator } = await simulated('utp-1.4');
  const [report, dataDir] = [scratchFolder(), scratchFolder()];
  const flags = [...connecting(address), '--only', 'bust,order-limit', '--report', report];
  for (const _run of ['first', 'second, whose ids go on from the first']) {
    const { status, stdout } = await certify('utp-1.4', flags, dataDir);
    expect([status, verdictsIn(stdout)]).toEqual([0, { 'order-limit': 'passed', bust: 'skipped' }]);
  }
  expect(readFileSync(join(report, 'junit.xml'), 'utf8')).toMatch(/tests="2" failures="0" errors="0" skipped="1"/);
  expect(simulator.snapshot().orders).toEqual([]);
});

test('it cannot run on production, beside the app, on a closed port or with a faulty script, and sends nothing', async () => {
  const { address, simulator } = await simulated('utp-1.4');
  const refusal = async (flags: string[], dataDir?: string, input?: string) => {
    const { status, stderr } = await certify('utp-1.4', flags, dataDir, input);
    expect(status).toBe(2);
    return stderr;
  };
  expect(await refusal([...connecting(address), '--environment', 'production', '--arm'])).toMatch(/never run on one/);

  const dataDir = scratchFolder();
  const live = {
    name: 'LIVE',
    environment: 'production',
    protocol: 'utp-1.4',
    login: 'P1',
    firms: ['BWD'],
    addresses: [address],
  };
  writeFileSync(join(dataDir, 'settings.json'), JSON.stringify({ version: 1, sessions: [live] }));
  expect(await refusal(connecting(address), dataDir)).toMatch(/production session/);

  const held = new DataFolder(scratchFolder());
  onTestFinished(held.claim());
  expect(await refusal(connecting(address), held.path)).toMatch(/Another Buttonwood is trading/);

  const script =
    'topic: T\nprotocols: [utp-1.4]\ncases:\n  - id: x\n    title: X\n    steps:\n      - send: 1.1\n      - send: D.9\n';
  expect(await refusal([...connecting(address), '-'], undefined, script)).toMatch(
    /^standard input:8: send: .* no message "D.9"/,
  );
  expect(simulator.snapshot().clients).toEqual([]);

  simulator.close();
  expect(await refusal(connecting(address))).toMatch(/nothing is listening/);
});

test('with --listen, another program ticks the cases that it does', async () => {
  const report = scratchFolder();
  const gateway = startCli([
    'certify',
    '--protocol',
    'utp-1.4',
    '--listen',
    '0',
    '--report',
    report,
    '--data-dir',
    scratchFolder(),
  ]);
  const address = (await gateway.firstLine()).replace('listening on ', '');
  const order = {
    OrderQty: 700,
    Price: '9.5',
    Symbol: 'ABC',
    Side: '5',
    OrderType: '2',
    TimeInForce: '0',
    OrderCapacity: 'A',
  };
  const client = startCli(['send', '--protocol', 'utp-1.4', ...connecting(address), '--data-dir', scratchFolder()]);
  client.child.stdin.write(jsonLines({ type: 'D.1', fields: order }));
  const { ClientOrderID } = JSON.parse(await client.firstLine()).fields;
  client.child.stdin.write(jsonLines({ type: 'F.1', fields: { OrigClientOrderID: ClientOrderID } }));
  const ticked = { 'order-limit': 'passed', 'order-short': 'passed', 'gateway-test-request': 'passed' };
  await vi.waitFor(() => expect(verdictsIn(gateway.output().stdout)).toEqual(ticked), { timeout: 20_000 });
  gateway.child.kill('SIGINT');
  expect((await gateway.finished()).status).toBe(0);
  expect(readFileSync(join(report, 'report.html'), 'utf8')).toContain('Nothing was found');
});
