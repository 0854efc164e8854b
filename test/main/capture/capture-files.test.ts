import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTraffic } from '#main/capture/read-traffic';
import { int, links, pcap, pcapng, START_US, Wire } from './build-capture';
import { ack, chunksOf, hexOf, logon, order, read } from './messages';

const frames = [logon(), logon(), order(1, 1), ack(1, 1)];

function session(ipv6 = false) {
  const wire = new Wire({ ipv6 });
  return [...wire.handshake(), ...frames.map((frame, index) => (index % 2 ? wire.in(frame) : wire.out(frame)))];
}

describe.each([
  ['pcap', pcap],
  ['pcapng', pcapng],
])('%s', (_, file) => {
  const forms = (['le', 'be'] as const).flatMap((order) =>
    [false, true].map((nanoseconds) => ({ order, nanoseconds })),
  );

  it.each(forms)('gives each message its direction and time in %o', async (form) => {
    const { frames: seen, errors } = await read(file(session(), form));
    expect(errors).toEqual([]);
    expect(seen.map(({ frame, direction, timeUs }) => [frame, direction, timeUs])).toEqual(
      frames.map((frame, index) => [frame, index % 2 ? 'in' : 'out', START_US + 4000 + index * 1000]),
    );
  });

  it.each(Object.keys(links) as (keyof typeof links)[])('reads IPv4 and IPv6 over %s', async (link) => {
    const [four, six] = [await read(file(session(), { link })), await read(file(session(true), { link }))];
    expect([four.hex, six.hex]).toEqual([hexOf(...frames), hexOf(...frames)]);
    expect(four.frames[0].connection?.name).toBe('10.0.0.1:50000>10.0.0.2:9400');
    expect(six.frames[0].connection?.name).toBe('[2001:db8::1]:50000>[2001:db8::2]:9400');
  });

  it('reads the same a byte at a time, and gzipped', async () => {
    const { items } = await read(file(session()));
    expect((await read(file(session()), { chunkBytes: 1 })).items).toEqual(items);
    expect((await read(gzipSync(file(session())), { chunkBytes: 7 })).items).toEqual(items);
  });

  it('yields all before a cut, and says where it stopped', async () => {
    const whole = file(session());
    const lastRecordAt = file(session().slice(0, -1)).length;
    for (let length = lastRecordAt + 1; length < whole.length - 8; length += 3) {
      const { hex, errors } = await read(whole.subarray(0, length));
      expect(hex).toEqual(hexOf(...frames.slice(0, 3)));
      expect(errors.at(-1)).toMatchObject({
        offset: lastRecordAt,
        reason: expect.stringMatching(/cut short.*6 packets/),
      });
    }
  });

  it('never throws, whichever bytes are damaged', async () => {
    const whole = file(session());
    const damage = fc.array(fc.tuple(fc.integer({ min: 4, max: whole.length - 1 }), fc.nat(255)), { maxLength: 12 });
    await fc.assert(
      fc.asyncProperty(damage, async (changes) => {
        const damaged = Buffer.from(whole);
        for (const [at, value] of changes) damaged[at] = value;
        expect((await read(damaged)).items.length).toBeGreaterThan(0);
      }),
      { numRuns: 400 },
    );
  });
});

it('reads on into a second pcapng section of the other byte order', async () => {
  const packets = session();
  const file = Buffer.concat([pcapng(packets.slice(0, 5)), pcapng(packets.slice(5), { order: 'be', link: 'raw' })]);
  expect((await read(file)).hex).toEqual(hexOf(...frames));
});

it.each([
  [
    pcap,
    Buffer.concat([Buffer.alloc(8), int(4, 2 ** 31, 'le'), int(4, 60, 'le')]),
    /2,147,483,648 bytes.*limit is 1,048,576/,
  ],
  [pcapng, Buffer.concat([int(4, 6, 'le'), int(4, 2 ** 31, 'le'), Buffer.alloc(8)]), /limit is 16,777,216/],
  [pcapng, Buffer.concat([int(4, 6, 'le'), int(4, 0), Buffer.alloc(8)]), /impossible length 0/],
])('stops at a record of impossible length, keeping what came before (%#)', async (file, record, reason) => {
  const { hex, errors } = await read(Buffer.concat([file(session()), record, Buffer.alloc(200_000)]));
  expect(hex).toEqual(hexOf(...frames));
  expect(errors).toEqual([{ kind: 'damage', offset: file(session()).length, reason: expect.stringMatching(reason) }]);
});

it('keeps what a gzip file held before it was cut short', async () => {
  const wire = new Wire();
  const orders = Array.from({ length: 400 }, (_, index) => order(index + 1, index + 1));
  const zipped = gzipSync(pcap([...wire.handshake(), ...orders.map((frame) => wire.out(frame))]));
  const { hex, errors } = await read(zipped.subarray(0, zipped.length - 40));
  expect(hex.length).toBeGreaterThan(380);
  expect(hex).toEqual(hexOf(...orders.slice(0, hex.length)));
  expect(errors.at(-1)?.reason).toMatch(/gzip data is damaged or cut short/);
});

it.each([
  ['PK\x03\x04\x14\0\0\0', 'a zip archive. Unpack it'],
  ['BZh91AY&SY', 'bzip2. Unpack it'],
  ['snoop\0\0\0', 'a snoop capture. Convert it'],
])('refuses a file that begins %j, and says what to do', async (start, words) => {
  await expect(read(start)).rejects.toThrow(words);
});

it('names a link type that it cannot read', async () => {
  const file = pcap(session());
  file.writeUInt32LE(105, 20);
  expect((await read(file)).errors).toMatchObject([{ reason: expect.stringContaining('link type 105') }]);
});

it('lists the connections of a capture with no NYSE traffic', async () => {
  const web = new Wire({ gatewayPort: 80 });
  const { items } = await read(pcap([...web.handshake(), web.out(Buffer.from('GET / HTTP/1.1\r\n\r\n'))]));
  const connections = [{ name: '10.0.0.1:50000>10.0.0.2:80', payloadBytes: 18 }];
  expect(items).toEqual([{ kind: 'no-traffic', packets: 4, connectionCount: 1, connections }]);
});

it('reports progress, and stops reading when cancelled', async () => {
  const file = pcap(session());
  const controller = new AbortController();
  const told: number[] = [];
  const progress = (readBytes: number) => told.push(readBytes) === 3 && controller.abort();
  const input = chunksOf(file, 100);
  const reading = readTraffic(input, { signal: controller.signal, progress });
  await expect(reading.next()).rejects.toMatchObject({ name: 'AbortError' });
  expect(told).toEqual([100, 200, 300]);
  expect(input.destroyed).toBe(true);
});
