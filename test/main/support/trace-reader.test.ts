import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { importCapture } from '#main/capture/import-capture';
import { openJournal } from '#main/journal/sqlite-journal';
import { FollowedJournal } from '#main/support/followed-journal';
import { TraceReader } from '#main/support/trace-reader';
import { scratchFolder } from '../../support/cli';
import { ManualClock } from '../../support/manual-clock';
import { pcap, START_US, Wire } from '../capture/build-capture';
import { ack, chunksOf, hexOf, logon, order, testRequest, utp } from '../capture/messages';
import { busyCapture, busyOrderId, incidentCapture } from './incident';
import { optionsIncidentCapture } from './options-incident';

const ENDED = new Map<string, number>();

/** The manual clock stands still, so every answer is complete. */
function readerAt(path: string) {
  const reader = new TraceReader(new FollowedJournal(path), new ManualClock(), { reach: 'whole', throttles: {} });
  onTestFinished(() => reader.close());
  const list = (filter = '', routine = false) => reader.page({ filter, routine }, 0, 1000).rows;
  return { reader, list };
}

async function opened(capture: Buffer, most?: { orders: number; messages: number }) {
  const path = `${scratchFolder()}/journal.db`;
  const imported = await importCapture(chunksOf(capture, 4096), openJournal(path), new ManualClock(), {}, most);
  return { ...readerAt(path), imported };
}

