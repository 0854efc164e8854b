/** The house's prices and quotes. They are invented, and depend only on the seed, the day and the series. */
import { DAY_MS } from '#shared/new-york-time';
import type { Series } from '#shared/protocol/ugw/series';
import { Random } from '../random';
import type { Listing } from '../venue';
import { houseOrder, type Market, type Order } from './market';
import { DOLLAR, MOST_PRICE, PENNY, priceOf } from './prices';

/** Certification needs books that hold nothing but its own orders. */
const UNQUOTED_ROOT = 'ZVZZT';
const LEVELS = 5;
const VOLATILITY = 0.25;
const SHARES_PER_CONTRACT = 100;
const NICKEL_FROM = 3 * DOLLAR;

/** FNV-1a. */
export function hashOf(text: string, seed: number): number {
  let hash = 0x811c_9dc5 ^ seed;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x0100_0193);
  return hash >>> 0;
}

/** Option roots drop the space of a stock's suffix, so an underlying is known by its letters alone. */
export function underlyingKey(symbol: string): string {
  return symbol.replace(/[ .]/g, '');
}

export class House {
  constructor(
    private readonly seed: number,
    private readonly listings: readonly Listing[],
  ) {}

  listingOf(underlying: string): Listing | undefined {
    return this.listings.find(({ symbol }) => underlyingKey(symbol) === underlying);
  }

  stockPrice(underlying: string): number {
    const listed = this.listingOf(underlying);
    if (listed) return Math.max(PENNY, Math.round(priceOf(listed.price) / PENNY) * PENNY);
    return 20 * DOLLAR + (hashOf(underlying, this.seed) % 28_000) * PENNY;
  }

  /**
   * The expected payoff when the stock's price at expiry has a logistic distribution. That keeps put-call parity and
   * gives every spread and butterfly a price above zero.
   */
  optionPrice({ expiry, strike, right }: Series, underlying: string, today: string): number {
    const stock = this.stockPrice(underlying);
    const days = Math.max(1, (Date.parse(expiry) - Date.parse(today)) / DAY_MS);
    const width = (stock * VOLATILITY * Math.sqrt((3 * days) / 365)) / Math.PI;
    const excess = right === 'call' ? stock - priceOf(strike) : priceOf(strike) - stock;
    const timeValue = width * Math.log1p(Math.exp(-Math.abs(excess) / width));
    return Math.max(PENNY, Math.round((Math.max(excess, 0) + timeValue) / PENNY) * PENNY);
  }

  /** Replaces the house's orders, and the away quote just behind them. It never locks or crosses another price. */
  quote(market: Market): void {
    if (market.underlying === UNQUOTED_ROOT) return;
    for (const order of market.house) market.book.side(order.buys).remove(order);
    market.house = [];
    const random = new Random(hashOf(market.name, this.seed));
    const step = market.series && market.fairPrice >= NICKEL_FROM ? 5 * PENNY : PENNY;
    const lot = market.series ? 10 : 10 * SHARES_PER_CONTRACT;
    const centre = Math.round(market.fairPrice / step);
    if (!market.away.setByTester) Object.assign(market.away, { bid: undefined, offer: undefined });

    for (const buys of [true, false]) {
      const contras = [market.book.side(!buys).best?.price, market.awayFor(buys)?.price].filter(
        (at) => at !== undefined,
      );
      const inSteps = contras.map((price) => price / step);
      const top = buys
        ? Math.min(centre, ...inSteps.map(Math.ceil)) - 1
        : Math.max(centre, ...inSteps.map(Math.floor)) + 1;
      for (let level = 0; level <= LEVELS; level++) {
        const [price, qty] = [(buys ? top - level : top + level) * step, (5 + random.below(20)) * lot];
        if (price <= 0 || price > MOST_PRICE) continue;
        if (level < LEVELS) this.post(houseOrder(market, buys, price, qty));
        else if (market.series && !market.away.setByTester) market.away[buys ? 'bid' : 'offer'] = { price, qty };
      }
    }
  }

  private post(order: Order): void {
    order.market.house.push(order);
    order.market.book.side(order.buys).add(order);
  }
}
