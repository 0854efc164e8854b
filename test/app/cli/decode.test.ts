import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { protocolIds } from '#shared/protocol/protocol';
import { pcap, pcapng, Wire } from '../../main/capture/build-capture';
import { ack, fill, heartbeat, id, logon, order, utp, vectorsOf } from '../../main/capture/messages';
import { hexForms } from '../../main/input/hex-forms';
import { runCli, scratchFolder } from '../../support/cli';

const decode = (input: string | Buffer, ...flags: string[]) => runCli(['decode', '--format', 'jsonl', ...flags], input);

function session() {
  const wire = new Wire();
  return [
    ...wire.handshake(),
    wire.out(logon()),
    wire.in(logon()),
    wire.out(order(1, 1), order(2, 2, { Symbol: 'GE', Price: '9.50' }), heartbeat),
    wire.in(ack(1, 1), fill(2, 1, 40, 60)),
  ];
}

describe('decode', () => {
  it.each(protocolIds)('gives the %s vectors back from raw bytes and from hex', async (protocol) => {
    const vectors = vectorsOf(protocol);
    const expected = vectors.map(({ type, fields }) => ({ type, fields }));
    const raw = await decode(Buffer.concat(vectors.map(({ frame }) => frame)), '--protocol', protocol);
    const hex = await decode(vectors.map((vector) => vector.hex).join('\n'), '--protocol', protocol, '-');
    expect(raw.json().map(({ type, fields }) => ({ type, fields }))).toEqual(expected);
    expect([raw.status, hex.status, hex.stdout]).toEqual([0, 0, raw.stdout]);
  });

  it('reads a gzipped capture from a file, adding direction, time and connection', async () => {
    const path = `${scratchFolder()}/day.bin`;
    writeFileSync(path, gzipSync(pcapng(session())));
    const { status, json } = await decode('', path);
    expect(status).toBe(0);
    expect(
      json()
        .map(({ type, direction }) => `${direction} ${type}`)
        .join(),
    ).toBe('out A.1,in A.1,out D.1,out D.1,out 0.1,in a.1,in 2.1');
    expect(json()[0]).toMatchObject({
      time: '2026-12-21T15:04:00.004000Z',
      connection: '10.0.0.1:50000>10.0.0.2:9400',
    });
  });

  it('prints an error line for junk, an unknown type and a cut message, and goes on', async () => {
    const input = [heartbeat, Buffer.from('ffffffffff', 'hex'), heartbeat, Buffer.from('7777000800000000', 'hex')];
    const { status, json } = await decode(Buffer.concat([...input, heartbeat, order(1, 1).subarray(0, 20)]));
    expect(status).toBe(1);
    expect(json()).toMatchObject([
      { type: '0.1' },
      { offset: 8, error: expect.stringMatching(/impossible length 65535.*5 bytes skipped.*ffffffffff$/) },
      { type: '0.1' },
      { offset: 21, error: 'unknown message type 0x7777 of 8 bytes' },
      { type: '0.1' },
      { offset: 37, error: expect.stringContaining('ends 20 bytes into') },
    ]);
  });

  it('filters messages but never errors', async () => {
    const filter = 'session == DESK7 && (Symbol == "IBM" && Price > 200 || type in {2.1, 4.1})';
    const { status, json } = await decode(Buffer.concat([pcap(session()), Buffer.alloc(5)]), '--filter', filter);
    expect(status).toBe(1);
    expect(json().map(({ type, error }) => type ?? error)).toEqual([
      'D.1',
      '2.1',
      expect.stringContaining('cut short'),
    ]);
  });

  it('points at a mistake in the filter, and reads nothing', async () => {
    expect(await decode(heartbeat, '--filter', 'Price > cheap')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: 'Filter, column 9: Price is a number, and "cheap" is not\n  Price > cheap\n          ^^^^^\n',
    });
  });

  it('says so when a capture has no NYSE traffic', async () => {
    const { status, stdout, stderr } = await decode(
      pcap([new Wire({ gatewayPort: 22 }).out(Buffer.from('SSH-2.0-x\r\n'))]),
    );
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/No NYSE traffic.*\n {2}10.0.0.1:50000>10.0.0.2:22, 11 bytes/);
  });

  it('keeps text from the wire as text, in a terminal and in a spreadsheet', async () => {
    const reject = utp('8.1', { Text: '=cmd()\u001b[2J' });
    const [text, csv] = await Promise.all(
      ['text', 'csv'].map((format) => runCli(['decode', '--format', format], reject)),
    );
    expect(text.stdout).toContain('=cmd()\\x1b[2J');
    expect(csv.lines()[0]).toBe('offset,direction,type,field,value,time,connection');
    expect(csv.stdout).toContain(`0,in,8.1,Text,"'=cmd()\\x1b[2J"`);
  });

  it('prints nothing for an empty input, and names a file that is not there', async () => {
    expect(await decode('')).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(await decode('', 'absent.pcap')).toMatchObject({
      status: 2,
      stderr: 'Cannot read absent.pcap: there is no such file\n',
    });
  });
});

