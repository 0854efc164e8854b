import { describe, expect, test } from 'vitest';
import { resendOrder } from '#main/desk/order-commands';
import { codesOf, DeskRig, newDesk, readyDesk, transports } from '../rig/desk-rig';
import { ack, buy, fill, id, out, replace } from '../rig/stock-messages';

describe.each(transports)('over %s', (transport) => {
  const ready = (settings = {}) => readyDesk(settings, { transport });
  const unstarted = (settings = {}) => newDesk(settings, { transport });

  describe('logon', () => {
    test('carries the login, the profile and both subscriptions', async () => {
      const { gateway, session } = await ready({ cancelOnDisconnect: true, unsolicitedAcks: true });
      expect(gateway.logons).toMatchObject([
        { SenderCompID: 'DESK1', LastMsgSeqNumReceived: 0, CancelOnDisconnect: '1', UnsolicitedAckSubscription: '1' },
      ]);
      expect(gateway.logons[0].MessageVersionProfile).toEqual(expect.arrayContaining(['X.1', '6.2']));
      expect(session.state).toBe('ready');
    });

    test('comes from the source address', async () => {
      const { gateway } = await ready({ sourceAddress: '127.0.0.1' });
      expect(gateway.peers).toEqual([expect.stringMatching(/^127\.0\.0\.1:/)]);
    });

    test.each([
      [4, 'disabled this login'],
      [5, 'check the port'],
    ])('refused with code %i stops and says why', async (code, words) => {
      const rig = await unstarted();
      rig.gateway.onLogon = () => rig.gateway.refuse(code);
      await rig.boot(5000);
      expect(rig.session.halt.reason).toContain(words);
      expect(rig.gateway.logons).toHaveLength(1);
    });

    test('refused while the system is unavailable is tried again with doubling pauses', async () => {
      const rig = await unstarted();
      const timesMs = [];
      rig.gateway.onLogon = (logon) => {
        timesMs.push(rig.clock.elapsedMs());
        if (timesMs.length < 5) rig.gateway.refuse(1);
        else rig.gateway.accept(logon);
      };
      await rig.boot(5000);
      expect(timesMs).toEqual([0, 250, 750, 1750, 3750]);
      expect(rig.session.state).toBe('ready');
    });

    test.each([
      ['accepts and then closes', (primary) => Object.assign(primary, { onConnect: () => primary.drop() })],
      ['never answers', (primary) => Object.assign(primary, { onLogon: () => {} })],
      [
        'logs on and then closes',
        (primary) =>
          Object.assign(primary, {
            onLogon: (logon) => {
              primary.accept(logon);
              primary.drop();
            },
          }),
      ],
    ])('moves to the backup when the primary %s', async (_, spoil) => {
      const rig = new DeskRig({ transport });
      const [primary, backup] = [await rig.addGateway(), await rig.addGateway()];
      spoil(primary);
      rig.addSettings(primary, { addresses: [primary.address, backup.address] });
      await rig.boot(6000);
      await rig.place(buy());
      expect([primary.peers.length, primary.types, backup.types]).toEqual([1, [], ['D.1']]);
    });
  });

  describe('a quiet line', () => {
    test('gets a heartbeat for a test request, and neither takes a number', async () => {
      const rig = await ready();
      rig.gateway.write(rig.gateway.frame('1.1', { MsgSeqNum: 77 }));
      await rig.wait();
      await rig.place(buy());
      expect(rig.gateway.signals).toEqual(['0.1']);
      expect(rig.gateway.last.MsgSeqNum).toBe(1);
    });

    test('is kept alive at each session’s own interval', async () => {
      const rig = await unstarted({ heartbeatSeconds: 2 });
      const slow = await rig.addGateway();
      rig.addSettings(slow, { heartbeatSeconds: 10 });
      await rig.boot(10_200);
      const heartbeats = ({ signals }) => signals.filter((type) => type === '0.1').length;
      expect([heartbeats(rig.gateway), heartbeats(slow)]).toEqual([5, 1]);
    });

    test('that ignores a test request goes stale, then is dropped, and its order is only unconfirmed', async () => {
      const rig = await ready({ heartbeatSeconds: 4 });
      const key = await rig.place(buy());
      await rig.reply(ack(1));
      rig.gateway.answersTests = false;
      await rig.wait(7000);
      expect(rig.session.state).toBe('stale');
      expect(rig.row(key)).toMatchObject({ status: 'working', unconfirmed: true });
      await rig.wait(3000);
      expect(rig.gateway.logons).toHaveLength(2);
    });

    test('is stale after the machine sleeps, until a test request is answered', async () => {
      const rig = await ready();
      rig.gateway.answersTests = false;
      rig.clock.sleep(600_000);
      expect(codesOf(await rig.send(buy()))).toEqual(['session-not-ready']);
      await rig.reply(ack(9));
      expect([rig.session.state, rig.gateway.signals]).toEqual(['stale', ['1.1']]);
      rig.gateway.write(rig.gateway.frame('0.1'));
      await rig.wait();
      expect(rig.session.state).toBe('ready');
    });

    test('never sends an order that waited in the queue through a sleep', async () => {
      const rig = await ready({ messagesPerSecond: 1 });
      await rig.place(buy());
      const key = await rig.place(buy());
      rig.clock.sleep(600_000);
      await rig.wait(3000);
      expect([rig.gateway.types, rig.row(key).status]).toEqual([['D.1'], 'not-delivered']);
    });
  });

  describe('recovery', () => {
    test('in step, both sides go on from where they were', async () => {
      const rig = await ready();
      const key = await rig.place(buy());
      await rig.reply(ack(1));
      await rig.bounce();
      await rig.place(buy());
      expect(rig.gateway.logons[1].LastMsgSeqNumReceived).toBe(1);
      expect(rig.gateway.last).toMatchObject({ MsgSeqNum: 2, ClientOrderID: id(2) });
      expect(rig.row(key)).toMatchObject({ status: 'working', unconfirmed: false });
    });

    test('replies that were missed are replayed, and those repeated change nothing', async () => {
      const rig = await ready();
      const key = await rig.place(buy());
      await rig.reply(ack(1), fill(1, 100, 400, ''));
      rig.gateway.keep(...fill(1, 150, 250, ''));
      rig.gateway.onLogon = ({ type, fields }) =>
        rig.gateway.accept({ type, fields: { ...fields, LastMsgSeqNumReceived: 0 } });
      await rig.bounce();
      expect(rig.row(key)).toMatchObject({ status: 'partially-filled', cumQty: 250, leavesQty: 250 });
    });

    test('an order that never arrived is not delivered, is not resent, and its number is used again', async () => {
      const rig = await ready();
      rig.gateway.deaf = true;
      const lost = await rig.place(buy());
      await rig.bounce();
      expect([rig.row(lost).status, rig.gateway.types]).toEqual(['not-delivered', []]);
      const next = await rig.place(buy());
      expect(rig.gateway.last).toMatchObject({ MsgSeqNum: 1, ClientOrderID: id(2) });
      await rig.bounce();
      expect([rig.row(lost).status, rig.row(next).status]).toEqual(['not-delivered', 'pending-new']);
    });

    test('a resend is offered only once the replay is quiet, goes under a new id, and goes once', async () => {
      const rig = await ready();
      rig.gateway.deaf = true;
      const key = await rig.place(buy());
      rig.gateway.drop();
      rig.gateway.deaf = false;
      await rig.wait(500);
      expect(rig.row(key)).toMatchObject({ status: 'not-delivered', resendable: false });
      await rig.wait(1500);
      expect(codesOf(await rig.after(resendOrder(rig.desk, key)))).toEqual([]);
      expect(codesOf(await rig.after(resendOrder(rig.desk, key)))).toEqual(['not-resendable']);
      expect(rig.gateway.requests).toMatchObject([{ ClientOrderID: id(2), OrderQty: 500 }]);
    });

    test('a late reply overrides the verdict of not delivered', async () => {
      const rig = await ready();
      rig.gateway.deaf = true;
      const key = await rig.place(buy());
      await rig.bounce();
      await rig.reply(fill(1, 100, 400));
      expect(rig.row(key)).toMatchObject({ status: 'partially-filled', resendable: false, note: '' });
    });

    test('a lost cancel goes again by itself, and a lost replace does not', async () => {
      const rig = await ready();
      const [canceled, amended] = [await rig.place(buy()), await rig.place(buy())];
      await rig.reply(ack(1), ack(2));
      rig.gateway.deaf = true;
      await rig.cancel(canceled);
      await rig.amend(amended, replace({ Price: '214.40' }));
      await rig.bounce();
      expect(rig.gateway.requests.slice(2)).toMatchObject([
        { type: 'F.1', MsgSeqNum: 3, ClientOrderID: id(5), OrigClientOrderID: id(1) },
      ]);
      expect(rig.row(amended)).toMatchObject({ status: 'working', price: '214.35' });
    });

    test('a lost cancel is not repeated for an order that the replay shows is gone', async () => {
      const rig = await ready();
      const key = await rig.place(buy());
      rig.gateway.deaf = true;
      await rig.cancel(key);
      rig.gateway.keep(...out(1, 1));
      await rig.bounce();
      expect([rig.row(key).status, rig.gateway.types]).toEqual(['canceled', ['D.1']]);
    });

    test('a gateway that has had more than we sent stops the session; adopting it skips the unseen ids', async () => {
      const rig = await ready();
      await rig.place(buy());
      rig.gateway.lastReceived = 4;
      rig.gateway.keep(...ack(2));
      await rig.bounce();
      expect(rig.session.halt.reason).toMatch(/up to 4, but this journal has sent only 1/);
      await rig.choose('adopt');
      await rig.place(buy());
      expect(rig.gateway.last).toMatchObject({ MsgSeqNum: 5, ClientOrderID: id(5) });
    });

    test('a journal new to the login adopts the gateway’s number and the replayed ids', async () => {
      const rig = await unstarted();
      rig.gateway.lastReceived = 1;
      rig.gateway.keep(...ack(7));
      await rig.boot();
      await rig.place(buy());
      expect(rig.gateway.last).toMatchObject({ MsgSeqNum: 2, ClientOrderID: id(8) });
      expect(rig.rows()[0]).toMatchObject({ clOrdId: id(7), foreign: true, unconfirmed: true });
    });

    test('a logon refused for its number stops the session, and -1 goes only when chosen', async () => {
      const rig = await ready();
      const key = await rig.place(buy());
      await rig.reply(ack(1), fill(1, 100, 400));
      rig.gateway.replies.length = 0;
      await rig.bounce();
      await rig.wait(5000);
      expect(rig.session.halt.reason).toMatch(/replies up to 2, and the gateway says it has sent 0/);
      await rig.choose('skip');
      expect(rig.row(key)).toMatchObject({ status: 'partially-filled', unconfirmed: true });
      await rig.reply(fill(1, 400, 0, 'E2'));
      await rig.bounce();
      expect(rig.gateway.logons.map((logon) => logon.LastMsgSeqNumReceived)).toEqual([0, 2, -1, 1]);
      expect(rig.row(key).status).toBe('filled');
    });

    test('after a gap it logs on from the last contiguous reply', async () => {
      const rig = await ready();
      const key = await rig.place(buy());
      await rig.reply(ack(1));
      rig.gateway.keep(...fill(1, 100, 400));
      await rig.reply(fill(1, 50, 350, 'E2'));
      expect(rig.row(key).cumQty).toBe(0);
      await rig.wait(2000);
      expect([rig.gateway.logons[1].LastMsgSeqNumReceived, rig.row(key).cumQty]).toEqual([1, 150]);
    });

    test('the same gap twice stops reconnection, and can be skipped', async () => {
      const rig = await ready();
      const key = await rig.place(buy());
      rig.gateway.replies.push(Buffer.alloc(0));
      await rig.reply(fill(1, 50, 450));
      await rig.wait(5000);
      expect([rig.session.state, rig.gateway.logons.length]).toEqual(['halted', 2]);
      await rig.choose('skip-gap');
      expect([rig.session.state, rig.row(key).cumQty]).toEqual(['ready', 50]);
    });

    test('replies numbered 0 are applied and flagged, and a repeated fill counts once', async () => {
      const rig = await ready();
      const key = await rig.place(buy());
      for (const reply of [ack(1), fill(1, 100, 400), fill(1, 100, 400), fill(1, 100, 300, 'E2')]) {
        rig.gateway.write(rig.gateway.frame(...reply));
      }
      await rig.wait();
      expect(rig.row(key)).toMatchObject({ cumQty: 200, leavesQty: 300 });
      expect(rig.messages().at(-1).summary).toMatch(/^Numbered 0/);
    });
  });

  describe('bad bytes', () => {
    test('an unknown type is kept, counted and skipped', async () => {
      const rig = await ready();
      const key = await rig.place(buy());
      rig.gateway.write(Buffer.from('7777000c00000000cafef00d', 'hex'));
      await rig.reply(ack(1));
      expect([rig.row(key).status, rig.session.ledger.unknownMessages]).toEqual(['working', 1]);
      expect(rig.messages().at(-2)).toMatchObject({ type: '0x7777', tone: 'bad' });
    });

    test('an impossible length drops the line with its offset; twice, it stops and names the orders at stake', async () => {
      const rig = await ready({ cancelOnDisconnect: true });
      await rig.place(buy());
      await rig.reply(ack(1));
      for (const _ of [1, 2]) {
        rig.gateway.write(Buffer.from('00910003deadbeef', 'hex'));
        await rig.wait(2000);
      }
      expect(rig.messages().find(({ type }) => type === 'Bad bytes').summary).toMatch(
        /offset 116: impossible length 3/,
      );
      expect(rig.session.halt.reason).toMatch(
        /twice.*The exchange cancels 1 order when the line drops \(id BWA 0001\)/,
      );
      expect(rig.gateway.logons).toHaveLength(2);
    });

    test('a reply cut short by a drop is applied whole after the replay', async () => {
      const rig = await ready();
      const key = await rig.place(buy());
      rig.gateway.write(rig.gateway.keep(...fill(1, 100, 400)).subarray(0, 50));
      await rig.bounce();
      expect(rig.row(key).cumQty).toBe(100);
    });

    test('replies that come before the logon is answered are not trusted', async () => {
      const rig = await unstarted();
      rig.gateway.onLogon = () => rig.gateway.say(...fill(1, 100, 400));
      await rig.boot(3000);
      expect(rig.rows()).toEqual([]);
      expect(rig.session.halt.reason).toMatch(/before the logon was answered/);
    });
  });
});
