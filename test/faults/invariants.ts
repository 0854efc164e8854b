/** What must hold once a day's faults are over. The truth is the simulator's own books, not its replies. */
import { deepStrictEqual, ok } from 'node:assert';
import { fillRows, orderRow } from '#main/api/order-rows';
import type { JournalReader } from '#main/journal/journal';
import { Books } from '#main/ledger/books';
import { isOpen } from '#main/orders/order';
import { Exposures } from '#main/positions/exposures';
import { asPrice } from '#shared/decimal';
import { isBuy } from '#shared/orders/terms';
import { causeOf } from '#shared/words';
import { ManualClock } from '../support/manual-clock';
import type { Market } from './market';
import type { Trader } from './trader';

/** Fails with what only one of the two lists has. */
function sameItems(what: string, ours: readonly string[], theirs: readonly string[]) {
  const onlyTheirs = [...theirs];
  const onlyOurs = ours.filter((item) => {
    const index = onlyTheirs.indexOf(item);
    return index < 0 || !onlyTheirs.splice(index, 1);
  });
  const lines = [
    ...onlyOurs.map((item) => `engine only: ${item}`),
    ...onlyTheirs.map((item) => `exchange only: ${item}`),
  ];
  ok(lines.length === 0, `${what} differ\n  ${lines.slice(0, 6).join('\n  ')}`);
}

function none(what: string, items: readonly unknown[]) {
  ok(items.length === 0, `${what}: ${items.slice(0, 6).join(', ')}`);
}

const repeated = (items: readonly string[]) => items.filter((item, index) => items.indexOf(item) !== index);

function checkRequests({ desk, wishes }: Trader, { inputs, exchange }: Market) {
  const arrived = inputs.flatMap(({ input }) =>
    input.kind === 'request' ? exchange.dialect.actionsOf(input.line) : [],
  );
  const orders = arrived.filter((action) => action.kind === 'new');
  none('Orders were sent twice', repeated(orders.map(({ terms }) => terms.account)));
  const identified = arrived.filter((action) => ['new', 'replace', 'reduce', 'cancel', 'bulk'].includes(action.kind));
  none('Ids were used twice', repeated(identified.map(({ clOrdId }) => clOrdId).filter(Boolean)));

  const holdings = desk.books.holdings();
  const shown = new Set(holdings.map(({ order }) => order.terms.account));
  none(
    'Orders were lost',
    wishes.orders.filter((tag) => !shown.has(tag)),
  );
  const heard = holdings.filter(({ ledger, order }) => order.day === ledger.day && order.exchangeOrderId !== '');
  const refused = holdings.filter(({ order }) => order.phase === 'rejected' && order.exchangeOrderId === '');
  sameItems(
    'The orders that arrived',
    [...heard, ...refused].map(({ order }) => `${order.firstClOrdId} ${order.terms.account}`),
    orders.map(({ clOrdId, terms }) => `${clOrdId} ${terms.account}`),
  );
  const stillOpen = holdings.filter(({ order }) => isOpen(order) && wishes.cancels.includes(order.key));
  none(
    'Cancels were lost',
    stillOpen.map(({ order }) => order.clOrdId),
  );
}

function checkOpenOrders({ desk }: Trader, { exchange }: Market) {
  const rows = desk.books
    .holdings()
    .map(orderRow)
    .filter(({ open }) => open);
  const unsettled = rows.filter(({ unconfirmed, status }) => unconfirmed || !/working|partially/.test(status));
  none(
    'Orders are unsettled',
    unsettled.map(({ clOrdId, status, note }) => `${clOrdId} ${status} ${note}`),
  );
  // The exchange may hold a strategy in the opposite sense, at the opposite price.
  const line = (login: string, { clOrdId, orderQty, leavesQty, price }) =>
    `${login} ${clOrdId} ${leavesQty} of ${orderQty} at ${asPrice(price).replace('-', '')}`;
  sameItems(
    'Open orders',
    rows.map((row) => line(row.session, row)),
    [...exchange.venue.orders()].map((order) => line(order.login, order)),
  );
}

