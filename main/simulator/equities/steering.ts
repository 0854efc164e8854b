/** What a tester can do to the equities market. */
import { grouped } from '#shared/decimal';
import { UserError } from '#shared/problem';
import { isSymbol, normalizeSymbol } from '#shared/protocol/utp/symbol';
import type { Extra, Quote } from '#shared/simulator/views';
import { reaches } from '../book';
import type { VenueControl } from '../venue';
import { subscribesToAcks, type Trade } from './blotter';
import type { Floor } from './floor';
import { priceOf, testerTicks } from './prices';
import { anonymousOrder, hasLimit, type StockOrder } from './stock-order';

export function extrasOf({ version }: Floor): Extra[] {
  const newer: Extra[] = [
    { id: 'unsolicited-ack', label: 'Unsolicited ack', on: 'order' },
    { id: 'liquidity-removal', label: 'Cancel as liquidity removal', on: 'order' },
  ];
  return [
    { id: 'routed-fill', label: 'Fill at another exchange', on: 'order' },
    { id: 'done-for-day', label: 'Done for day', on: 'order' },
    ...(version === 'utp-1.4' ? newer : []),
  ];
}

export function steer(floor: Floor, control: VenueControl): void {
  switch (control.kind) {
    case 'fill':
      fill(floor, orderOf(floor, control.order), control);
      break;
    case 'cancel':
      floor.cancel([orderOf(floor, control.order)], 'exchange');
      break;
    case 'bust':
      floor.blotter.adjust(tradeOf(floor, control.trade), 'busted');
      break;
    case 'correct':
      floor.blotter.adjust(tradeOf(floor, control.trade), 'corrected', testerTicks(control.price));
      break;
    case 'halt':
    case 'resume':
      halt(floor, symbolOf(control.instrument), control.kind === 'halt');
      break;
    case 'engine-failure':
      if (control.retain)
        throw new UserError('Only options have live order retention; an equities engine keeps nothing');
      floor.failEngine();
      break;
    case 'away-quote':
      quoteAway(floor, symbolOf(control.instrument), control.quote);
      break;
    case 'extra':
      extra(floor, control.id, orderOf(floor, control.target));
      break;
  }
}

function symbolOf(text: string): string {
  const symbol = normalizeSymbol(text);
  if (!isSymbol(symbol)) throw new UserError(`"${text}" is not a symbol`);
  return symbol;
}

function orderOf({ blotter }: Floor, id: string): StockOrder {
  for (const order of blotter.open) if (String(order.entry.id) === id) return order;
  throw new UserError('That order is no longer open');
}

function tradeOf({ blotter }: Floor, id: string): Trade {
  const trade = blotter.trades[Number(id) - 1];
  if (!trade) throw new UserError(`There is no trade ${id}`);
  if (trade.state === 'busted') throw new UserError(`Trade ${id} has been busted`);
  return trade;
}

function fill(floor: Floor, order: StockOrder, given: { qty?: number; price?: string }, routed = false): void {
  const market = floor.marketOf(order.entry.fields.Symbol);
  const { qty = order.leavesQty, price } = given;
  const ticks = price !== undefined ? testerTicks(price) : hasLimit(order) ? order.limit : market.reference;
  if (qty > order.leavesQty) throw new UserError(`The order has only ${grouped(order.leavesQty)} shares left`);
  if (ticks === undefined) throw new UserError('Give a price: the order has no limit, and the stock has not traded');
  if (!reaches({ buys: order.buys, price: order.limit }, ticks)) {
    throw new UserError(`${priceOf(ticks)} is outside the order’s limit of ${priceOf(order.limit)}`);
  }
  const { matcher } = market;
  if (routed) matcher.route(order, qty, ticks);
  else {
    const role = { as: 'provider', shownQty: order.shownQty } as const;
    matcher.reduce(order, qty);
    floor.blotter.fill(order, matcher.print(qty, ticks, 'By the tester'), role);
  }
  if (order.leavesQty === 0) market.remove(order);
  market.settle();
}

function halt(floor: Floor, symbol: string, halted: boolean): void {
  const { phase } = floor.peek(symbol);
  if (phase === 'closed') throw new UserError('The market is closed');
  if ((phase === 'halted') === halted) throw new UserError(`${symbol} is ${halted ? 'already' : 'not'} halted`);
  floor.marketOf(symbol).setHalted(halted);
}

function quoteAway(floor: Floor, symbol: string, quote: Quote): void {
  const [bid, offer] = [quote.bid, quote.offer].map(
    (side, index) => side && anonymousOrder(index === 0, testerTicks(side.price), side.qty),
  );
  if (bid && offer && bid.price >= offer.price) throw new UserError('The away bid must be below the away offer');
  const market = floor.marketOf(symbol);
  if (market.house) market.house.quotesAway = false;
  market.matcher.book.setAway(true, bid ?? undefined);
  market.matcher.book.setAway(false, offer ?? undefined);
  market.settle();
}

function extra(floor: Floor, id: string, order: StockOrder): void {
  const { member } = order.entry;
  if (id === 'routed-fill') fill(floor, order, {}, true);
  else if (id === 'done-for-day' || id === 'liquidity-removal') floor.cancel([order], id);
  else if (subscribesToAcks(member)) floor.blotter.renumber(order);
  else throw new UserError(`${member.login} did not subscribe to unsolicited acks when it logged on`);
}
