import { divideRounded, fromUnits, toUnits } from '../decimal';

/** What was held when the day began. A negative quantity is short. */
export interface OpeningPosition {
  readonly account: string;
  /** A stock symbol, or a series in words. */
  readonly instrument: string;
  readonly qty: number;
  readonly price: string;
  /** The contract size; 1 for a stock. */
  readonly multiplier: number;
}

/**
 * One account's holding of one instrument, at average cost. Trades are added in the order they were made; after a
 * bust or a correction it is built again.
 */
export class Position {
  qty = 0;
  /** What the open quantity cost, in price units, negative when short. */
  private cost = 0n;
  private realised = 0n;

  /** `qty` is negative for a sale. */
  trade(qty: number, price: string, multiplier: number): void {
    const units = toUnits(price);
    const closed = this.qty * qty < 0 ? Math.sign(this.qty) * Math.min(Math.abs(qty), Math.abs(this.qty)) : 0;
    if (closed !== 0) {
      const costOfClosed = divideRounded(this.cost * BigInt(Math.abs(closed)), BigInt(Math.abs(this.qty)));
      this.realised += (units * BigInt(closed) - costOfClosed) * BigInt(multiplier);
      this.cost -= costOfClosed;
    }
    this.cost += units * BigInt(qty + closed);
    this.qty += qty;
  }

  get averagePrice(): string | null {
    return this.qty === 0
      ? null
      : fromUnits(divideRounded(this.qty < 0 ? -this.cost : this.cost, BigInt(Math.abs(this.qty))));
  }

  get realisedProfit(): string {
    return fromUnits(this.realised);
  }
}
