import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { pcap, Wire } from '../../main/capture/build-capture';
import { ack, fill, id, logon, order, read, replace, replaced, utp } from '../../main/capture/messages';
import { jsonLines, runCli, scratchFolder, startCli, startSim } from '../../support/cli';

function troubledCapture() {
  const wire = new Wire();
  return pcap([
    ...[...wire.handshake(), wire.out(logon()), wire.in(logon())],
    ...[wire.out(order(1, 1), order(2, 2)), wire.in(ack(1, 1)), wire.out(replace(3, 3, 1, { OrderQty: 200 }))],
    wire.in(replaced(2, 3), fill(5, 3, 200, 0)),
    wire.out(order(4, 4)),
    wire.in(utp('8.1', { MsgSeqNum: 6, ClientOrderID: id(4), RejectMsgType: '1', Text: 'SECRET9 closed by DESK7' })),
    wire.in(Buffer.from('\x77\x77\x00\x14\x00\x00\x00\x07SECRET9 here', 'latin1'), Buffer.from('junk SECRET9')),
  ]);
}

async function startTap(upstream: string, folder: string) {
  const tap = startCli(['tap', '--protocol', 'utp-1.4', '--port', '0', '--upstream', upstream, '--data-dir', folder]);
  const first = await tap.firstLine();
  expect(first).toMatch(/^listening on 127\.0\.0\.1:\d+$/);
  return { ...tap, address: first.split(' ')[2], port: Number(first.split(':')[1]) };
}

async function startServer(serve: (socket: net.Socket) => void) {
  const server = net.createServer({ allowHalfOpen: true }, serve).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { server, address: `127.0.0.1:${(server.address() as net.AddressInfo).port}` };
}

async function exchange(port: number, bytes: Buffer) {
  const socket = net.connect({ port, host: '127.0.0.1', allowHalfOpen: true }).end(bytes);
  return Buffer.concat(await socket.toArray());
}

describe('findings', () => {
  it('links each finding to its messages, and exits 1', async () => {
    const { status, json } = await runCli(['findings', '--format', 'jsonl', '-'], troubledCapture());
    expect(status).toBe(1);
    expect(
      json()
        .map(({ kind }) => kind)
        .sort(),
    ).toEqual(['bad-bytes', 'rejected', 'sequence-gap', 'unanswered', 'unknown-message']);
    expect(json()[0]).toEqual({
      kind: 'unanswered',
      severity: 'error',
      session: 'DESK7',
      time: '2026-12-21T15:04:00.006000Z',
      summary: '1 order never acknowledged',
      count: 1,
      messages: [{ time: '2026-12-21T15:04:00.006000Z', direction: 'out', type: 'D.1', seq: 2, clOrdId: id(2) }],
    });
  });

  it('takes its thresholds from flags, and prints New York’s time', async () => {
    const { stdout } = await runCli(['findings', '--throttle', '3', '--slow-ack', '0', '-'], troubledCapture());
    expect(stdout).toContain('10:04:00.009  DESK7  error    Sequence gap from the gateway: 3 to 4 are missing');
    expect(stdout).toMatch(/3 slow acks[\s\S]*4 requests in one second, where 3 are allowed/);
  });
});

describe('explain', () => {
  it('finds an order by a later id, and gives each step’s bytes', async () => {
    const { json } = await runCli(['explain', 'BWA 0003', '-', '--format', 'jsonl'], troubledCapture());
    const steps = [order(1, 1), ack(1, 1), replace(3, 3, 1, { OrderQty: 200 }), replaced(2, 3), fill(5, 3, 200, 0)];
    expect(json().map(({ hex }) => hex)).toEqual(steps.map((frame) => frame.toString('hex')));
  });

  it('draws the ladder, and says when no order has the id', async () => {
    const [found, absent] = await Promise.all(
      [id(1), 'X'].map((each) => runCli(['explain', each, '-'], troubledCapture())),
    );
    expect(found.lines()[2]).toMatch(/\|-- D\.1 New Order -+>\| +1 {2}Buy 100 IBM at 214\.35/);
    expect(found.lines()[3]).toMatch(/1\.000 {2}\|<-- a\.1 Order Ack -+\|/);
    expect(absent).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('No order has the id X') });
  });
});

describe('bundle', () => {
  const contents = (folder: string) =>
    readdirSync(folder)
      .map((name) => readFileSync(`${folder}/${name}`, 'latin1'))
      .join();

  it('keeps the traffic and its findings, and with --mask no login or account', async () => {
    const [plain, masked] = [scratchFolder(), `${scratchFolder()}/new`];
    await runCli(['bundle', '--output', plain, '-'], troubledCapture());
    await runCli(['bundle', '--mask', '--output', masked, '-'], troubledCapture());
    expect(readdirSync(masked)).toEqual(['capture.pcapng', 'findings.jsonl', 'findings.txt', 'settings.json']);
    expect((await read(readFileSync(`${plain}/capture.pcapng`))).hex).toEqual((await read(troubledCapture())).hex);
    expect(contents(plain)).toContain('SECRET9 closed by DESK7');
    expect(contents(masked)).toContain('A0002 closed by L0001');
    expect(contents(masked)).not.toMatch(new RegExp(`DESK7|SECRET|${Buffer.from('SECRET').toString('hex')}`));
    const { json } = await runCli(['orders', '--format', 'jsonl', `${masked}/capture.pcapng`]);
    expect(json()[0]).toMatchObject({ session: 'L0001', account: 'A0002', status: 'filled', cumQty: 200 });
  });

  it('leaves a folder that has something in it alone', async () => {
    const folder = scratchFolder();
    writeFileSync(`${folder}/findings.txt`, 'mine');
    const { status, stderr } = await runCli(['bundle', '--output', folder, '-'], troubledCapture());
    expect([status, stderr, contents(folder)]).toEqual([2, expect.stringContaining('is not empty'), 'mine']);
  });
});

