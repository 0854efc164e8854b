import { describe, expect, test } from 'vitest';
import { memoryHost, startRig, twoFirms } from './sim-rig';

const numbers = (messages) => messages.map(({ fields }) => fields.MsgSeqNum);

describe.each(['utp-1.4', 'utp-1.1', 'ugw'])('the %s session layer', (protocol) => {
  test('drops a connection that has not logged on in five seconds', async () => {
    const { dial, clock, log } = await startRig({ protocol });
    const client = dial();
    clock.advance(4900);
    expect(client.closed).toBe(false);
    clock.advance(100);
    expect([client.closed, log]).toEqual([true, [expect.stringContaining('no logon within five seconds')]]);
  });

  test('tests a quiet client after a minute, and drops it a minute later unless it answers', async () => {
    const { a, b, clock } = await twoFirms({ protocol });
    clock.advance(60_000);
    expect([a.heard(), b.heard()]).toEqual([['1.1'], ['1.1']]);
    a.write(a.frame('0.1'));
    clock.advance(60_000);
    expect([a.closed, b.closed]).toEqual([false, true]);
    a.write(a.frame('1.1'));
    expect(a.heard().at(-1)).toBe('0.1');
  });

  test('gives every logon reject code, and then closes', async () => {
    const other = protocol === 'ugw' ? 'utp-1.4' : 'ugw';
    const logins = [
      { login: 'AAA' },
      { login: 'BBB', addresses: ['127.0.0.1'] },
      { login: 'OFF', disabled: true },
      { login: 'ODD', protocol: other },
      { login: 'FAR', addresses: ['127.0.0.2'] },
    ];
    const { a, b, logOn, control } = await twoFirms({ protocol, logins });
    b.hangUp();
    control({ kind: 'refuse-logon', code: 1 });
    const refused = [
      logOn('BBB'),
      logOn('BBB', { LastMsgSeqNumReceived: 7 }),
      ...['AAA', 'OFF', 'WHO', 'ODD', 'FAR'].map((login) => logOn(login)),
    ];
    expect(refused.map(({ logon }) => logon.fields.RejectType)).toEqual([
      1,
      2,
      3,
      4,
      4,
      5,
      protocol === 'ugw' ? 10 : 4,
    ]);
    expect(refused.every(({ closed }) => closed)).toBe(true);
    expect([a.closed, logOn('BBB').logon.type]).toEqual([false, 'A.1']);
  });

  test.each([
    ['garbage', () => Buffer.from('GET / HTTP/1.1\r\n\r\n'), 'bad bytes at offset'],
    ['half a frame', (client) => client.frame('1.1').subarray(0, 5), 'half a frame'],
    ['a gateway’s message', (client) => client.frame('a.1'), 'not one that a client sends'],
    ['a second logon', (client) => client.frame('A.1'), 'a second logon'],
  ])('drops a client that sends %s, and no other', async (_, bytes, reason) => {
    const { a, b, clock, log } = await twoFirms({ protocol });
    a.write(bytes(a));
    clock.advance(5000);
    expect([a.closed, b.closed, log.at(-1)]).toEqual([true, false, expect.stringContaining(reason)]);
  });
});

test('drops a client that never reads', async () => {
  const host = memoryHost();
  const listen = host.network.listen.bind(host.network);
  host.network.listen = (address, accept) =>
    listen(address, (link, peer) => {
      let unread = 0;
      const write = (bytes) => {
        unread += bytes.length;
      };
      return accept({ write, unsentBytes: () => unread, close: () => link.close() }, peer);
    });
  const { logOn, clock, log } = await startRig({ host });
  const client = logOn();
  clock.advance(10_100);
  expect([client.closed, log.at(-1)]).toEqual([true, 'AAA disconnected: it has read nothing for 10 s']);
});

test.each([
  [0, [1, 2, 3, 4]],
  [2, [3, 4]],
  [-1, [4]],
])('a logon from %i gets %j, with a fill kept while it was away', async (from, expected) => {
  const { a, b, logOn } = await twoFirms();
  a.buy(100, '10.00');
  a.buy(100, '9.00');
  a.hangUp();
  b.sell(100, '10.00');
  const again = logOn('AAA', { LastMsgSeqNumReceived: from });
  again.buy(100, '8.00');
  expect([again.logon.fields.LastMsgSeqNumReceived, numbers(again.take())]).toEqual([2, expected]);
});

test('a number used twice ends the session, unless the logon was with -1', async () => {
  const { a, logOn } = await twoFirms();
  a.buy(100, '10.00');
  a.buy(100, '10.00', { MsgSeqNum: 1 });
  const again = logOn('AAA', { LastMsgSeqNumReceived: -1 });
  again.buy(100, '10.00', { MsgSeqNum: 1 });
  expect([a.closed, a.heard(), again.heard()]).toEqual([true, ['ack'], ['ack']]);
});