describe('orders of a capture', () => {
  const frames = Buffer.concat([logon(), logon(), order(1, 1), ack(1, 1), fill(2, 1, 40, 60)]);
  const partlyFilled = {
    session: 'DESK7',
    clOrdId: id(1),
    status: 'partially-filled',
    cumQty: 40,
    leavesQty: 60,
    avgPx: '214.35',
  };
  const orders = (input: string | Buffer, ...flags: string[]) =>
    runCli(['orders', '--format', 'jsonl', ...flags, '-'], input);

  it('come from a pcap', async () => {
    const { status, json } = await orders(pcap(session()));
    expect(status).toBe(0);
    expect(json()).toMatchObject([
      { ...partlyFilled, account: 'SECRET9', time: '2026-12-21T15:04:00.006000Z', environment: null },
      { symbol: 'GE', status: 'pending-new', price: '9.50' },
    ]);
  });

  it.each([
    ['raw frames', frames],
    ['a hex dump', hexForms['hexdump -C'](frames)],
  ])('come from %s, which have no time', async (_, input) => {
    expect((await orders(input)).json()).toMatchObject([{ ...partlyFilled, time: null }]);
  });

  it('include what follows a hole, which is reported', async () => {
    const wire = new Wire();
    const packets = [...wire.handshake(), wire.out(order(1, 1))];
    wire.in(ack(1, 1));
    const { status, json, stderr } = await orders(pcap([...packets, wire.in(fill(2, 1, 100, 0))]));
    expect([status, json()[0].status]).toEqual([1, 'filled']);
    expect(stderr).toContain('in, offset 0: a hole: 56 bytes missing');
  });

  it('span days, whose numbers and ids start again, unless one is chosen', async () => {
    const day = (wire: Wire, qty: number) => [
      ...[...wire.handshake(), wire.out(logon()), wire.in(logon())],
      ...[wire.out(order(1, 1, { OrderQty: qty })), wire.in(fill(1, 1, qty, 0)), ...wire.close()],
    ];
    const next = new Wire({ port: 50_001 });
    next.clock.us += 86_400e6;
    const file = pcap([...day(new Wire(), 100), ...day(next, 200)]);
    expect((await orders(file)).json().map(({ cumQty }) => cumQty)).toEqual([100, 200]);
    expect((await orders(file, '--date', '2026-12-22')).json().map(({ cumQty }) => cumQty)).toEqual([200]);
  });

  it('make a table and a spreadsheet', async () => {
    const [table, csv] = await Promise.all(
      ['table', 'csv'].map((format) => runCli(['orders', '--format', format, '-'], pcap(session()))),
    );
    expect(table.lines()[1]).toMatch(/^10:04:00.006 +DESK7 +BWA 0001\/12212026 +partially-filled +Buy +IBM +100 +40/);
    expect(csv.lines().map((line) => line.split(',')[3])).toEqual(['clOrdId', id(1), id(2)]);
  });
});
