import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode } from '#main/codec/decode';
import { dissect } from '#main/codec/dissect';
import { encode } from '#main/codec/encode';
import { Framer } from '#main/codec/framer';
import { protocols } from '#shared/protocol/protocols';

const { 'utp-1.4': utp, ugw } = protocols;

function cutsOf(protocol, chunks: Buffer[]) {
  const framer = new Framer(protocol);
  return chunks.flatMap((chunk) => framer.push(chunk));
}

describe.each(Object.values(protocols))('a $id stream', (protocol) => {
  const lines = readFileSync(`test/fixtures/vectors/${protocol.id}.jsonl`, 'utf8').trim().split('\n');
  const frames = lines.map((line) => Buffer.from(JSON.parse(line).hex, 'hex'));
  const stream = Buffer.concat(frames);
  const isWhole = (cuts) =>
    cuts.length === frames.length && cuts.every(({ frame }, index) => frames[index].equals(frame));

  test('gives the same frames joined, a byte at a time, and split at every byte', () => {
    expect(isWhole(cutsOf(protocol, [stream]))).toBe(true);
    expect(
      isWhole(
        cutsOf(
          protocol,
          Array.from(stream, (byte) => Buffer.of(byte)),
        ),
      ),
    ).toBe(true);
    const spoiling = [...stream.keys()].filter(
      (at) => !isWhole(cutsOf(protocol, [stream.subarray(0, at), stream.subarray(at)])),
    );
    expect(spoiling).toEqual([]);
  });

  test('with any bytes changed is cut into frames whose every byte the inspector accounts for', () => {
    const changes = fc.array(fc.tuple(fc.nat(stream.length - 1), fc.nat(255)), { minLength: 50, maxLength: 200 });
    fc.assert(
      fc.property(changes, (edits) => {
        const spoiled = Buffer.from(stream);
        for (const [at, byte] of edits) spoiled[at] = byte;
        for (const { frame } of cutsOf(protocol, [spoiled]).filter(({ kind }) => kind === 'frame')) {
          expect(dissect(protocol, frame).reduce((sum, field) => sum + field.lengthBytes, 0)).toBe(frame.length);
        }
      }),
      { numRuns: 25 },
    );
  });
});

test('a UGW frame is cut by its length, though its fields hold line feeds', () => {
  const frame = encode(ugw, { type: '5.1', fields: { ClOrdID: 0x0a0a0a0a, OrderID: '18446744073709551615' } });
  const [cut, ...rest] = cutsOf(ugw, [frame]);
  expect(rest).toEqual([]);
  expect(decode(ugw, cut.frame).fields).toMatchObject({ ClOrdID: 0x0a0a0a0a, OrderID: '18446744073709551615' });
});

test('a missing terminator is a fault with its offset and bytes', () => {
  const cuts = cutsOf(ugw, [Buffer.from('3001000c000000000000000a3001000c0000000000000000', 'hex')]);
  expect(cuts[1]).toMatchObject({ kind: 'fault', offset: 12, reason: expect.stringContaining('terminator') });
  expect(cuts[1].bytes.toString('hex')).toBe('3001000c0000000000000000');
});

test('every cent from 0.01 to 1,000.00 survives the trip', () => {
  const wrong = [];
  for (let cents = 1; cents <= 100_000; cents++) {
    const price = `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, '0')}`;
    const frame = encode(utp, { type: 'D.1', fields: { Price: price } });
    const [whole, fraction = ''] = decode(utp, frame).fields.Price.split('.');
    const centsOnWire = frame.readUInt32BE(16) * 10 ** (2 - (frame[20] - 0x30));
    if (centsOnWire !== cents || `${whole}.${fraction.padEnd(2, '0')}` !== price) wrong.push(price);
  }
  expect(wrong).toEqual([]);
});

test.each([
  [{ Price: 214.35 }, /^Price: .*in quotes/],
  [{ Price: '1.00001' }, /^Price: .*more than 4 decimals/],
  [{ Price: '214.35', PriceScale: '1' }, /^Price: .*more than 1 decimals/],
  [{ Price: '999999.9999' }, /^Price: .*does not fit/],
  [{ Price: '-1' }, /^Price: .*does not fit/],
  [{ OrderQty: 2 ** 32 }, /^OrderQty: .*outside 0 to 4294967295/],
  [{ OrderQty: 1.5 }, /^OrderQty: .*not a whole number/],
  [{ Account: 'Zoë' }, /^Account: "ë" is not an ASCII/],
  [{ Account: 'ELEVENCHARS' }, /^Account: 11 characters do not fit/],
  [{ orderqty: 1 }, /^orderqty: .*write OrderQty/],
  [{ Filler: '' }, /^Filler: D.1 has no such field/],
])('%o is refused with the name of its field', (fields, message) => {
  expect(() => encode(utp, { type: 'D.1', fields })).toThrow(message);
});
