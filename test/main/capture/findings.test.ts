import { describe, expect, it } from 'vitest';
import { orderRow } from '#main/api/order-rows';
import { Examiner } from '#main/capture/findings/examiner';
import { importCapture } from '#main/capture/import-capture';
import { MemoryScribe } from '#main/capture/memory-scribe';
import { Observer } from '#main/capture/observer';
import { encode } from '#main/codec/encode';
import { openJournal, readJournal } from '#main/journal/sqlite-journal';
import { Books } from '#main/ledger/books';
import { MOST_FINDINGS } from '#shared/findings';
import { protocols } from '#shared/protocol/protocols';
import { scratchFolder } from '../../support/cli';
import { ManualClock } from '../../support/manual-clock';
import { type Packet, pcap, START_US, Wire } from './build-capture';
import {
  ack,
  chunksOf,
  fill,
  heartbeat,
  id,
  logon,
  order,
  read,
  replace,
  replaced,
  testRequest,
  utp,
} from './messages';

async function examined(packets: Packet[]) {
  const examiner = new Examiner();
  const scribe = new MemoryScribe((ledger, entry) => examiner.examine(ledger, entry));
  const observer = new Observer(scribe);
  for (const item of (await read(pcap(packets))).items) observer.observe(item);
  const findings = examiner.findings();
  return {
    examiner,
    findings,
    said: findings.map(({ kind, summary, messages }) => [
      kind,
      summary,
      messages.map(({ type, seq }) => `${type}#${seq}`).join(' '),
    ]),
    orders: scribe.books.holdings().map(orderRow),
  };
}

function loggedOn(wire: Wire, { from = 0, gatewayHas = 0, login = 'DESK7' } = {}) {
  return [...wire.handshake(), wire.out(logon(from, login)), wire.in(logon(gatewayHas, login))];
}

/** One connection that has logged on, and then whatever the script sends. */
function session(script: (wire: Wire) => Packet[]) {
  const wire = new Wire();
  return examined([...loggedOn(wire), ...script(wire)]);
}

function later(wire: Wire, seconds: number) {
  wire.clock.us += seconds * 1e6;
  return wire;
}

