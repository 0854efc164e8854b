import { formatAddress } from '#shared/settings/address';
import { type ClientView, type HeldView, MOST_ORDERS_SHOWN, type Snapshot } from '#shared/simulator/snapshot';
import type { OrderView, TradeView } from '#shared/simulator/views';
import { actionSummary } from '../api/summaries';
import { printable } from '../codec/dissect';
import type { Account, Exchange, HeldRequest } from './exchange';
import type { Gateway } from './gateway';
import type { Venue } from './venue';

const BOOK_DEPTH = 20;
const MOST_TRADES_SHOWN = 200;
/** A window asks several times a second, and must not hold up the sockets on a busy day. */
const MOST_TRADES_SEARCHED = 5000;

export function snapshotOf(gateway: Gateway, instrument: string): Omit<Snapshot, 'clock' | 'listings'> {
  const { exchange, address } = gateway;
  const { venue } = exchange;
  const instruments = venue.instruments();
  const book = venue.book(instrument || (instruments[0]?.instrument ?? ''), BOOK_DEPTH) ?? null;
  return {
    address: address ? formatAddress(address) : null,
    phase: venue.phase(),
    manual: exchange.manual,
    extras: venue.extras,
    instruments,
    book,
    orders: oldestOrders(venue),
    trades: latestTrades(venue, book?.instrument),
    held: [...exchange.held.values()].map((request) => heldView(exchange, request)),
    clients: [...exchange.accounts.values()].map((account) => clientView(gateway, account)),
    log: [...gateway.recentLog],
  };
}

function oldestOrders(venue: Venue): OrderView[] {
  const orders: OrderView[] = [];
  for (const order of venue.orders()) if (orders.push(order) === MOST_ORDERS_SHOWN) break;
  return orders;
}

function latestTrades(venue: Venue, instrument: string | undefined): TradeView[] {
  const trades: TradeView[] = [];
  const counts = { searched: 0, instrument: 0, clients: 0 };
  for (const trade of venue.trades()) {
    const forInstrument = trade.instrument === instrument && counts.instrument++ < MOST_TRADES_SHOWN;
    const forClients = (trade.buyer ?? trade.seller) !== null && counts.clients++ < MOST_TRADES_SHOWN;
    if (forInstrument || forClients) trades.push(trade);
    if (++counts.searched === MOST_TRADES_SEARCHED) break;
  }
  return trades;
}

function heldView({ dialect }: Exchange, { id, timeMs, account, line, pended }: HeldRequest): HeldView {
  const actions = dialect.actionsOf(line);
  const summary =
    printable(actions.map((action) => actionSummary(action).summary).join('; ')) ||
    (dialect.protocol.byId.get(line.type)?.name ?? '');
  const fillable = actions.some((action) => 'terms' in action);
  return { id, timeMs, login: account.login, type: line.type, summary, fillable, pended };
}

function clientView(gateway: Gateway, { login, lastReceivedSeq, replies, cancelOnDisconnect }: Account): ClientView {
  const line = gateway.lineOf(login);
  return {
    login,
    peer: line?.peer ?? null,
    lastReceived: lastReceivedSeq,
    lastSent: replies.length,
    queued: line?.queuedCount ?? 0,
    cancelOnDisconnect,
    silent: line?.silent ?? false,
    ...gateway.faultsOf(login),
    refusal: gateway.doorkeeper.planned.get(login)?.code ?? null,
  };
}
