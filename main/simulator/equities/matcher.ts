import { Book, reaches } from '../book';
import type { Role } from './billing';
import type { Blotter, Trade } from './blotter';
import type { CancelReason } from './history';
import { behind, lessAggressive } from './prices';
import { bestPrice, StockBook } from './stock-book';
import { type BookOrder, isMembers, noLimit, type StockOrder } from './stock-order';
import { cancelsNewest, planSweep, type Step } from './sweep';

/** Continuous trading in one symbol: price, then time, at the resting order's price. */
export class Matcher {
  readonly book = new StockBook();
  /** The last sale here. */
  last: number | undefined;
  volume = 0;
  /** Set when liquidity that belongs to no client has traded. */
  houseTraded = false;
  private lastTick: 'plus' | 'minus' | undefined;
  /** Kept on the opposite side, so that the stop which the market reaches first is at the front. */
  private readonly stops = new Book<BookOrder>();
  private readonly elected = new Set<BookOrder>();
  /** Resting orders whose working price follows the market: ALO orders short of their limit, and tick orders. */
  private readonly floating = new Set<BookOrder>();
  private settledMidpoint: number | undefined;
  private rankCount = 0;

  constructor(
    private readonly symbol: string,
    private readonly blotter: Blotter,
  ) {}

  nextRank(): number {
    return ++this.rankCount;
  }

  /** Trades an order as far as its price and instructions allow, and rests or cancels what is left. */
  match(order: StockOrder): void {
    const { handling, buys } = order;
    // A day ISO may rest through the away quote, because its sender has taken that quote out.
    const sweptAway = handling.away === 'ignores' && handling.rests === 'lit' && this.book.away.contraFor(order);
    if (sweptAway) this.book.setAway(!buys, undefined);
    order.price = this.workingPrice(order);
    const { steps, needsRouting } = planSweep(this.book, order);
    if (steps.length > 0) this.execute(order, steps);
    if (order.leavesQty === 0) return;
    if (handling.tickSensitive) order.price = this.workingPrice(order);
    if (handling.rests === 'never') this.cancel(order, 'ioc-remainder');
    else if (order.price === noLimit(buys)) this.cancel(order, 'no-market');
    else if (order.price <= 0) this.cancel(order, handling.addsOnly ? 'liquidity-removal' : 'no-market');
    else if (needsRouting && handling.away === 'cancels') this.cancel(order, 'needs-routing');
    else {
      this.book.place(order);
      if (handling.tickSensitive || order.price !== order.limit) this.floating.add(order);
    }
  }

  execute(taker: BookOrder, steps: readonly Step[]): void {
    for (const { order: contra, source, price, qty, selfTrade } of steps) {
      // A reserve order comes up twice, and self-trade prevention may have canceled it the first time.
      if (contra.leavesQty === 0) continue;
      if (selfTrade && isMembers(taker) && isMembers(contra)) {
        const [canceled, spared] = cancelsNewest(taker) ? [taker, contra] : [contra, taker];
        this.blotter.selfTradePrevented(canceled, spared, qty, price);
        this.cancel(canceled, 'self-trade');
      } else if (source === 'away') {
        this.reduce(contra, qty);
        if (contra.leavesQty === 0) this.book.setAway(contra.buys, undefined);
        this.route(taker, qty, price);
      } else {
        const shownQty = source === 'lit' ? contra.shownQty : 0;
        const trade = this.print(qty, price, '');
        this.fill(taker, trade, { as: 'taker', from: contra }, contra);
        this.fill(contra, trade, { as: 'provider', shownQty }, taker);
      }
    }
    for (const { order, source } of steps) {
      if (source === 'lit' && this.book.replenish(order) && isMembers(order)) this.blotter.renumber(order);
    }
  }

  /** A trade on another exchange, which is no part of this one's last sale or volume. */
  route(order: BookOrder, qty: number, ticks: number): void {
    this.fill(order, this.blotter.print({ symbol: this.symbol, qty, ticks, how: 'Routed' }), { as: 'routed' });
  }

  print(qty: number, ticks: number, how: string): Trade {
    if (this.last !== undefined && ticks !== this.last) this.lastTick = ticks > this.last ? 'plus' : 'minus';
    this.last = ticks;
    this.volume += qty;
    this.electStops(true, ticks);
    this.electStops(false, ticks);
    return this.blotter.print({ symbol: this.symbol, qty, ticks, how });
  }

  fill(order: BookOrder, trade: Trade, role: Role, contra?: BookOrder): void {
    this.reduce(order, trade.qty, role.as === 'provider' && role.shownQty > 0);
    this.blotter.fill(order, trade, role, contra);
  }

  reduce(order: BookOrder, qty: number, shown = false): void {
    this.book.reduce(order, qty, shown);
    if (!order.entry) this.houseTraded = true;
    else if (order.leavesQty === 0) this.remove(order);
  }

  holdStop(order: BookOrder): void {
    this.stops.side(!order.buys).add(order);
  }

  remove(order: BookOrder): void {
    this.book.remove(order);
    this.stops.side(!order.buys).remove(order);
    this.elected.delete(order);
    this.floating.delete(order);
  }

  cancel(order: StockOrder, reason: CancelReason): void {
    this.remove(order);
    this.blotter.cancel(order, reason);
  }

  /** Does the next thing that a change to the book has set off. Returns false when there is nothing to do. */
  react(): boolean {
    const order = this.nextToMove();
    if (!order || !isMembers(order)) return this.crossMidpoints();
    this.remove(order);
    order.rank = this.nextRank();
    this.match(order);
    return true;
  }

  private nextToMove(): BookOrder | undefined {
    for (const order of this.elected) return order;
    for (const order of this.floating) {
      const price = this.workingPrice(order);
      // Once displayed, an ALO order stands its ground: only a better price moves it.
      if (order.handling.addsOnly ? !reaches(order, price) : price !== order.price) return order;
    }
    return undefined;
  }

  private crossMidpoints(): boolean {
    const { midpoints } = this.book;
    const midpoint = midpoints.side(true).best || midpoints.side(false).best ? this.book.midpoint() : undefined;
    if (midpoint === this.settledMidpoint) return false;
    this.settledMidpoint = midpoint;
    // The later of two orders is the taker.
    for (const order of [...midpoints.side(true), ...midpoints.side(false)].sort((a, b) => b.rank - a.rank)) {
      if (order.leavesQty > 0) this.execute(order, planSweep(this.book, order).steps);
    }
    return true;
  }

  private electStops(buys: boolean, ticks: number): void {
    const side = this.stops.side(!buys);
    for (let stop = side.best; stop && (buys ? ticks >= stop.price : ticks <= stop.price); stop = side.best) {
      side.remove(stop);
      this.elected.add(stop);
    }
  }

  private workingPrice({ buys, limit, handling }: BookOrder): number {
    if (handling.addsOnly && handling.rests === 'lit') {
      const contra = bestPrice(!buys, this.book.lit, this.book.hidden, this.book.away);
      return contra === undefined ? limit : lessAggressive(buys, limit, behind(contra, buys));
    }
    if (!handling.tickSensitive || this.last === undefined) return limit;
    // Buy minus may trade at the last sale only if that was a minus or zero-minus tick. Sell plus mirrors it.
    const mayEqual = this.lastTick === (buys ? 'minus' : 'plus');
    return lessAggressive(buys, limit, mayEqual ? this.last : behind(this.last, buys));
  }
}
