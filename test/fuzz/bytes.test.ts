import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { messageRow } from '#main/api/message-rows';
import { fillRows, orderRow } from '#main/api/order-rows';
import { decode } from '#main/codec/decode';
import { dissect } from '#main/codec/dissect';
import { Framer } from '#main/codec/framer';
import { Books } from '#main/ledger/books';
import { Ledger } from '#main/ledger/ledger';
import { Exposures } from '#main/positions/exposures';
import { protocolIds } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { pcap, pcapng, Wire } from '../main/capture/build-capture';
import { ack, fill, logon, order, read, utp, vectorsOf } from '../main/capture/messages';
import { hexForms } from '../main/input/hex-forms';
import { readyDesk } from '../main/rig/desk-rig';
import { ManualClock } from '../support/manual-clock';
import { damagedBytes, damagedText, expectClear, runs, valueOrRefusal } from './damage';

describe.each(protocolIds)('%s', (id) => {
  const protocol = protocols[id];
  const frames: Buffer[] = vectorsOf(id).map(({ frame }) => frame);
  const specOf = (frame: Buffer) => protocol.byTypeCode.get(frame.readUInt16BE(0));
  const wholeFrames = (bytes: Buffer) => new Framer(protocol).push(bytes).flatMap((cut) => cut.frame ?? []);

  test('a damaged stream is cut the same however it arrives, and each frame decodes', () => {
    const stream = fc.array(damagedBytes(frames), { maxLength: 4 }).map((pieces) => Buffer.concat(pieces));
    const property = fc.property(stream, fc.nat(400), (bytes, splitAt) => {
      const framer = new Framer(protocol);
      const cuts = [bytes.subarray(0, splitAt), bytes.subarray(splitAt)].flatMap((chunk) => framer.push(chunk));
      const places = (found) => found.map(({ kind, offset }) => `${kind} ${offset}`);
      expect(places(cuts)).toEqual(places(new Framer(protocol).push(bytes)));
      for (const cut of cuts) {
        if (cut.kind === 'fault') expectClear(cut.reason);
        else {
          expect(decode(protocol, cut.frame)?.type).toBe(specOf(cut.frame)?.id);
          expect(dissect(protocol, cut.frame).reduce((sum, field) => sum + field.lengthBytes, 0)).toBe(
            cut.frame.length,
          );
        }
      }
    });
    fc.assert(property, runs(300));
  });

  test('any frames, in any order, make rows and positions that can be shown and saved', () => {
    const property = fc.property(fc.array(damagedBytes(frames, true), { minLength: 15, maxLength: 25 }), (pieces) => {
      const books = new Books();
      const ledger = books.add(new Ledger({ id: 1, environment: 'uat', protocol: id, login: 'A', name: 'A' }));
      for (const [index, whole] of pieces.flatMap(wholeFrames).entries()) {
        // Unnumbered, so that none is dropped as a repeat.
        const frame = Buffer.from(whole).fill(0, 4, 8);
        const body = specOf(frame)?.from === 'client' ? { kind: 'out', frame, requestId: null } : { kind: 'in', frame };
        const entry = { id: index + 1, sourceId: 1, timeUs: index, day: '', body };
        expect(messageRow(ledger, { ...entry, ...ledger.apply(entry) }).summary).not.toMatch(/undefined|NaN/);
      }
      const shown = (each: Books) => [each.holdings().map(orderRow), each.holdings().flatMap(fillRows)];
      const positions = new Exposures(books, new ManualClock()).of('uat').positions();
      expect(positions.filter(({ netQty }) => !Number.isInteger(netQty))).toEqual([]);
      const restored = new Books();
      restored.add(new Ledger(ledger.source, ledger.snapshot(0)));
      expect(shown(restored)).toEqual(shown(books));
    });
    fc.assert(property, runs(60));
  });

  test('a damaged request is sent or clearly refused', async () => {
    const rig = await readyDesk({ protocol: id });
    const requests = frames.filter((frame) => specOf(frame).from === 'client');
    const property = fc.property(damagedBytes(requests, true), (bytes) => {
      for (const line of wholeFrames(bytes).flatMap((frame) => decode(protocol, frame) ?? [])) {
        const { problems, requestId, withdrew } = rig.desk.submit(rig.session, line);
        expect(problems.length > 0 || requestId !== undefined || withdrew).toBe(true);
        for (const { message } of problems) expectClear(message);
        rig.session.sender.pump();
      }
    });
    fc.assert(property, runs(300));
  });
});

test('an unsolicited ack with a null exchange id reads as 0', () => {
  const ledger = new Ledger({ id: 1, environment: 'uat', protocol: 'utp-1.4', login: 'A', name: 'A' });
  const entry = { id: 1, timeUs: 0, body: { kind: 'in', frame: utp('a.1', { ClientOrderID: 'X', AckMsgType: '5' }) } };
  expect(messageRow(ledger, { ...entry, ...ledger.apply(entry) }).summary).toMatch(/has the new exchange id 0$/);
});

async function expectRead(input: Buffer | string, chunkBytes: number) {
  const found = await valueOrRefusal(() => read(input, { chunkBytes }));
  for (const { reason } of found?.errors ?? []) expectClear(reason);
  for (const { frame } of found?.frames ?? []) expect(frame.readUInt16BE(2)).toBe(frame.length);
}

const chunkBytes = fc.constantFrom(61, 65_536);

test('a damaged capture gives whole frames and clear faults', async () => {
  const captures = [false, true].flatMap((ipv6) => {
    const wire = new Wire({ ipv6 });
    const packets = [...wire.handshake(), wire.out(logon()), wire.in(logon()), wire.out(order(1, 1))];
    packets.push(wire.in(ack(1, 1), fill(2, 1, 100, 0)), ...wire.close());
    return [
      pcap(packets),
      pcapng(packets),
      pcapng(packets, { order: 'be', nanoseconds: true }),
      gzipSync(pcap(packets)),
    ];
  });
  await fc.assert(fc.asyncProperty(damagedBytes(captures), chunkBytes, expectRead), runs(600));
});

test('damaged hex gives whole frames and clear faults', async () => {
  const texts = Object.values(hexForms).map((write) => write(Buffer.concat([logon(), order(1, 1), ack(1, 1)])));
  await fc.assert(fc.asyncProperty(damagedText(texts), chunkBytes, expectRead), runs(600));
});
