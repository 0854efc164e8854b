import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { guardQueryHandlers } from '#main/api/guard-handlers';
import { Subscription } from '#main/api/subscription';
import { openDesk } from '#main/desk/open-desk';
import { cancelOrder } from '#main/desk/order-commands';
import { systemClock } from '#main/host/system-clock';
import { openForReading, openForWriting, schemaVersionOf } from '#main/journal/database';
import { journalSchema } from '#main/journal/schema';
import { readJournal } from '#main/journal/sqlite-journal';
import { Books } from '#main/ledger/books';
import { MOST_WAITING_ENTRIES } from '#main/ledger/recorder';
import { RESERVED_IDS } from '#main/session/order-ids';
import { Signal } from '#main/signal';
import { DAY_MS } from '#shared/new-york-time';
import { scratchFolder } from '../../support/cli';
import { codesOf, newDesk, readyDesk } from '../rig/desk-rig';
import { ack, bulk, bust, buy, cancelAck, fill, id, out, reject, replace, replaced } from '../rig/stock-messages';

const FULL = 'database or disk is full';

describe('a failing store', () => {
  test('stops new orders and says why, lets cancels go, and loses nothing once it is back', async () => {
    const rig = await readyDesk();
    const resting = await rig.place(buy());
    await rig.reply(ack(1));
    rig.storeFault = FULL;
    const caught = await rig.place(buy());
    expect(rig.row(caught)).toMatchObject({ status: 'not-delivered', note: expect.stringContaining(FULL) });
    expect((await rig.send(buy())).problems).toMatchObject([
      { code: 'session-store-failing', message: expect.stringContaining(FULL) },
    ]);
    await rig.cancel(resting);
    expect(rig.gateway.requests.slice(1)).toMatchObject([
      { type: 'F.1', MsgSeqNum: 2, ClientOrderID: id(9999, 'BWZ') },
    ]);
    await rig.reply(fill(1, 100, 400), out(1));

    rig.storeFault = '';
    await rig.wait(1000);
    await rig.place(buy());
    await rig.kill();
    await rig.boot();
    expect(rig.gateway.logons.at(-1).LastMsgSeqNumReceived).toBe(3);
    expect(rig.rows()).toMatchObject([
      { status: 'canceled', cumQty: 100 },
      { status: 'not-delivered' },
      { status: 'pending-new' },
    ]);
  });

  test('followed by a kill does not lead to an id being used twice', async () => {
    const rig = await readyDesk();
    const keys = [await rig.place(buy()), await rig.place(buy()), await rig.place(buy())];
    for (const key of keys.slice(0, 2)) {
      rig.storeFault = FULL;
      await rig.cancel(key);
    }
    await rig.kill();
    rig.storeFault = '';
    await rig.boot();
    await rig.choose('adopt');
    await rig.place(buy());
    rig.storeFault = FULL;
    await rig.place(buy());
    await rig.cancel(keys[2]);
    const ids = rig.gateway.requests.map((request) => request.ClientOrderID);
    expect([ids.length, new Set(ids).size]).toEqual([7, 7]);
  });

  test('followed by a kill leaves another session no id that a lost cancel has used', async () => {
    const rig = await newDesk();
    const other = await rig.addGateway();
    rig.addSettings(other);
    await rig.boot();
    const keys = [await rig.place(buy()), await rig.place(buy(), rig.desk.sessions[1])];
    rig.storeFault = FULL;
    await rig.cancel(keys[0]);
    await rig.kill();
    await rig.boot();
    await rig.cancel(keys[1]);
    rig.storeFault = '';
    await rig.wait(1000);
    await rig.place(buy(), rig.desk.sessions[1]);
    const ids = [...rig.gateway.requests, ...other.requests].map((request) => request.ClientOrderID);
    expect([ids.length, new Set(ids).size]).toEqual([5, 5]);
  });

  test('followed by a kill does not let the reply to a lost cancel pass for that of a new one', async () => {
    const rig = await readyDesk();
    const keys = [await rig.place(buy()), await rig.place(buy())];
    await rig.reply(ack(1), ack(2));
    rig.storeFault = FULL;
    await rig.cancel(keys[0]);
    await rig.kill();
    await rig.reply(cancelAck(id(9999, 'BWZ')), out(1));
    await rig.boot();
    await rig.cancel(keys[1]);
    await rig.choose('adopt');
    const [lost, ...later] = rig.gateway.requests.slice(2);
    expect(later).toMatchObject([{ type: 'F.1', OrigClientOrderID: id(2) }]);
    expect(later[0].ClientOrderID).not.toBe(lost.ClientOrderID);
  });

  test('lets cancels go on when the reserve of ids is spent', async () => {
    const rig = await readyDesk({ messagesPerSecond: 10_000 });
    const keys = Array.from({ length: RESERVED_IDS + 5 }, () => rig.desk.submit(rig.session, buy()).orderKey);
    await rig.wait();
    rig.storeFault = FULL;
    await rig.send(buy());
    for (const key of keys) cancelOrder(rig.desk, key);
    await rig.wait();
    expect(rig.gateway.types.filter((type) => type === 'F.1')).toHaveLength(keys.length);
  });

  test('that hid a verdict leaves an order unconfirmed only until its cancel is refused, and no id used twice', async () => {
    const rig = await readyDesk();
    const resting = await rig.place(buy());
    await rig.reply(ack(1));
    rig.gateway.deaf = true;
    const lost = await rig.place(buy());
    rig.storeFault = FULL;
    await rig.bounce();
    await rig.cancel(resting);
    await rig.kill();
    rig.storeFault = '';
    await rig.boot(6000);
    expect(rig.row(lost)).toMatchObject({ status: 'pending-new', unconfirmed: true });

    await rig.cancel(lost);
    await rig.reply(reject(rig.gateway.requests.at(-1).ClientOrderID, '2'));
    expect(rig.row(lost)).toMatchObject({ status: 'not-delivered', resendable: false });

    const last = await rig.place(buy());
    rig.storeFault = FULL;
    await rig.cancel(last);
    const ids = rig.gateway.requests.map((request) => request.ClientOrderID);
    expect([ids.length, new Set(ids).size]).toEqual([5, 5]);
  });

  test('holds a bounded number of replies, then stops reading', async () => {
    const rig = await readyDesk();
    rig.storeFault = FULL;
    const heartbeat = rig.gateway.frame('0.1');
    rig.gateway.write(Buffer.alloc(heartbeat.length * MOST_WAITING_ENTRIES, heartbeat));
    await rig.wait();
    expect(rig.session.halt.reason).toMatch(/no more replies can be held/);
  });
});

