import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hexBytes } from '#main/input/hex-text';
import { protocolIds } from '#shared/protocol/protocol';
import { links, pcap, Wire } from '../capture/build-capture';
import { ack, chunksOf, heartbeat, hexOf, logon, order, read, vectorsOf } from '../capture/messages';
import { hexForms } from './hex-forms';

async function bytesOf(text: string, chunkBytes?: number) {
  const parts: Buffer[] = [];
  const errors: string[] = [];
  for await (const part of hexBytes(chunksOf(Buffer.from(text), chunkBytes), (reason) => errors.push(reason)))
    parts.push(part);
  return { hex: Buffer.concat(parts).toString('hex'), errors };
}

describe.each(Object.entries(hexForms))('hex as %s', (_, form) => {
  it.each(protocolIds)('gives every %s vector', async (protocol) => {
    const frames = vectorsOf(protocol).map(({ frame }) => frame);
    const { hex, errors } = await read(form(Buffer.concat(frames)), { chunkBytes: 1000 });
    expect({ hex, errors }).toEqual({ hex: hexOf(...frames), errors: [] });
  });

  it('gives any bytes back, even repeated rows and those whose text column looks like hex', async () => {
    const runs = fc.array(
      fc.oneof(fc.constant(Buffer.alloc(48)), fc.constant(Buffer.from('ab cd 12 ')), fc.uint8Array()),
    );
    await fc.assert(
      fc.asyncProperty(runs, async (parts) => {
        const bytes = Buffer.concat([heartbeat, ...parts]);
        expect(await bytesOf(form(bytes), 50)).toEqual({ hex: bytes.toString('hex'), errors: [] });
      }),
      { numRuns: 60 },
    );
  });

  it('gives back a run of zeros of any length, whose offsets could be octal or hex', async () => {
    for (let length = 0; length < 300; length++) {
      const bytes = Buffer.concat([heartbeat, Buffer.alloc(length)]);
      expect(await bytesOf(form(bytes))).toEqual({ hex: bytes.toString('hex'), errors: [] });
    }
  });
});

it.each(['plain', 'one 0x', 'colons', '0x each', 'escaped'])(
  'reads one line of %s longer than any buffer',
  async (name) => {
    const bytes = Buffer.concat(Array(1500).fill(order(1, 1)));
    expect(await bytesOf(hexForms[name](bytes), 9973)).toEqual({ hex: bytes.toString('hex'), errors: [] });
  },
);

it.each([
  ['UTF-8 with a mark', (text: string) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 from Windows', (text: string) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16 with no mark', (text: string) => Buffer.from(text, 'utf16le').swap16()],
  ['old Mac line ends', (text: string) => Buffer.from(text.replaceAll('\n', '\r'))],
  [
    'blank lines, a comment and a title',
    (text: string) => Buffer.from(`\n\r\r\n# from Sam\nFrame (84 bytes):\n${text}\n\n`),
  ],
  ['gzip', (text: string) => gzipSync(text)],
])('reads a dump saved as %s', async (_, save) => {
  const { hex, errors } = await read(save(hexForms.xxd(order(1, 1))), { chunkBytes: 3 });
  expect({ hex, errors }).toEqual({ hex: hexOf(order(1, 1)), errors: [] });
});

it('reads both directions of Wireshark’s view of a stream', async () => {
  const text = [
    '00000000  00 01 00 08 00 00 00 01                            ........ ',
    '    00000000  00 11 00 08 00 00 00 02                            ........ ',
    '00000008  00 01 00 08 00 00 00 03                            ........ ',
  ].join('\n');
  expect(await bytesOf(text)).toEqual({ hex: '000100080000000100110008000000020001000800000003', errors: [] });
});

it('keeps a message whole where the other direction of a stream comes in the middle of it', async () => {
  const [first, ...rest] = hexForms['Wireshark’s stream'](order(1, 1)).split('\n');
  const rule = '='.repeat(67);
  const title = ['Follow: tcp,hex', 'Filter: tcp.stream eq 0', 'Node 0: 10.0.0.1:50000', 'Node 1: 10.0.0.2:9400'];
  const reply = hexForms['Wireshark’s stream'](ack(1, 1)).replace(/^(?=.)/gm, '\t');
  for (const chunkBytes of [7, 1000]) {
    const { hex, errors } = await read(['', rule, ...title, first, reply, ...rest, rule].join('\n'), { chunkBytes });
    expect({ hex, errors }).toEqual({ hex: hexOf(ack(1, 1), order(1, 1)), errors: [] });
  }
});

it('passes over the second copy that tshark prints of a message in several packets', async () => {
  const wire = new Wire();
  const dump = (bytes: Buffer) => hexForms.Wireshark(links.ethernet.wrap(wire.out(bytes).ip));
  const text = [
    dump(order(1, 1).subarray(0, 30)),
    `Frame (112 bytes):\n${dump(order(1, 1).subarray(30))}Reassembled TCP (84 bytes):\n${hexForms.Wireshark(order(1, 1))}`,
    dump(order(2, 2)),
  ].join('\n');
  const { hex, errors } = await read(text);
  expect({ hex, errors }).toEqual({ hex: hexOf(order(1, 1), order(2, 2)), errors: [] });
});

it.each(['ethernet', 'vlan', 'linux cooked', 'linux cooked 2', 'loopback', 'raw'] as const)(
  'reads dumps of whole %s packets',
  async (link) => {
    const wire = new Wire();
    const packets = [...wire.handshake(), wire.out(order(1, 1)), wire.in(ack(1, 1)), ...wire.close()];
    const { frames, errors } = await read(packets.map(({ ip }) => hexForms.Wireshark(links[link].wrap(ip))).join('\n'));
    expect(errors).toEqual([]);
    expect(frames).toMatchObject([
      { frame: order(1, 1), direction: 'out' },
      { frame: ack(1, 1), direction: 'in' },
    ]);
  },
);

it('reads a dump of a whole capture file', async () => {
  const wire = new Wire();
  expect((await read(hexForms.xxd(pcap([...wire.handshake(), wire.out(logon())])))).hex).toEqual(hexOf(logon()));
});

it('names a bad line in its place, and reads on', async () => {
  const beat = heartbeat.toString('hex');
  const { items } = await read([beat, '00zz', 'what?', beat, '000', beat].join('\r\n'));
  expect(items.map((item) => (item.kind === 'damage' ? `${item.offset} ${item.reason}` : item.kind))).toEqual([
    'frame',
    '8 line 2: "z" is not a hex digit; skipped as far as line 3',
    'frame',
    '16 line 5: an odd number of hex digits',
    'frame',
  ]);
});

it('notices a row missing from a dump, and a star that stands for too much', async () => {
  const rows = hexForms.xxd(order(1, 1)).split('\n');
  expect((await bytesOf([rows[0], rows[2]].join('\n'))).errors).toEqual([
    'line 2: the offset 00000020 does not follow from the rows above, which end at 10',
  ]);
  expect((await bytesOf(`${rows[0]}\n*\nfffffff0: 0000  ..`)).errors).toEqual([
    expect.stringContaining('does not follow'),
  ]);
});