describe('the message list', () => {
  it('is newest first, and has heartbeats only when asked', async () => {
    const { list } = await opened(incidentCapture());
    expect(list().slice(0, 2)).toMatchObject([
      { type: 'a.1 Order Ack', seq: 9, summary: 'After a gap: BWA 0008 is working' },
      { type: 'D.1 New Order', seq: 8 },
    ]);
    const heartbeats = (rows: { type: string }[]) => rows.filter(({ type }) => type.startsWith('0.1')).length;
    expect([list(), list('', true), list('heartbeat'), list('type == 0.1')].map(heartbeats)).toEqual([0, 2, 2, 2]);
    expect(list('!heartbeat')).toEqual(list());
  });

  it('gives no time to a message that came with none', async () => {
    const { list } = await opened(order(1, 1));
    expect([list('request'), list('time >= 10:00')].map(({ length }) => length)).toEqual([1, 0]);
  });

  it('pages to its end, and finds a message’s place', async () => {
    const { reader } = await opened(busyCapture(400));
    const query = { filter: 'type == D.1', routine: false };
    const { rows, total, throughId, searched } = reader.page(query, 390, 50);
    expect({ total, searched }).toEqual({ total: 400, searched: 1 });
    expect(rows.map(({ seq }) => seq)).toEqual([10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
    expect(reader.place({ ...query, throughId }, rows[9].id)).toBe(399);
    expect(reader.place({ ...query, throughId }, rows[9].id + 1)).toBeNull();
  });

  it('gives the same matches through its index as without it', async () => {
    const { list } = await opened(busyCapture(60));
    const term = fc.oneof(
      fc.nat(70).map((number) => `order == "${busyOrderId(number).slice(0, number % 2 ? 8 : undefined)}"`),
      fc.nat(70).map((number) => `ClientOrderID == "${busyOrderId(number)}"`),
      fc.constantFrom('Symbol == "KO"', 'Symbol in {GE, T}', 'type in {a.1, 2.1}', 'Price > 200', 'Symbol != IBM'),
    );
    fc.assert(
      fc.property(term, fc.constantFrom('&&', '||'), term, (a, joint, b) => {
        // A negation is never looked up.
        expect(list(`${a} ${joint} ${b}`)).toEqual(list(`!!(${a} ${joint} ${b})`));
      }),
      { numRuns: 40 },
    );
    expect(list('order == "BAA 0007"').map(({ type }) => type.slice(0, 3))).toEqual(['2.1', 'a.1', 'D.1']);
  });

  it('finds an option by its number, and a strategy by a leg’s symbol', async () => {
    const { list } = await opened(optionsIncidentCapture());
    const types = (filter: string) => list(filter).map(({ type }) => type.slice(0, 3));
    expect(types('order == 1')).toEqual(['2.1', 'a.1', 'D.2']);
    expect(types('Symbol == "MSFT"')).toEqual(['D.4', 'D.2']);
  });

  it('is empty until its journal is begun, and stays put while it grows', async () => {
    const path = `${scratchFolder()}/journal.db`;
    const { reader, list } = readerAt(path);
    const query = { filter: 'type == D.1', routine: false };
    expect(list()).toEqual([]);
    let early: ReturnType<TraceReader['page']> | undefined;
    async function* slowly() {
      for await (const chunk of chunksOf(busyCapture(400), 32_768)) {
        yield chunk;
        if (!early?.total) early = reader.page(query, 0, 1000);
      }
    }
    await importCapture(slowly(), openJournal(path), new ManualClock());
    const later = reader.page({ ...query, throughId: early.throughId }, 0, 1000);
    expect(early.total).toBeLessThan(400);
    expect(later).toMatchObject({ rows: early.rows, newer: 400 - early.total });
  });
});

it('a message shows its bytes and fields, and what in it breaks the specification', async () => {
  const { reader, list } = await opened(incidentCapture());
  const { hex, fields, breaches } = reader.inspect(list('Symbol == "KO"')[0].id);
  expect([hex]).toEqual(hexOf(order(4, 4, { Symbol: 'KO', Price: '61.004' })));
  expect(fields).toContainEqual(expect.objectContaining({ name: 'Price', offset: 16, meaning: '$61.004' }));
  expect(breaches).toMatchObject([{ field: 'Price' }]);
});

it('an options capture has its orders, ladders and findings', async () => {
  const { reader } = await opened(optionsIncidentCapture());
  const { orders, revision } = reader.orderChanges(0);
  const spread = orders.find(({ clOrdId }) => clOrdId === '2');
  expect(spread).toMatchObject({ status: 'filled', cumQty: 10, avgPx: '3.20' });
  expect(reader.orderChanges(revision).orders).toEqual([]);
  expect(reader.life(spread.key).rungs.map(({ row }) => row.type.slice(0, 3))).toEqual(['D.4', 'a.1', '2.3', '2.3']);
  expect(reader.inspect(spread.lastEntryId).fields).toContainEqual(
    expect.objectContaining({ name: 'SendingTime', meaning: '15:04:00.250 UTC' }),
  );
  expect(reader.findings(ENDED).map(({ summary }) => summary)).toEqual([
    'Order 1 is overfilled: 12 traded of 10',
    '1 order never acknowledged',
  ]);
  const [{ loggedOn, log }] = reader.lineReports(undefined, ENDED);
  expect([loggedOn, log[0].summary]).toEqual([false, 'The gateway closed the connection']);
});

it('on a running line, a request and a test request become findings only as time passes', async () => {
  const wire = new Wire();
  const opening = [...wire.handshake(), wire.out(logon()), wire.in(logon())];
  const { reader } = await opened(pcap([...opening, wire.out(order(1, 1), testRequest)]));
  const kindsAfter = (seconds: number) =>
    reader.findings(new Map([['', START_US + seconds * 1e6]])).map(({ kind }) => kind);
  expect([1, 3, 11].map(kindsAfter)).toEqual([[], ['unanswered'], ['unanswered', 'unanswered-test-request']]);
});

it('the last request of a capture is not called unanswered while more is arriving', async () => {
  const wire = new Wire();
  const { reader } = await opened(
    pcap([...wire.handshake(), wire.out(logon()), wire.in(logon()), wire.out(order(1, 1))]),
  );
  expect([true, false].map((arriving) => reader.findings(ENDED, arriving).length)).toEqual([0, 1]);
});

it('a line’s report has its numbers, rates, latencies and rejects', async () => {
  const wire = new Wire();
  const packets = [...wire.handshake(), wire.out(logon()), wire.in(logon())];
  // One order a second, of which the first is answered in 1 ms and the last in 100.
  for (let number = 1; number <= 100; number++) {
    wire.clock.us = START_US + number * 1e6;
    packets.push(wire.out(order(number, number)));
    wire.clock.us += (number - 1) * 1000;
    packets.push(wire.in(ack(number, number)));
  }
  const { reader } = await opened(pcap(packets));
  const line = { login: 'DESK7', address: '10.0.0.2:9400', loggedOn: true, lastOutSeq: 100, lastInSeq: 100 };
  expect(reader.lineReports(undefined, ENDED)).toMatchObject([{ ...line, medianUs: 50_000, p99Us: 99_000 }]);
  expect(reader.lineReports(3, ENDED)[0].series).toMatchObject({
    outPerSecond: [1, 1, 1],
    medianUs: [98_000, 99_000, 100_000],
  });
  const [{ rejects }] = (await opened(incidentCapture())).reader.lineReports(undefined, ENDED);
  expect(rejects).toMatchObject([{ reason: expect.stringContaining('4012'), count: 1 }]);
});

it('a reject that is replayed counts once', async () => {
  const first = new Wire();
  const reject = utp('8.1', { MsgSeqNum: 1, RejectMsgType: '1', Text: 'No' });
  const packets = [first, new Wire({ port: 50_001, clock: first.clock })].flatMap((wire) => [
    ...[...wire.handshake(), wire.out(logon()), wire.in(logon(), reject), ...wire.close()],
  ]);
  const { reader } = await opened(pcap(packets));
  expect(reader.lineReports(undefined, ENDED)).toMatchObject([{ rejects: [{ count: 1 }] }]);
});

it('a request sent before the logon’s reply is still the last one out', async () => {
  const wire = new Wire();
  const { reader } = await opened(pcap([...wire.handshake(), wire.out(logon(), order(1, 1)), wire.in(logon())]));
  expect(reader.lineReports(undefined, ENDED)).toMatchObject([{ lastOutSeq: 1 }]);
});

it.each([
  { orders: 100, messages: 10_000 },
  { orders: 10_000, messages: 300 },
])('an import stops past %o, keeps what it has, and says so', async (most) => {
  const { imported, reader } = await opened(busyCapture(400), most);
  expect(imported.troubles).toEqual([expect.stringContaining('stopped at the app’s limit')]);
  expect(reader.orderChanges(0).orders.length).toSatisfy((count) => count >= 100 && count < 120);
});