describe('a damaged journal', () => {
  test.each([
    ['that is no database', (bytes: Buffer) => bytes.fill(0x5a)],
    ['with ruined pages', (bytes: Buffer) => bytes.fill(0x5a, 4096)],
  ])('%s is left as it is, and only cancels go', async (_, ruin) => {
    const rig = await readyDesk();
    await rig.place(buy());
    await rig.reply(ack(1));
    await rig.kill();
    const path = rig.folder.file('journal.db');
    const ruined = ruin(readFileSync(path));
    writeFileSync(path, ruined);

    const { desk, damage } = openDesk(rig.folder, rig);
    rig.desk = desk;
    desk.start(rig.settings)[0].connect();
    await rig.wait(2000);
    expect(damage).toContain(`${path} cannot be read`);
    expect(codesOf(await rig.send(buy()))).toEqual(['session-store-failing']);
    await rig.send(bulk(1));
    desk.close();
    expect(rig.gateway.types).toEqual(['D.1', 'F.2']);
    expect(readFileSync(path).equals(ruined)).toBe(true);
  });
});

test('a start from a snapshot gives the same state as a full replay', async () => {
  const rig = await newDesk({ protocol: 'utp-1.1' });
  for (const date of ['12212026', '12222026', '12232026']) {
    await rig.boot();
    const gtc = await rig.place(buy({ TimeInForce: '1' }));
    await rig.place(buy());
    await rig.amend(gtc, replace({ TimeInForce: '1', OrderQty: 900 }));
    const [first, second, third] = [1, 2, 3].map((number) => id(number, 'BWA', date));
    await rig.reply(
      ack(first),
      ack(second),
      replaced(third),
      fill(third, 100, 800),
      fill(id(3), 50, 700, date),
      bust(third, 'E1'),
    );
    await rig.amend(gtc, replace({ TimeInForce: '1', OrderQty: 950 }));
    await rig.kill();
    rig.gateway.startDay();
    rig.clock.sleep(DAY_MS);
  }
  const journal = readJournal(rig.folder.file('journal.db'));
  const stateOf = () => {
    const books = new Books();
    books.catchUp(journal);
    return JSON.parse(books.ledgers[0].snapshot(0).state);
  };
  const snapshot = journal.snapshot.bind(journal);
  const found = [];
  journal.snapshot = (...args) => found[found.push(snapshot(...args)) - 1];
  const quick = stateOf();
  journal.snapshot = () => undefined;
  expect(quick).toEqual(stateOf());
  expect([found[0].day, quick.orders.length]).toEqual(['2026-12-23', 5]);
  journal.close();
});

