import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { saveIncident } from '#main/capture/export/incident-bundle';
import { MemoryScribe, type Visitor } from '#main/capture/memory-scribe';
import { Observer } from '#main/capture/observer';
import { usualThresholds } from '#shared/findings';
import { type SessionSettings, sessionSettingsSchema } from '#shared/settings/session-settings';
import { scratchFolder } from '../../support/cli';
import { pcap, START_US, Wire } from './build-capture';
import { id, logon, order, read, utp } from './messages';

/** All that a masked bundle holds, as one text. */
async function masked(play: (scribe: MemoryScribe) => unknown, sessions: SessionSettings[] = []) {
  const folder = scratchFolder();
  const read = async (visit: Visitor) => play(new MemoryScribe(visit));
  await saveIncident(folder, { read, sessions, thresholds: () => usualThresholds, masked: true });
  return readdirSync(folder)
    .map((name) => readFileSync(`${folder}/${name}`, 'latin1'))
    .join();
}

it('masks the account that a session’s tickets start with', async () => {
  const session = sessionSettingsSchema.parse({
    ...{ name: 'EQ', protocol: 'utp-1.4', environment: 'uat', addresses: ['127.0.0.1:1'], firms: ['ABC'] },
    ...{ login: 'DESK7', defaults: { account: 'SECRET9' } },
  });
  const saved = await masked(() => undefined, [session]);
  expect(saved).toContain('"account": "A0002"');
  expect(saved).not.toMatch(/DESK7|SECRET9/);
});

it('masks a login or an account that is echoed before its own field shows it', async () => {
  const first = new Wire();
  const second = new Wire({ port: 50_001, clock: first.clock });
  const { items } = await read(
    pcap([
      first.out(order(41, 1, { Account: '', SenderSubID: 'DESK7' })),
      first.in(utp('8.1', { MsgSeqNum: 70, ClientOrderID: id(1), RejectMsgType: '1', Text: 'Use SECRET9' })),
      ...[...second.handshake(), second.out(logon(70)), second.in(logon(41)), second.out(order(42, 2))],
    ]),
  );
  const saved = await masked((scribe) => {
    const observer = new Observer(scribe);
    for (const item of items) observer.observe(item);
  });
  expect(saved).toContain('Use A0002');
  expect(saved).not.toMatch(/DESK7|SECRET9/);
});

it('masks the login of a tapped line that logged on the day before', async () => {
  const saved = await masked((scribe) => {
    const names = { login: 'DESK7', name: 'DESK7' };
    const ledger = scribe.ledgerFor({ ...names, environment: 'uat', protocol: 'utp-1.4', observed: true });
    scribe.record(ledger, START_US, { kind: 'out', frame: order(1, 1), requestId: null });
  });
  expect(saved).toContain('Session L0002');
  expect(saved).not.toContain('DESK7');
});