describe('tap', () => {
  it('relays what it cannot decode, byte for byte, and passes on a half-close', async () => {
    const sent = Buffer.concat([logon(), Buffer.from(Array.from({ length: 1_500_000 }, (_, at) => (at * at) % 251))]);
    const { address } = await startServer((socket) => {
      const chunks: Buffer[] = [];
      socket.on('data', (chunk) => chunks.push(chunk)).on('end', () => socket.end(Buffer.concat(chunks).reverse()));
    });
    const tap = await startTap(address, scratchFolder());
    expect((await exchange(tap.port, sent)).reverse().equals(sent)).toBe(true);
  });

  it('hangs up on a client when the gateway is not there, says why, and goes on listening', async () => {
    const { server, address } = await startServer((socket) => socket.end('hello').resume());
    server.close();
    const tap = await startTap(address, scratchFolder());
    await exchange(tap.port, Buffer.alloc(0));
    await expect.poll(() => tap.output().stderr).toContain('nothing is listening at that address');
    await once(server.listen(Number(address.split(':')[1]), '127.0.0.1'), 'listening');
    expect(String(await exchange(tap.port, Buffer.alloc(0)))).toBe('hello');
  });

  it('goes on relaying when nothing reads its log any more', async () => {
    const { address } = await startServer((socket) => socket.pipe(socket));
    const tap = await startTap(address, scratchFolder());
    tap.child.stderr.destroy();
    for (const bytes of [logon(), order(1, 1)]) expect(await exchange(tap.port, bytes)).toEqual(bytes);
  });

  it('refuses to relay to itself', async () => {
    const flags = ['--port', '9555', '--upstream', '127.0.0.1:9555', '--data-dir', scratchFolder()];
    expect(await runCli(['tap', '--protocol', 'ugw', ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the tap itself'),
    });
  });

  it('journals a session across its own restart, and both journals export what was on the wire', async () => {
    const [desk, watcher, files] = [scratchFolder(), scratchFolder(), scratchFolder()];
    const sim = await startSim('utp-1.4', '--no-liquidity');
    const limit = {
      OrderQty: 100,
      Price: '10.00',
      Symbol: 'IBM',
      OrderType: '2',
      TimeInForce: '0',
      OrderCapacity: 'A',
    };
    for (const Side of ['1', '2']) {
      const tap = await startTap(sim.address, watcher);
      const flags = ['--connect', tap.address, '--login', 'ME1', '--firm', 'ABC', '--data-dir', desk];
      await runCli(['send', '--protocol', 'utp-1.4', ...flags], jsonLines({ type: 'D.1', fields: { ...limit, Side } }));
      tap.child.kill('SIGTERM');
      expect((await tap.finished()).status).toBe(0);
    }
    const filled = ['buy', 'sell'].map((side) => ({ session: 'ME1', side, status: 'filled', avgPx: '10.00' }));
    expect((await runCli(['orders', '--format', 'jsonl', '--data-dir', watcher])).json()).toMatchObject(filled);

    const exported = [];
    for (const folder of [desk, watcher]) {
      expect((await runCli(['export', '--output', `${files}/day.pcapng`, '--data-dir', folder])).status).toBe(0);
      const { frames, errors } = await read(readFileSync(`${files}/day.pcapng`));
      expect(errors).toEqual([]);
      exported.push(frames.map(({ frame, direction, connection }) => [connection?.name, direction, frame]));
      expect(await runCli(['findings', '--slow-ack', '60000', '--data-dir', folder])).toMatchObject({
        status: 0,
        stdout: '',
      });
    }
    expect(exported[0]).toHaveLength(10);
    expect(exported[1]).toEqual(exported[0]);
    expect((await runCli(['orders', '--format', 'jsonl', `${files}/day.pcapng`])).json()).toMatchObject(filled);
  });
});

it('export names a place that it cannot write to', async () => {
  const folder = scratchFolder();
  const { status, stderr } = await runCli(['export', '--output', `${folder}/no/day.pcapng`, '--data-dir', folder]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('its folder does not exist')]);
});

it('dissector prints both protocols with their fields', async () => {
  const { status, stdout } = await runCli(['dissector']);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /name = "utpdirect"[\s\S]*ClientOrderID = "string"[\s\S]*name = "ugw"[\s\S]*OrderID = "uint64"/,
  );
});
