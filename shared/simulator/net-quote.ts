import { divideRounded, fromUnits, toUnits } from '../decimal';
import type { Quote, QuoteSide } from './views';

export interface QuotedLeg {
  readonly instrument: string;
  /** Contracts, or shares, in one strategy; below zero for a leg that it sells. */
  readonly ratio: number;
  /** How many of them count once in the net price: 1 for an option, and the contract size for a stock. */
  readonly per: number;
}

/** The net prices at which the legs' own books would buy and sell a strategy. */
export function netQuote(legs: readonly (QuotedLeg & Quote)[]): Quote {
  const side = (name: keyof Quote, opposite: keyof Quote): QuoteSide | null => {
    let units = 0n;
    let qty = Number.POSITIVE_INFINITY;
    for (const leg of legs) {
      const level = leg[leg.ratio > 0 ? name : opposite];
      if (!level) return null;
      units += divideRounded(toUnits(level.price) * BigInt(leg.ratio), BigInt(leg.per));
      qty = Math.min(qty, Math.floor(level.qty / Math.abs(leg.ratio)));
    }
    return qty > 0 ? { price: fromUnits(units), qty } : null;
  };
  return { bid: side('bid', 'offer'), offer: side('offer', 'bid') };
}
