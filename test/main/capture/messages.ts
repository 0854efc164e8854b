import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { type ReadOptions, readTraffic } from '#main/capture/read-traffic';
import type { Traffic } from '#main/capture/traffic';
import { encode } from '#main/codec/encode';
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';

export function vectorsOf(protocol: ProtocolId) {
  const lines = readFileSync(`test/fixtures/vectors/${protocol}.jsonl`, 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line)).map((each) => ({ ...each, frame: Buffer.from(each.hex, 'hex') }));
}

export const utp = (type: string, fields: Record<string, unknown> = {}) =>
  encode(protocols['utp-1.4'], { type, fields });
export const id = (number: number) => `BWA ${String(number).padStart(4, '0')}/12212026`;

export const heartbeat = utp('0.1');
export const testRequest = utp('1.1');
export const logon = (lastReceived = 0, login = 'DESK7') =>
  utp('A.1', { SenderCompID: login, LastMsgSeqNumReceived: lastReceived, CancelOnDisconnect: '0' });

const terms = { OrderQty: 100, Price: '214.35', Symbol: 'IBM', Side: '1', OrderType: '2', TimeInForce: '0' };
const sender = { OrderCapacity: 'A', OnBehalfOfCompID: 'ABC', Account: 'SECRET9' };
const about = (seq: number, number: number) => ({ MsgSeqNum: seq, DeliverToCompID: 'ABC', MEOrderID: 500 + number });

export const order = (seq: number, number: number, fields = {}) =>
  utp('D.1', { ...terms, ...sender, MsgSeqNum: seq, ClientOrderID: id(number), ...fields });
export const replace = (seq: number, number: number, original: number, fields = {}) =>
  utp('G.1', {
    ...terms,
    ...sender,
    MsgSeqNum: seq,
    ClientOrderID: id(number),
    OrigClientOrderID: id(original),
    ...fields,
  });
export const ack = (seq: number, number: number) =>
  utp('a.1', { ...about(seq, number), ClientOrderID: id(number), Account: 'SECRET9', AckMsgType: '1' });
export const replaced = (seq: number, number: number) =>
  utp('5.1', { ...about(seq, number), ClientOrderID: id(number) });
export const fill = (seq: number, number: number, qty: number, leavesQty: number, price = '214.35') =>
  utp('2.1', {
    ...about(seq, number),
    ClientOrderID: id(number),
    ExecID: `E${seq}`,
    Side: '1',
    LastShares: qty,
    LeavesQty: leavesQty,
    LastPrice: price,
  });

export function chunksOf(bytes: Buffer, size = 65_536) {
  return Readable.from(
    Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
      Buffer.from(bytes.subarray(index * size, (index + 1) * size)),
    ),
  );
}

export async function read(input: Buffer | string, options: ReadOptions & { chunkBytes?: number } = {}) {
  const items: Traffic[] = [];
  for await (const batch of readTraffic(chunksOf(Buffer.from(input), options.chunkBytes), options))
    items.push(...batch);
  const frames = items.filter((item) => item.kind === 'frame');
  return {
    items,
    frames,
    hex: frames.map(({ frame }) => frame.toString('hex')),
    errors: items.flatMap((item) => (item.kind === 'fault' || item.kind === 'damage' ? [item] : [])),
  };
}

export const hexOf = (...frames: Buffer[]) => frames.map((frame) => frame.toString('hex'));