test.each([
  ['utp-1.4', [], '2.1'],
  ['utp-1.4', ['X.1'], 'X.1'],
  ['utp-1.1', [], 'X.1'],
  ['utp-1.1', ['2.1'], '2.1'],
])('%s with the profile %j fills with %s', async (protocol, profile, fill) => {
  const a = (await startRig({ protocol, liquidity: true })).logOn('AAA', { MessageVersionProfile: profile });
  a.buy(100);
  expect(a.logon.fields.MessageVersionProfile).toContain(fill);
  expect(a.all.at(-1).type).toBe(fill);
});

test('the throttle queues what is over 1,000 in a second, in order, for that session alone', async () => {
  const { a, b, clock } = await twoFirms();
  const ids = Array.from({ length: 2100 }, () => a.buy(100, '10.00'));
  b.buy(100, '10.00');
  expect([a.take().length, b.heard()]).toEqual([1000, ['ack']]);
  clock.advance(999);
  expect(a.take()).toEqual([]);
  clock.advance(1);
  expect(a.take()).toHaveLength(1000);
  clock.advance(1000);
  expect(a.all.slice(1).map(({ fields }) => fields.ClientOrderID)).toEqual(ids);
});

test('cancel on disconnect spares auction and GTC orders', async () => {
  const { logOn } = await startRig({ protocol: 'utp-1.1', time: '09:00' });
  const a = logOn('AAA', { CancelOnDisconnect: '1' });
  const day = a.buy(100, '10.00');
  for (const fields of [{ TimeInForce: '1' }, { TimeInForce: '2' }, { OrderType: 'B' }, { RoutingInstruction: 'C' }]) {
    a.buy(100, '10.00', fields);
  }
  a.hangUp();
  expect(logOn('AAA', { LastMsgSeqNumReceived: 5 }).take()).toMatchObject([
    { type: '4.1', fields: { InformationCode: 2, OrigClientOrderID: day } },
  ]);
});

test('a login trades only for its configured firms', async () => {
  const a = (await startRig({ logins: [{ login: 'AAA', firms: ['AAA'] }] })).logOn();
  a.buy(100, '10.00');
  a.buy(100, '10.00', { OnBehalfOfCompID: 'BBB' });
  expect(a.heard()).toEqual(['ack', 'reject 4003 R006']);
});

