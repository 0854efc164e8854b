import { toUnits } from '#shared/decimal';
import { isBuy, type OrderTerms } from '#shared/orders/terms';

/** One instrument that an order trades. A strategy has one for each leg. */
export interface Part {
  readonly ref: string | undefined;
  /** The stock, or an option's root. */
  readonly symbol: string;
  readonly instrument: string;
  readonly isOption: boolean;
  /** How much of it each unit of the order trades; negative when it sells. */
  readonly perUnit: number;
  readonly multiplier: number;
}

export function partsOf(terms: OrderTerms): Part[] {
  const legs = terms.legs ?? [{ ...terms, series: terms.series ?? null, ratio: 1, ref: undefined }];
  return legs.map(({ ref, symbol, series, side, ratio, multiplier }) => ({
    ref,
    symbol,
    instrument: series ?? symbol,
    isOption: series !== null,
    perUnit: isBuy(side) ? ratio : -ratio,
    multiplier: multiplier ?? 1,
  }));
}

/** In price units, and never negative: a credit counts as much as a debit. */
export function notionalOf(qty: number, price: string, multiplier = 1): bigint {
  const units = toUnits(price) * BigInt(qty) * BigInt(multiplier);
  return units < 0n ? -units : units;
}
