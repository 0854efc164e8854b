/**
 * Decodes a mix of orders (D.1), acks (a.1) and both fills (2.1, X.1) to objects. The peer is `binary-parser`, with
 * a parser for each message built from the same tables; it is checked to read the same values, except that it leaves
 * prices as whole numbers. Each side's best of five rounds counts, in processor time.
 */
import { deepStrictEqual } from 'node:assert';
import { Parser } from 'binary-parser';
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { isPadding } from '#shared/protocol/fields';
import { HEADER_BYTES, type MessageSpec } from '#shared/protocol/message';
import { protocols } from '#shared/protocol/protocols';
import { ack, buy, fill, id } from '../main/rig/stock-messages';
import { cpuSeconds, figure, size } from './measure';

const protocol = protocols['utp-1.4'];
const count = size(200_000, 20_000);

function peerFor(spec: MessageSpec) {
  const parser = new Parser().seek(HEADER_BYTES);
  for (const [name, field] of Object.entries(spec.fields)) {
    if (isPadding(field)) parser.seek(field.lengthBytes);
    else if (field.kind === 'text') parser.string(name, { length: field.lengthBytes, stripNull: true });
    else parser[field.lengthBytes === 1 ? 'uint8' : `uint${8 * field.lengthBytes}be`](name);
  }
  return parser;
}

const frames = Array.from({ length: 1000 }, (_, index) => {
  const [number, price] = [index + 1, `${200 + (index % 50)}.35`];
  const filled = fill(number, 100, 400, `E${number}`, price)[1];
  return [
    buy({ ClientOrderID: id(number), OnBehalfOfCompID: 'BWD', Account: 'ACCT1', Price: price }),
    { type: 'a.1', fields: ack(number, { MEOrderID: number })[1] },
    { type: '2.1', fields: filled },
    { type: 'X.1', fields: { ...filled, Symbol: 'IBM', OrderQty: 500 } },
  ];
}).flatMap((lines) => lines.map((line) => encode(protocol, line)));

const peers = new Map(
  ['D.1', 'a.1', '2.1', 'X.1'].map((type) => protocol.byId.get(type)).map((spec) => [spec.typeCode, peerFor(spec)]),
);
const ours = (frame: Buffer) => decode(protocol, frame).fields;
const theirs = (frame: Buffer) => peers.get(frame.readUInt16BE(0)).parse(frame);

for (const frame of frames) {
  const table = protocol.byTypeCode.get(frame.readUInt16BE(0)).fields;
  const unscaled = Object.entries(ours(frame)).map(([name, value]) => [
    name,
    table[name].kind === 'price' ? Number(String(value).replace('.', '')) : value,
  ]);
  deepStrictEqual(Object.fromEntries(unscaled), theirs(frame));
}

/** The results are kept, so that the compiler cannot leave out the work of making them. */
const kept = new Array(256);
const timed = (read: (frame: Buffer) => unknown) =>
  cpuSeconds(() => {
    for (let index = 0; index < count; index++) kept[index % kept.length] = read(frames[index % frames.length]);
  });

let [ourSeconds, theirSeconds] = [Infinity, Infinity];
for (let round = 0; round < 5; round++) {
  ourSeconds = Math.min(ourSeconds, await timed(ours));
  theirSeconds = Math.min(theirSeconds, await timed(theirs));
}
figure('Buttonwood', count / ourSeconds, 'frames a second');
figure('binary-parser', count / theirSeconds, 'frames a second');
figure('Buttonwood against binary-parser', theirSeconds / ourSeconds, 'times', { atLeast: 7 });