describe('a start from a checkpoint', () => {
  const ORDERS = 60;

  async function restartedBusyDay() {
    const rig = await newDesk();
    rig.checkpointPace = { afterEntries: 3 * ORDERS, ordersPerPart: ORDERS / 2 };
    await rig.boot();
    const keys = Array.from({ length: ORDERS }, (_, index) =>
      rig.desk.submit(rig.session, buy({ OrderQty: 100 + index })),
    );
    await rig.wait();
    await rig.reply(ack(1), ...keys.slice(1).map((_, index) => fill(index + 2, 101 + index, 0, `E${index + 2}`)));
    await rig.wait(500);
    const before = { rows: rig.rows(), positions: rig.desk.exposures.of('uat').positions() };
    await rig.kill();
    await rig.boot();
    return { rig, before, keys: keys.map(({ orderKey }) => orderKey) };
  }

  test('leaves closed orders packed, yet counts them against the limits and reuses no id', async () => {
    const { rig, before } = await restartedBusyDay();
    await rig.place(buy());
    expect(rig.gateway.requests.at(-1).ClientOrderID).toBe(id(ORDERS + 1));
    expect(rig.desk.exposures.of('uat').totalsOf('IBM').netQty).toBe(before.positions[0].netQty);
    expect(rig.desk.books.holdings('unpacked')).toHaveLength(2);
    expect(rig.rows().slice(0, ORDERS)).toEqual(before.rows);
    expect(rig.desk.exposures.of('uat').totalsOf('IBM').netQty).toBe(before.positions[0].netQty);
  });

  test('lets a late bust find its packed order', async () => {
    const { rig, before, keys } = await restartedBusyDay();
    await rig.reply(bust(40, 'E40'));
    expect(rig.desk.exposures.of('uat').totalsOf('IBM').netQty).toBe(before.positions[0].netQty - 139);
    expect(rig.fills(keys[39])).toMatchObject([{ state: 'busted' }]);
  });

  test('that is damaged gives way to a replay', async () => {
    const { rig, before } = await restartedBusyDay();
    await rig.kill();
    const database = openForWriting(rig.folder.file('journal.db'), journalSchema, 'FULL');
    database.exec('UPDATE checkpointParts SET closedOrders = zeroblob(100) WHERE id = 1');
    database.close();
    await rig.boot();
    expect(rig.rows()).toEqual(before.rows);
  });

  test('still gives a window every order, and whole positions', async () => {
    const { rig, before } = await restartedBusyDay();
    const { books, exposures } = rig.desk;
    const engine = {
      books,
      exposures,
      clock: rig.clock,
      changed: new Signal(),
      status: () => ({}),
      sessionRows: () => [],
    };
    const subscription = new Subscription(engine);
    const shown = [];
    while (shown.length < ORDERS) shown.push(...(await rig.after(subscription.next())).orders);
    subscription.close();
    expect(shown.sort((a, b) => a.key - b.key)).toEqual(before.rows);

    await rig.kill();
    await rig.boot();
    const asked = guardQueryHandlers({
      ...engine,
      clock: systemClock,
      books: rig.desk.books,
      exposures: rig.desk.exposures,
    });
    expect(await asked.positions({})).toEqual(before.positions);
  });
});

describe('a schema', () => {
  const first = { what: 'journal', migrations: ["CREATE TABLE notes (text TEXT); INSERT INTO notes VALUES ('kept')"] };
  const withNext = (migration: string) => ({ ...first, migrations: [...first.migrations, migration] });

  function fileAtFirstVersion() {
    const path = join(scratchFolder(), 'journal.db');
    openForWriting(path, first, 'FULL').close();
    return path;
  }

  test('is brought up to date with its rows kept', () => {
    const database = openForWriting(
      fileAtFirstVersion(),
      withNext('ALTER TABLE notes ADD day INTEGER DEFAULT 7'),
      'FULL',
    );
    expect([schemaVersionOf(database), database.prepare('SELECT * FROM notes').all()]).toEqual([
      2,
      [{ text: 'kept', day: 7 }],
    ]);
    database.close();
  });

  test('is left whole by a migration that fails', () => {
    const path = fileAtFirstVersion();
    expect(() => openForWriting(path, withNext('DELETE FROM notes; DROP TABLE absent'), 'FULL')).toThrow(/absent/);
    const database = openForReading(path, first);
    expect([schemaVersionOf(database), database.prepare('SELECT * FROM notes').all().length]).toEqual([1, 1]);
    database.close();
  });

  test('from a newer release is refused', () => {
    const path = fileAtFirstVersion();
    openForWriting(path, withNext('DELETE FROM notes'), 'FULL').close();
    expect(() => openForWriting(path, first, 'FULL')).toThrow(/schema version 2.*Use a newer Buttonwood/);
  });

  test('is kept in a file that only its user can read', () => {
    expect(statSync(fileAtFirstVersion()).mode & 0o077).toBe(process.platform === 'win32' ? 0o066 : 0);
  });
});