describe('a tester', () => {
  test('answers each held request in manual mode', async () => {
    const { a, control, simulator } = await twoFirms();
    control({ kind: 'manual', on: true });
    const order = a.buy(500, '10.00');
    a.buy(100, '10.00');
    a.cancel(order);
    expect(a.heard()).toEqual([]);
    expect(simulator.snapshot().held[0].summary).toBe('Buy 500 IBM at 10.00, Limit Day');
    control({ kind: 'answer', with: 'fill', qty: 200, price: '9.99' });
    control({ kind: 'answer', with: 'reject', code: 4015, text: 'R047' });
    control({ kind: 'answer', with: 'pending' });
    control({ kind: 'fill', clOrdId: order, qty: 100 });
    control({ kind: 'manual', on: false });
    expect(a.heard()).toEqual([
      'ack',
      'fill 200 at 9.99 as 2',
      'reject 4015 R047',
      '6.1',
      'fill 100 at 10 as 2',
      'out 0',
    ]);
  });

  test('corrects and then busts a trade on both sides, each message citing the one before', async () => {
    const { a, b, control } = await twoFirms();
    a.buy(100, '10.00');
    b.sell(100, '10.00');
    control({ kind: 'correct', price: '9.95' });
    control({ kind: 'bust', login: 'BBB' });
    for (const client of [a, b]) {
      const [fill, correction, bust] = client.all.slice(2).map(({ fields }) => fields);
      expect(client.heard().slice(2)).toEqual(['correct 100 at 9.95', 'bust 100 at 9.95']);
      expect([correction.ExecRefID, bust.ExecRefID]).toEqual([fill.ExecID, correction.ExecID]);
    }
    expect(() => control({ kind: 'bust' })).toThrow('There is no standing trade');
  });

  test('fails the engine, which cancels auction orders too and refuses new ones for a time', async () => {
    const { a, control, clock, simulator } = await twoFirms();
    a.buy(100, undefined, { OrderType: '5' });
    control({ kind: 'engine-failure' });
    expect(simulator.equitiesHistory().at(-1)).toMatchObject({ kind: 'canceled', reason: 'engine-failure', qty: 100 });
    a.buy(100, '10.00');
    clock.advance(10_000);
    a.buy(100, '10.00');
    expect(a.heard()).toEqual(['ack', 'out 1', 'reject 4000 R076', 'ack']);
  });

  test.each([
    [{ kind: 'cancel' }, 'out 1'],
    [{ kind: 'extra', id: 'done-for-day' }, 'out 3'],
    [{ kind: 'extra', id: 'liquidity-removal' }, 'out 5'],
    [{ kind: 'extra', id: 'unsolicited-ack' }, 'new id'],
    [{ kind: 'extra', id: 'routed-fill' }, 'fill 100 at 10 as P'],
    [{ kind: 'send', type: '1.1' }, '1.1'],
    [{ kind: 'send', type: '4.1', fields: { InformationCode: 9 } }, 'out 9'],
  ])('sends %j and the client gets: %s', async (given, reply) => {
    const { logOn, control } = await startRig();
    const a = logOn('AAA', { UnsolicitedAckSubscription: '1' });
    a.buy(100, '10.00');
    control(given);
    expect(a.heard()).toEqual(['ack', reply]);
  });

  test.each([
    [{ kind: 'fill', qty: 101 }, 'only 100 shares left'],
    [{ kind: 'fill', price: '10.01' }, 'outside the order’s limit of 10.00'],
    [{ kind: 'fill', price: '9.00001' }, 'is not a stock price'],
    [{ kind: 'cancel', clOrdId: 'X' }, 'no open order with the id X'],
    [{ kind: 'resume', instrument: 'IBM' }, 'IBM is not halted'],
    [{ kind: 'drop' }, 'Say which login is meant: AAA or BBB'],
    [{ kind: 'send', login: 'AAA', type: 'D.1' }, 'A gateway never sends D.1'],
    [{ kind: 'answer', with: 'ack' }, 'No request is held'],
  ])('is told why %j cannot be done, and nothing is sent', async (given, reason) => {
    const { a, control, clock } = await twoFirms();
    a.buy(100, '10.00');
    expect(() => control(given)).toThrow(reason);
    clock.advance();
    expect(a.heard()).toEqual(['ack']);
  });

  test('loses replies, which a replay brings back, and skips a number, which it does not', async () => {
    const { logOn, control } = await startRig();
    const a = logOn();
    control({ kind: 'lose-replies', count: 2 });
    for (let count = 0; count < 3; count++) a.buy(100, '10.00');
    control({ kind: 'skip-sequence' });
    a.buy(100, '10.00');
    control({ kind: 'drop' });
    expect([a.closed, numbers(a.take()), numbers(logOn().take())]).toEqual([true, [3, 5], [1, 2, 3, 5]]);
  });

  test('loses a connection’s last replies, so that only the next logon shows them', async () => {
    const { logOn, control } = await startRig();
    const a = logOn();
    a.buy(100, '10.00');
    control({ kind: 'lose-replies', count: 2, last: true });
    a.buy(100, '10.00');
    expect(a.closed).toBe(false);
    a.buy(100, '10.00');
    expect([a.closed, numbers(a.take())]).toEqual([true, [1]]);
    const again = logOn();
    expect([again.closed, numbers(again.take())]).toEqual([false, [1, 2, 3]]);
  });

  test('delays a burst of replies by no more than it delays one', async () => {
    const { a, control, clock } = await twoFirms();
    control({ kind: 'delay', login: 'AAA', ms: 500 });
    for (let count = 0; count < 50; count++) a.buy(100, '10.00');
    clock.advance(501);
    expect(a.take()).toHaveLength(50);
  });

  test('silences the gateway, which keeps the line and catches up afterward', async () => {
    const { a, control, clock } = await twoFirms();
    control({ kind: 'silence', login: 'AAA', on: true });
    a.buy(100, '10.00');
    clock.advance(130_000);
    expect([a.closed, a.heard()]).toEqual([false, []]);
    control({ kind: 'silence', login: 'AAA', on: false });
    expect(a.heard()).toEqual(['ack']);
  });

  test('delays replies and splits their frames, without reordering them', async () => {
    const { a, control, clock } = await twoFirms();
    control({ kind: 'delay', login: 'AAA', ms: 500 });
    control({ kind: 'split-frames', login: 'AAA', on: true });
    a.buy(100, '10.00');
    control({ kind: 'delay', login: 'AAA', ms: 0 });
    a.buy(100, '10.00');
    clock.advance(499);
    expect(a.take()).toEqual([]);
    clock.advance(50);
    expect(numbers(a.take())).toEqual([1, 2]);
    expect(a.chunks.slice(1).map(({ length }) => length)).toEqual([3, 25, 28, 3, 25, 28]);
  });
});
