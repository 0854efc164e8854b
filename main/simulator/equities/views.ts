import { OrderType, sideOf } from '#shared/protocol/utp/order-fields';
import { orderTypeWords } from '#shared/protocol/utp/order-types';
import type { BookView, LevelView, OrderView, Party, QuoteSide, TradeView } from '#shared/simulator/views';
import { levelsOf } from '../depth';
import type { Trade } from './blotter';
import type { Market } from './market';
import { priceOf } from './prices';
import { type BookOrder, type Entry, hasLimit, type StockOrder } from './stock-order';

function partyOf({ member, fields }: Entry): Party {
  return { login: member.login, firm: fields.OnBehalfOfCompID, clOrdId: fields.ClientOrderID };
}

export function orderView(order: StockOrder): OrderView {
  const { id, fields } = order.entry;
  const price = hasLimit(order) ? order.limit : fields.OrderType === OrderType.stop ? order.price : undefined;
  return {
    ...partyOf(order.entry),
    id: String(id),
    instrument: fields.Symbol,
    side: sideOf(fields.Side),
    type: orderTypeWords(fields),
    price: price === undefined ? null : priceOf(price),
    orderQty: fields.OrderQty,
    leavesQty: order.leavesQty,
  };
}

export function tradeView({ dealNumber, timeMs, symbol, ticks, qty, sides, state, how }: Trade): TradeView {
  const party = (buys: boolean): Party | null => {
    const side = sides.find((each) => each.buys === buys);
    return side ? partyOf(side.entry) : null;
  };
  const [buyer, seller] = [party(true), party(false)];
  return { id: String(dealNumber), timeMs, instrument: symbol, price: priceOf(ticks), qty, buyer, seller, state, how };
}

export function bookView(market: Market, depth: number): BookView {
  const { book, last, volume } = market.matcher;
  const away = (buys: boolean): QuoteSide | null => {
    const quote = book.away.side(buys).best;
    return quote ? { price: priceOf(quote.price), qty: quote.leavesQty } : null;
  };
  const best = (buys: boolean): QuoteSide | null => {
    const [level] = levels(book.lit.side(buys), 1);
    return level ? { price: level.price, qty: level.qty } : null;
  };
  return {
    instrument: market.symbol,
    phase: market.phase,
    last: last === undefined ? null : priceOf(last),
    volume,
    bid: best(true),
    offer: best(false),
    bids: levels(restingOrders(market, true, depth), depth),
    offers: levels(restingOrders(market, false, depth), depth),
    away: { bid: away(true), offer: away(false) },
  };
}

/** Best first. While nothing trades, the limit orders that wait are shown too, so the two sides may cross. */
function restingOrders({ matcher: { book }, waiting }: Market, buys: boolean, depth: number): BookOrder[] {
  const orders = new Set<BookOrder>();
  for (const side of [book.lit.side(buys), book.hidden.side(buys)]) {
    const prices = new Set<number>();
    for (const order of side) {
      if (prices.add(order.price).size > depth) break;
      orders.add(order);
    }
  }
  for (const order of depth > 0 ? waiting : []) {
    const { rests, auction } = order.handling;
    if (order.buys === buys && hasLimit(order) && !auction && (rests === 'lit' || rests === 'dark')) orders.add(order);
  }
  return [...orders].sort((a, b) => (buys ? b.price - a.price : a.price - b.price));
}

function levels(orders: Iterable<BookOrder>, depth: number): LevelView[] {
  return levelsOf(orders, depth, ({ price, shownQty, leavesQty, handling, entry }) => {
    const qty = shownQty || Math.min(handling.showQty, leavesQty);
    return { price: priceOf(price), qty, hiddenQty: leavesQty - qty, isClients: entry !== undefined };
  });
}
