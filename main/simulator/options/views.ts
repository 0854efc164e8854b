/** The options market as a tester sees it. */
import { crossTypeOf } from '#shared/protocol/ugw/cross-rules';
import { optionTypeWords, strategyTypeWords } from '#shared/protocol/ugw/order-types';
import type {
  BookView,
  InstrumentView,
  LevelView,
  OrderView,
  Party,
  Phase,
  QuoteSide,
  TradeView,
} from '#shared/simulator/views';
import { reaches } from '../book';
import { levelsOf } from '../depth';
import { type LegQuote, legQuote } from './leg-prices';
import type { ClientOrder, Market } from './market';
import { isUnlimited, priceWords } from './prices';
import type { Trade } from './tape';

function quoteSide(side: LegQuote | undefined): QuoteSide | null {
  return side ? { price: priceWords(side.price), qty: side.qty } : null;
}

/** The best displayed price. A strategy's may come from its legs. */
function bestShown(market: Market, buys: boolean): QuoteSide | null {
  let best = market.isStrategy ? legQuote(market, !buys) : undefined;
  for (const order of market.book.side(buys)) {
    const { displayPrice: price, shownQty: qty } = order;
    if (best && !reaches(order, best.price)) break;
    if (price === undefined || (best && !reaches({ buys, price }, best.price))) continue;
    best = { price, qty: qty + (best?.price === price ? best.qty : 0) };
  }
  return quoteSide(best);
}

export function instrumentView(market: Market, phase: Phase): InstrumentView {
  const last = market.last === undefined ? null : priceWords(market.last);
  return {
    instrument: market.name,
    phase,
    last,
    volume: market.volume,
    bid: bestShown(market, true),
    offer: bestShown(market, false),
  };
}

/** An order is listed at its working price, and counts as hidden there if it shows another. */
export function bookView(market: Market, phase: Phase, depth: number): BookView {
  const levels = (buys: boolean): LevelView[] =>
    levelsOf(market.book.side(buys), depth, (order) => {
      const qty = order.displayPrice === order.price ? order.shownQty : 0;
      return {
        price: priceWords(order.price),
        qty,
        hiddenQty: order.leavesQty - qty,
        isClients: order.kind !== 'house',
      };
    });
  const away = { bid: quoteSide(market.awayFor(false)), offer: quoteSide(market.awayFor(true)) };
  return { ...instrumentView(market, phase), bids: levels(true), offers: levels(false), away };
}

function partyOf({ member, firm }: ClientOrder, clOrdId: number): Party {
  return { login: member.login, firm, clOrdId: String(clOrdId) };
}

function typeWords(order: ClientOrder): string {
  if (order.kind === 'cross') return crossTypeOf(order.crossType)?.name ?? 'Cross';
  return order.kind === 'option' ? optionTypeWords(order.fields) : strategyTypeWords(order.fields);
}

export function orderView(order: ClientOrder): OrderView {
  return {
    ...partyOf(order, order.clOrdId),
    id: order.id,
    instrument: order.market.name,
    side: order.buys ? 'buy' : 'sell',
    type: typeWords(order),
    price: isUnlimited(order.limit) ? null : priceWords(order.limit),
    orderQty: order.orderQty,
    leavesQty: order.leavesQty,
  };
}

export function tradeView({ id, timeMs, market, price, qty, state, how, fills }: Trade): TradeView {
  const party = (buys: boolean): Party | null => {
    const fill = fills.find((each) => each.buys === buys);
    return fill ? partyOf(fill.order, fill.clOrdId) : null;
  };
  return {
    id,
    timeMs,
    instrument: market.name,
    price: priceWords(price),
    qty,
    buyer: party(true),
    seller: party(false),
    state,
    how,
  };
}
