import { dayAt, instantOf } from '#shared/new-york-time';
import type { UtpVersion } from '#shared/protocol/utp/api-1.4';
import { TimeInForce } from '#shared/protocol/utp/order-fields';
import { defaultListings } from '../listings';
import type { Listing, VenueOptions } from '../venue';
import type { Conditions } from './admission';
import { Blotter } from './blotter';
import type { CancelReason } from './history';
import { HOUSE_MOVE_MS, Market } from './market';
import { bellsOf, type Stage } from './schedule';
import type { StockOrder } from './stock-order';

const RECOVERY_MS = 10_000;

/** Every symbol's market, and the passing of the day over them. */
export class Floor implements Conditions {
  readonly blotter: Blotter;
  readonly listings: ReadonlyMap<string, Listing>;
  readonly markets = new Map<string, Market>();
  readonly testSymbols: readonly string[];
  readonly testFirms: readonly string[];
  stage: Stage = 'night';
  private readonly seed: number | undefined;
  /** The bells still to ring. Their times are known once the day is. */
  private bells: { readonly atMs: number; readonly stage: Stage }[] | undefined;
  /** When each house next moves, soonest first. A house keeps still until its symbol's first order. */
  private readonly moves = new Map<Market, number>();
  private nextDueMs = 0;
  private recoveredMs = 0;

  constructor(
    readonly version: UtpVersion,
    { seed, liquidity, listings = defaultListings, testSymbols = ['NTEST'], testFirms = ['ZTST'] }: VenueOptions,
  ) {
    this.blotter = new Blotter(version);
    this.listings = new Map(listings.map((listing) => [listing.symbol, listing]));
    this.seed = liquidity ? seed : undefined;
    this.testSymbols = testSymbols;
    this.testFirms = testFirms;
  }

  get isRecovering(): boolean {
    return this.blotter.nowMs < this.recoveredMs;
  }

  /** A symbol's market, or how it would be if it were opened now. */
  peek(symbol: string): Market {
    const { blotter, stage, seed } = this;
    return this.markets.get(symbol) ?? new Market(symbol, { blotter, stage, seed, listing: this.listings.get(symbol) });
  }

  marketOf(symbol: string): Market {
    const market = this.peek(symbol);
    this.markets.set(symbol, market);
    return market;
  }

  wake(market: Market): void {
    if (!market.house || this.moves.has(market)) return;
    this.moves.set(market, this.blotter.nowMs + HOUSE_MOVE_MS);
    this.nextDueMs = 0;
  }

  advanceTo(nowMs: number): void {
    const { replies } = this.blotter;
    this.bells ??= bellsOf(this.version).map(({ msOfDay, stage }) => ({
      atMs: instantOf(dayAt(nowMs), msOfDay),
      stage,
    }));
    while (this.nextDueMs <= nowMs) {
      const [bell] = this.bells;
      const [move] = this.moves;
      this.nextDueMs = Math.min(bell?.atMs ?? Number.POSITIVE_INFINITY, move?.[1] ?? Number.POSITIVE_INFINITY);
      if (this.nextDueMs > nowMs) break;
      replies.nowMs = this.nextDueMs;
      if (bell?.atMs === this.nextDueMs) {
        this.bells.shift();
        this.ring(bell.stage);
      } else if (move) this.moveHouse(move[0]);
    }
    replies.nowMs = nowMs;
  }

  /** Cancels them all before any market reacts, so that none of them can trade meanwhile. */
  cancel(orders: readonly StockOrder[], reason: CancelReason): void {
    const markets = new Set<Market>();
    for (const order of orders) {
      const market = this.marketOf(order.entry.fields.Symbol);
      market.cancel(order, reason);
      markets.add(market);
    }
    for (const market of markets) market.settle();
  }

  cancelWhere(reached: (order: StockOrder) => boolean, reason: CancelReason): void {
    this.cancel([...this.blotter.open].filter(reached), reason);
  }

  /** Pillar risk mitigation (section 4.6). */
  failEngine(): void {
    this.cancelWhere(() => true, 'engine-failure');
    this.recoveredMs = this.blotter.nowMs + RECOVERY_MS;
  }

  private moveHouse(market: Market): void {
    this.moves.delete(market);
    this.moves.set(market, this.blotter.nowMs + HOUSE_MOVE_MS);
    if (!this.isRecovering) market.moveHouse();
  }

  private ring(stage: Stage): void {
    this.stage = stage;
    for (const market of this.markets.values()) market.ring(stage);
    if (stage !== 'closed') return;
    this.moves.clear();
    this.cancelWhere(({ entry }) => entry.fields.TimeInForce !== TimeInForce.gtc, 'done-for-day');
  }
}
