import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { tcpNetwork } from '#main/host/tcp-network';
import { ScriptedGateway } from '../../main/rig/scripted-gateway';
import { ack, buy, fill } from '../../main/rig/stock-messages';
import { jsonLines, runCli, scratchFolder, startCli } from '../../support/cli';

async function setUp() {
  const gateway = new ScriptedGateway();
  const stop = await gateway.listen(tcpNetwork);
  onTestFinished(stop);
  gateway.onRequest = (request) => gateway.say(...ack(request.ClientOrderID));
  const folder = scratchFolder();
  const args = [
    'send',
    '--protocol',
    'utp-1.4',
    '--connect',
    gateway.address,
    '--login',
    'DESK2',
    '--firm',
    'BWD',
    '--linger',
    '0.2',
    '--data-dir',
    folder,
  ];
  const orders = async () => (await runCli(['orders', '--format', 'jsonl', '--data-dir', folder])).json();
  return { gateway, stop, folder, args, orders };
}

const dyingAt = (moment: string) => ({ DIE_AT: moment, NODE_OPTIONS: '--require ./test/app/cli/die-at-frame.cjs' });

test('fills in the number, the firm and the id, and prints each message out and in', async () => {
  const { args } = await setUp();
  const run = await runCli(args, jsonLines(buy()));
  const ClientOrderID = expect.stringMatching(/^BWA 0001\/\d{8}$/);
  expect(run.json()).toMatchObject([
    { type: 'D.1', direction: 'out', fields: { MsgSeqNum: 1, OnBehalfOfCompID: 'BWD', ClientOrderID } },
    { type: 'a.1', direction: 'in', fields: { ClientOrderID } },
  ]);
  expect(run.status).toBe(0);
});

test('names the line and field of each refusal, sends the rest, and ends with status 1', async () => {
  const { args, gateway } = await setUp();
  const lines = jsonLines(buy({ Price: '214.355' }), buy({ Qty: 1 }), { type: 'A.1', fields: {} }, buy());
  const run = await runCli(args, Buffer.from(`\uFEFF{oops\n\n${lines}`.replaceAll('\n', '\r\n'), 'utf16le'));
  expect(run.stderr).toMatch(/line 1: .*not JSON.*\nline 3: .*Price: .*\nline 4: .*Qty: .*\nline 5: .*not a request/);
  expect([run.status, gateway.types]).toEqual([1, ['D.1']]);
});

describe('a process that is killed', () => {
  test('between the journal and the socket leaves its order not delivered, and its id spent', async () => {
    const { args, gateway, orders } = await setUp();
    expect((await runCli(args, jsonLines(buy()), dyingAt('write 0041'))).status).not.toBe(0);
    expect(gateway.requests).toEqual([]);
    await runCli(args, jsonLines(buy({ OrderQty: 100 })));
    expect(gateway.requests).toMatchObject([
      { MsgSeqNum: 1, OrderQty: 100, ClientOrderID: expect.stringMatching(/^BWA 0002/) },
    ]);
    expect(await orders()).toMatchObject([{ status: 'not-delivered' }, { status: 'working' }]);
  });

  test('between the socket and the journal gets its fill by replay, once', async () => {
    const { args, gateway, orders } = await setUp();
    gateway.onRequest = (request) => gateway.say(...fill(request.ClientOrderID, 200, 300));
    await runCli(args, jsonLines(buy()), dyingAt('read 0081'));
    expect(await orders()).toMatchObject([{ status: 'pending-new', unconfirmed: true }]);
    await runCli(args);
    expect(await orders()).toMatchObject([{ status: 'partially-filled', cumQty: 200, leavesQty: 300 }]);
    expect(gateway.types).toEqual(['D.1']);
  });
});

test('a second process cannot trade from the folder, and can read it', async () => {
  const { args, gateway, orders } = await setUp();
  const first = startCli(args);
  first.child.stdin.write(jsonLines(buy()));
  await vi.waitUntil(() => first.output().lines().length === 2, { timeout: 30_000 });
  expect(await runCli(args, jsonLines(buy()))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Another Buttonwood is trading'),
  });
  expect(await orders()).toMatchObject([{ status: 'working', unconfirmed: false }]);
  expect(gateway.logons).toHaveLength(1);
});

test('garbage from the gateway is reported with its offset', async () => {
  const { args, gateway } = await setUp();
  gateway.onRequest = () => gateway.write(Buffer.from('00910003', 'hex'));
  const run = await runCli(args, jsonLines(buy()));
  expect(run.json()).toContainEqual({ error: expect.stringContaining('impossible length 3'), offset: 60 });
  expect(run.status).toBe(1);
});

const saved = (folder, settings) =>
  writeFileSync(join(folder, 'settings.json'), JSON.stringify({ version: 1, sessions: [settings] }));
const production = ({ folder, gateway }) =>
  saved(folder, {
    name: 'P',
    protocol: 'utp-1.4',
    environment: 'production',
    addresses: [gateway.address],
    login: 'P1',
    firms: ['BWD'],
  });

test.each([
  [
    'a refused logon',
    ({ gateway }) => Object.assign(gateway, { onLogon: () => gateway.refuse(4) }),
    [],
    /disabled this login/,
  ],
  ['no gateway', ({ stop }) => stop(), [], /nothing is listening/],
  ['a reserved branch', () => {}, ['--branch', 'ZZZ'], /^.*--branch: ZZZ is reserved/],
  ['a file that is not there', () => {}, ['absent.jsonl'], /absent.jsonl: there is no such file/],
  ['a saved production session’s address', production, [], /Add --arm/],
  [
    'a wrong saved setting',
    ({ folder }) => saved(folder, { protocol: 'utp-1.4', heartbeatSeconds: 0 }),
    [],
    /sessions.0.heartbeatSeconds: /,
  ],
])('%s gives status 2 and no stack, and nothing is sent', async (_, arrange, more, message) => {
  const scene = await setUp();
  arrange(scene);
  const run = await runCli([...scene.args, ...more], jsonLines(buy()));
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(run.stderr).not.toMatch(/\n\s+at /);
  expect(scene.gateway.requests).toEqual([]);
});