describe('findings', () => {
  it('are none in a clean session', async () => {
    const { said, orders } = await session((wire) => [
      wire.out(order(1, 1)),
      wire.in(ack(1, 1), testRequest),
      wire.out(heartbeat, replace(2, 2, 1, { OrderQty: 200 })),
      wire.in(replaced(2, 2), fill(3, 2, 150, 50)),
    ]);
    expect(said).toEqual([]);
    expect(orders).toMatchObject([
      {
        session: 'DESK7',
        firstClOrdId: id(1),
        clOrdId: id(2),
        status: 'partially-filled',
        cumQty: 150,
        unconfirmed: false,
      },
    ]);
  });

  it('name a gap and the orders that were never acknowledged, and still apply what follows the gap', async () => {
    const { said, orders } = await session((wire) => [
      wire.out(...[1, 2, 3, 4, 5].map((number) => order(number, number))),
      wire.in(ack(1, 1), ack(5, 5)),
    ]);
    expect(said).toEqual([
      ['unanswered', '3 orders never acknowledged', 'D.1#2 D.1#3 D.1#4'],
      ['sequence-gap', 'Sequence gap from the gateway: 2 to 4 are missing', 'a.1#1 a.1#5'],
    ]);
    expect(orders.map(({ status }) => status)).toEqual([
      'working',
      'pending-new',
      'pending-new',
      'pending-new',
      'working',
    ]);
  });

  it('name a gap in the client’s numbers', async () => {
    const { said } = await session((wire) => [wire.out(order(1, 1), order(3, 2)), wire.in(ack(1, 1), ack(2, 2))]);
    expect(said).toEqual([['sequence-gap', 'Sequence gap from the client: 2 is missing', 'D.1#1 D.1#3']]);
  });

  it('name duplicates, which fill nothing twice', async () => {
    const replies = [ack(1, 1), fill(2, 1, 60, 40)];
    const { said, orders } = await session((wire) => [wire.out(order(1, 1)), wire.in(...replies), wire.in(...replies)]);
    expect(said).toEqual([['duplicate', expect.stringContaining('gateway sent 2 messages'), 'a.1#1 2.1#2']]);
    expect(orders[0].cumQty).toBe(60);
  });

  it('name a reused id', async () => {
    const { said } = await session((wire) => [
      wire.out(order(1, 1)),
      wire.in(ack(1, 1)),
      wire.out(order(2, 1)),
      wire.in(ack(2, 1)),
    ]);
    expect(said).toEqual([['reused-id', `Order id ${id(1)} is reused: 2 requests carry it`, 'D.1#1 D.1#2']]);
  });

  it('name an overfill', async () => {
    const { said } = await session((wire) => [wire.out(order(1, 1)), wire.in(fill(1, 1, 100, 0), fill(2, 1, 30, 0))]);
    expect(said).toEqual([['overfill', `Order ${id(1)} is overfilled: 130 traded of 100`, 'D.1#1 2.1#2']]);
  });

  it.each([
    ['the line is dropped', (wire: Wire) => wire.close('gateway'), 1],
    ['the answer is late', (wire: Wire) => [later(wire, 11).out(heartbeat)], 1],
    ['the silence goes on', (wire: Wire) => [later(wire, 11).in(heartbeat)], 1],
    [
      'other messages come, and no heartbeat',
      (wire: Wire) => [wire.out(order(1, 1)), wire.in(ack(1, 1)), ...wire.close()],
      1,
    ],
    ['the answer is prompt', (wire: Wire) => [wire.out(heartbeat), ...wire.close()], 0],
    ['the capture ends at once', () => [], 0],
  ])('judge a test request when %s', async (_, then, count) => {
    const { said } = await session((wire) => [wire.in(testRequest), ...then(wire)]);
    expect(said).toEqual(
      Array(count).fill(['unanswered-test-request', '1 test request from the gateway went unanswered', '1.1#0']),
    );
  });

  it.each([
    [1000, []],
    [
      1002,
      [
        [
          'throttle',
          'Burst over the throttle: 1,002 requests in one second, where 1,000 are allowed',
          'D.1#1001 D.1#1002',
        ],
      ],
    ],
  ])('judge %i requests across the turn of a second', async (count, expected) => {
    const orders = Array.from({ length: count }, (_, index) => order(index + 1, index + 1));
    const { said } = await session((wire) => [
      later(wire, 0.6).out(...orders.slice(0, 500)),
      later(wire, 0.9).out(...orders.slice(500)),
    ]);
    expect(said.filter(([kind]) => kind === 'throttle')).toEqual(expected);
  });

  it('name a slow ack with its request', async () => {
    const { said } = await session((wire) => [wire.out(order(1, 1)), later(wire, 1.249).in(ack(1, 1))]);
    expect(said).toEqual([['slow-ack', '1 slow ack, over 100 ms; the slowest took 1,250 ms', 'D.1#1 a.1#1']]);
  });

  it('name a broken rule, the reject that it drew, and a message of unknown type', async () => {
    const reject = utp('8.1', { MsgSeqNum: 1, ClientOrderID: id(1), RejectMsgType: '1', Text: 'Too small' });
    const { said } = await session((wire) => [
      wire.out(order(1, 1, { OrderQty: 0 })),
      wire.in(reject),
      wire.in(Buffer.from('7777000800000002', 'hex')),
    ]);
    expect(said).toEqual([
      ['rule-violation', expect.stringContaining('OrderQty'), 'D.1#1'],
      ['rejected', '1 request rejected. Too small', 'D.1#1 8.1#1'],
      ['unknown-message', '1 message of type 0x7777, which a gateway does not send', '0x7777#2'],
    ]);
  });

  it('give the reason for a refused logon', async () => {
    const wire = new Wire();
    const { said } = await examined([...wire.handshake(), wire.out(logon()), wire.in(utp('L.1', { RejectType: 3 }))]);
    expect(said).toEqual([['logon-refused', expect.stringContaining('already connected'), 'L.1#0']]);
  });

  it('leave a running session two seconds to answer', async () => {
    const { examiner } = await session((wire) => [wire.out(order(1, 1))]);
    expect([1e6, 3e6].map((sinceUs) => examiner.findings(() => START_US + sinceUs).length)).toEqual([0, 1]);
  });

  it('name a code that the specification does not list', async () => {
    const { said } = await session((wire) => [wire.in(utp('a.1', { MsgSeqNum: 1, AckMsgType: '?' }))]);
    expect(said).toEqual([['rule-violation', expect.stringContaining('AckMsgType: "?" is not a code'), 'a.1#1']]);
  });

  it('are found in options traffic as in equities', async () => {
    const ugw = (type: string, fields: Record<string, unknown>) => encode(protocols.ugw, { type, fields });
    const series = { Symbol: 'IBM', StrikeDate: '20270115', StrikePrice: '215', PutCall: 1, UnderlyingQty: 100 };
    const terms = { OrderQty: 5, Price: '1.25', Side: '1', OrderType: '2', TimeInForce: '0', CompanyGroupID: 'ABC' };
    const call = (MsgSeqNum: number, ClOrdID: number) => ugw('D.2', { ...series, ...terms, MsgSeqNum, ClOrdID });
    const wire = new Wire();
    const { said, orders } = await examined([
      ...[...wire.handshake(), wire.out(ugw('A.1', { UserName: 'OPT1' })), wire.in(ugw('A.1', { UserName: 'OPT1' }))],
      wire.out(call(1, 7), call(2, 8), ugw('X.1', { MsgSeqNum: 3, RiskMgmtID: 7, CompanyGroupID: 'ABC' })),
      wire.in(ugw('a.1', { MsgSeqNum: 1, ClOrdID: 7 }), ugw('x.1', { MsgSeqNum: 2, RiskMgmtID: 7 })),
      wire.out(ugw('G.1', { ...series, OrderQty: 6, MsgSeqNum: 4, ClOrdID: 8, OrigClOrdID: 7 })),
    ]);
    expect(
      said
        .filter(([kind]) => kind !== 'rule-violation')
        .map(([, summary]) => summary)
        .sort(),
    ).toEqual(['1 order never acknowledged', '1 replace never answered', 'Order id 8 is reused: 2 requests carry it']);
    expect(orders[0]).toMatchObject({ session: 'OPT1', protocol: 'ugw', clOrdId: '7', status: 'pending-replace' });
  });

  it('hold API 1.1 to its own rules, knowing it by its acks', async () => {
    const about = { Symbol: 'IBM', Side: '1', OnBehalfOfCompID: 'ABC', ClientOrderID: id(2), OrigClientOrderID: id(1) };
    const { said, orders } = await session((wire) => [
      wire.out(order(1, 1, { OrderQty: 300 })),
      wire.in(utp('a.1', { MsgSeqNum: 1, DeliverToCompID: 'ABC', ClientOrderID: id(1) })),
      wire.out(utp('F.1', { ...about, MsgSeqNum: 2, OriginalOrderQty: 300, CancelQty: 100, LeavesQty: 200 })),
    ]);
    expect(said.map(([kind]) => kind)).toEqual(['unanswered']);
    expect(orders).toMatchObject([{ protocol: 'utp-1.1' }]);
  });

  it('do not call requests unanswered in a capture of one direction', async () => {
    expect((await examined([new Wire().out(order(8, 8), order(9, 9))])).said).toEqual([]);
  });

  it('count in one finding whatever is past the limit', async () => {
    const acks = Array.from({ length: MOST_FINDINGS + 5 }, (_, index) => ack(2 * index + 2, index + 1));
    const { findings } = await session((wire) => [wire.in(...acks)]);
    expect(findings).toHaveLength(MOST_FINDINGS + 1);
    expect(findings.at(-1)).toMatchObject({ kind: 'sequence-gap', summary: '5 more of this kind' });
  });
});

