import { OrderType, roundLotOf } from '#shared/protocol/utp/order-fields';
import type { Phase } from '#shared/simulator/views';
import { reaches } from '../book';
import type { Listing } from '../venue';
import { uncross } from './auction';
import type { Blotter } from './blotter';
import type { CancelReason } from './history';
import { House } from './house';
import { Matcher } from './matcher';
import { ticksOf } from './prices';
import { phaseAt, type Stage } from './schedule';
import { type BookOrder, hasLimit, type StockOrder } from './stock-order';
import { planSweep } from './sweep';

export const HOUSE_MOVE_MS = 20_000;
/** The smallest closing imbalance that is published. The specification gives no figure. */
const PUBLISHED_IMBALANCE_LOTS = 500;

export interface MarketSetting {
  readonly blotter: Blotter;
  readonly stage: Stage;
  readonly listing: Listing | undefined;
  /** Absent when the house stays out. */
  readonly seed: number | undefined;
}

/** One symbol through its day: who waits, who trades, the auctions and halts. */
export class Market {
  readonly matcher: Matcher;
  readonly house: House | undefined;
  readonly hasAuctions: boolean;
  /** Orders that wait for an auction or for trading to start, oldest first. */
  readonly waiting = new Set<StockOrder>();
  /** The side of the imbalance published at the cut-off, if one was. */
  imbalance: 'buy' | 'sell' | undefined;
  private readonly blotter: Blotter;
  private readonly listedPrice: number | undefined;
  private stage: Stage;
  private halted = false;

  constructor(
    readonly symbol: string,
    { blotter, stage, listing, seed }: MarketSetting,
  ) {
    const matcher = new Matcher(symbol, blotter);
    const housed = listing && seed !== undefined;
    this.matcher = matcher;
    this.blotter = blotter;
    this.stage = stage;
    this.hasAuctions = (listing?.tape ?? 'A') === 'A';
    this.house = housed ? new House(matcher.book, () => matcher.nextRank(), listing, seed) : undefined;
    this.listedPrice = housed ? ticksOf(listing.price) : undefined;
    if (this.phase !== 'closed') this.house?.topUp();
  }

  get phase(): Phase {
    const phase = phaseAt(this.stage, this.hasAuctions);
    return this.halted && phase !== 'closed' ? 'halted' : phase;
  }

  get isTrading(): boolean {
    const { phase } = this;
    return phase === 'open' || phase === 'early';
  }

  /** The last sale, or else the house's starting price. */
  get reference(): number | undefined {
    return this.matcher.last ?? this.listedPrice;
  }

  enter(order: StockOrder): void {
    order.rank = this.matcher.nextRank();
    this.direct(order);
    this.settle();
  }

  remove(order: StockOrder): void {
    this.waiting.delete(order);
    this.matcher.remove(order);
  }

  /** The caller settles the market, once all of its cancels are done. */
  cancel(order: StockOrder, reason: CancelReason): void {
    this.waiting.delete(order);
    this.matcher.cancel(order, reason);
  }

  /** Follows through what a change to the book sets off: stops, re-pricing, midpoint trades and the house's top-up. */
  settle(): void {
    const { matcher } = this;
    if (!this.isTrading) return;
    do {
      if (matcher.houseTraded) this.house?.topUp();
      matcher.houseTraded = false;
    } while (matcher.react());
  }

  ring(stage: Stage): void {
    const before = this.phase;
    if (stage === 'closed' && before === 'open' && this.hasAuctions) this.auction('closing');
    this.stage = stage;
    if (stage === 'pre-open') this.house?.topUp();
    if (stage === 'cut-off') this.publishImbalance();
    if (stage === 'closed') this.house?.withdraw();
    if (this.phase !== before && this.isTrading) this.open();
  }

  setHalted(halted: boolean): void {
    this.halted = halted;
    if (this.isTrading) this.open();
  }

  moveHouse(): void {
    const order = this.isTrading ? this.house?.move() : undefined;
    const steps = order ? planSweep(this.matcher.book, order).steps : [];
    // Someone who has just entered an order gets time to amend or cancel it.
    const newestMs = Math.max(...steps.map((step) => step.order.entry?.enteredMs ?? 0));
    if (order && this.blotter.nowMs - newestMs >= HOUSE_MOVE_MS) this.matcher.execute(order, steps);
    this.settle();
  }

  private direct(order: StockOrder): void {
    const { auction, rests } = order.handling;
    const { phase } = this;
    const trades = phase === 'open' || (phase === 'early' && hasLimit(order));
    if (order.entry.fields.OrderType === OrderType.stop) this.matcher.holdStop(order);
    else if (auction === 'opening' && trades) this.cancel(order, 'already-open');
    else if (trades && !auction) this.matcher.match(order);
    else if (rests === 'never' || (rests === 'dark' && phase === 'pre-open' && this.hasAuctions)) {
      this.cancel(order, 'not-open');
    } else this.waiting.add(order);
  }

  /** What the auction leaves, or all that waited where there is none, enters the book in the order of its arrival. */
  private open(): void {
    if (this.hasAuctions) this.auction('opening');
    const orders = [...this.waiting];
    this.waiting.clear();
    for (const order of orders) if (order.leavesQty > 0) this.direct(order);
    this.settle();
  }

  private auction(kind: 'opening' | 'closing'): void {
    const { matcher } = this;
    const { lit } = matcher.book;
    const orders = [...lit.side(true), ...lit.side(false), ...this.waiting].filter((order) => joins(order, kind));
    const result = uncross(orders, this.reference);
    if (!result) return;
    for (const { buyer, seller, qty } of result.pairings) {
      const trade = matcher.print(qty, result.price, kind === 'opening' ? 'Opening auction' : 'Closing auction');
      matcher.fill(buyer, trade, { as: kind }, seller);
      matcher.fill(seller, trade, { as: kind }, buyer);
    }
  }

  private publishImbalance(): void {
    const { reference } = this;
    let excess = 0;
    for (const order of this.waiting) {
      const marketable = reference === undefined ? !hasLimit(order) : reaches(order, reference);
      if (order.handling.auction === 'closing' && marketable) excess += order.buys ? order.leavesQty : -order.leavesQty;
    }
    if (Math.abs(excess) >= PUBLISHED_IMBALANCE_LOTS * roundLotOf(this.symbol)) {
      this.imbalance = excess > 0 ? 'buy' : 'sell';
    }
  }
}

/** Dark, midpoint and RPI orders sit out the auctions (section 8), and so do tick orders here. */
function joins({ handling: { auction, rests, tickSensitive } }: BookOrder, kind: 'opening' | 'closing'): boolean {
  if (auction) return (auction === 'opening') === (kind === 'opening');
  return rests === 'lit' && !tickSensitive;
}