function checkTrades({ desk }: Trader, { exchange, simulator }: Market) {
  const sides = [...exchange.venue.trades()].flatMap((trade) =>
    [trade.buyer, trade.seller].flatMap((party, index) =>
      party ? [{ ...trade, party, signedQty: index === 0 ? trade.qty : -trade.qty }] : [],
    ),
  );
  const line = (login, clOrdId, instrument, signedQty, price, state) =>
    `${login} ${clOrdId} ${signedQty} ${instrument} ${state === 'busted' ? state : `at ${asPrice(price)}`}`;
  const dayStartUs = Date.parse(simulator.day) * 1000;
  const fills = desk.books
    .holdings()
    .flatMap(fillRows)
    .filter(({ timeUs }) => timeUs >= dayStartUs);
  sameItems(
    'Fills',
    fills.map(({ session, clOrdId, series, symbol, side, qty, price, state }) =>
      line(session, clOrdId, series ?? symbol, isBuy(side) ? qty : -qty, price, state),
    ),
    sides.map(({ party, instrument, signedQty, price, state }) =>
      line(party.login, party.clOrdId, instrument, signedQty, price, state),
    ),
  );

  const netted = (parts: { instrument: string; netQty: number }[]) => {
    const nets = new Map<string, number>();
    for (const { instrument, netQty } of parts) nets.set(instrument, (nets.get(instrument) ?? 0) + netQty);
    return [...nets].filter(([, netQty]) => netQty !== 0).map((pair) => pair.join(' '));
  };
  const standing = sides.filter(({ state }) => state !== 'busted');
  const theirs = netted(standing.map(({ instrument, signedQty }) => ({ instrument, netQty: signedQty })));
  const exposure = desk.exposures.of('uat');
  const positions = exposure.positions();
  sameItems('Positions', netted(positions), theirs);
  const instruments = [...new Set(positions.map(({ instrument }) => instrument))];
  const totals = instruments.map((instrument) => ({ instrument, netQty: exposure.totalsOf(instrument).netQty }));
  sameItems('The positions that limits go by', netted(totals), theirs);
}

function sameAsReplay(found: unknown, replayed: unknown) {
  try {
    deepStrictEqual(found, replayed);
  } catch (error) {
    throw new Error(`The books and a full replay differ\n${causeOf(error)}`);
  }
}

/** The books in memory, and those of a start from a checkpoint, are what a replay of every entry gives. */
function checkJournal({ desk }: Trader, journal: JournalReader) {
  const [restored, replayed] = [new Books(), new Books()];
  restored.catchUp(journal);
  replayed.catchUp(Object.assign(Object.create(journal), { snapshot: () => undefined }));
  const totalsOf = (exposures: Exposures) => {
    const exposure = exposures.of('uat');
    const prices = exposure.referencePrices().sort((a, b) => a.instrument.localeCompare(b.instrument));
    const { notional, openOrders } = exposure;
    return {
      notional,
      openOrders,
      prices,
      totals: prices.map(({ instrument }) => exposure.totalsOf(instrument).netQty),
    };
  };
  const [whilePacked, expected] = [restored, replayed].map((books) =>
    totalsOf(new Exposures(books, new ManualClock())),
  );
  sameAsReplay(whilePacked, expected);
  sameAsReplay(totalsOf(desk.exposures), expected);
  const positionsOf = (exposures: Exposures) =>
    exposures
      .of('uat')
      .positions()
      .sort((a, b) => (a.key < b.key ? -1 : 1));
  sameAsReplay(positionsOf(desk.exposures), positionsOf(new Exposures(replayed, new ManualClock())));
  const stateOf = (books: Books) => books.ledgers.map((ledger) => JSON.parse(ledger.snapshot(0).state));
  const state = stateOf(replayed);
  sameAsReplay(stateOf(desk.books), state);
  sameAsReplay(stateOf(restored), state);
}

export function checkInvariants(trader: Trader, market: Market, journal: JournalReader) {
  checkRequests(trader, market);
  checkOpenOrders(trader, market);
  checkTrades(trader, market);
  checkJournal(trader, journal);
}