describe('a login that reconnects', () => {
  const twoWires = () => {
    const first = new Wire();
    return [first, new Wire({ port: 50_001, clock: first.clock })];
  };

  it('keeps its orders, and a replay that it asked for is no duplicate', async () => {
    const [first, second] = twoWires();
    const replies = [ack(1, 1), fill(2, 1, 60, 40)];
    const { said, orders } = await examined([
      ...[...loggedOn(first), first.out(order(1, 1)), first.in(...replies), ...first.close()],
      ...[...loggedOn(second, { gatewayHas: 1 }), second.in(...replies, fill(3, 1, 40, 0, '214.30'))],
    ]);
    expect(said).toEqual([]);
    expect(orders).toMatchObject([{ status: 'filled', cumQty: 100, avgPx: '214.33' }]);
  });

  it('has each reply’s trouble counted once, however often it is replayed', async () => {
    const [first, second] = twoWires();
    const reject = utp('8.1', { MsgSeqNum: 1, ClientOrderID: id(1), RejectMsgType: '1', Text: 'No' });
    const replies = [reject, fill(2, 2, 130, 0), utp('a.1', { MsgSeqNum: 3, AckMsgType: '?' })];
    const { findings } = await examined([
      ...[...loggedOn(first), first.out(order(1, 1), order(2, 2)), first.in(...replies), ...first.close()],
      ...[...loggedOn(second, { gatewayHas: 2 }), second.in(...replies)],
    ]);
    expect(findings.map(({ kind, count }) => `${count} ${kind}`)).toEqual([
      '1 rejected',
      '1 overfill',
      '1 rule-violation',
    ]);
  });

  it('shows what never arrived, and sending that again is no reuse', async () => {
    const [first, second] = twoWires();
    const { said, orders } = await examined([
      ...[...loggedOn(first), first.out(order(1, 1)), ...first.close('gateway')],
      ...[...loggedOn(second), second.out(order(1, 1)), second.in(ack(1, 1))],
    ]);
    expect(said).toEqual([['not-delivered', '1 order never reached the gateway', 'D.1#1']]);
    expect(orders.map(({ status }) => status)).toEqual(['not-delivered', 'working']);
  });

  it('is recognised though the capture began after its first logon', async () => {
    const [first, second] = twoWires();
    const { said, orders } = await examined([
      ...[first.out(order(41, 1)), first.in(ack(70, 1))],
      ...[...loggedOn(second, { from: 70, gatewayHas: 41 }), second.in(fill(71, 1, 100, 0))],
    ]);
    expect(said).toEqual([]);
    expect(orders).toMatchObject([{ session: 'DESK7', status: 'filled', foreign: false }]);
  });

  it('is kept apart from another login with the same order ids', async () => {
    const [first, second] = twoWires();
    const { orders } = await examined([
      ...[...loggedOn(first), ...loggedOn(second, { login: 'OTHER' })],
      ...[
        first.out(order(1, 1)),
        second.out(order(1, 1)),
        second.in(fill(1, 1, 100, 0)),
        first.in(ack(1, 1)),
        ...first.close(),
      ],
    ]);
    expect(orders).toMatchObject([
      { session: 'DESK7', status: 'working', unconfirmed: true },
      { session: 'OTHER', status: 'filled' },
    ]);
  });

  it('may send before its logon is answered', async () => {
    const wire = new Wire();
    const { said, orders } = await examined([
      ...wire.handshake(),
      wire.out(logon(), order(1, 1)),
      wire.in(logon(), ack(1, 1)),
    ]);
    expect({ said, orders }).toMatchObject({ said: [], orders: [{ status: 'working' }] });
  });
});

it('a capture imported into a journal replays to the same orders', async () => {
  const wire = new Wire();
  const packets = [...loggedOn(wire), wire.out(order(1, 1)), wire.in(ack(1, 1), fill(3, 1, 10, 90))];
  const path = `${scratchFolder()}/capture.db`;
  const file = Buffer.concat([pcap(packets), Buffer.alloc(3)]);
  expect(await importCapture(chunksOf(file), openJournal(path), new ManualClock())).toEqual({
    messages: 5,
    troubles: [expect.stringContaining('cut short')],
  });
  const [books, journal] = [new Books(), readJournal(path)];
  books.catchUp(journal);
  journal.close();
  expect(books.holdings().map(orderRow)).toEqual((await examined(packets)).orders);
});
