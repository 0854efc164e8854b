import { toUnits } from '#shared/decimal';
import { isBuy, type OrderLeg, type OrderTerms } from '#shared/orders/terms';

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
  return terms.legs?.map((leg) => partOf(leg, leg.ratio, leg.ref)) ?? [partOf(terms, 1, undefined)];
}

function partOf(
  { symbol, series, side, multiplier = 1 }: OrderTerms | OrderLeg,
  ratio: number,
  ref: Part['ref'],
): Part {
  const perUnit = isBuy(side) ? ratio : -ratio;
  return { ref, symbol, instrument: series ?? symbol, isOption: typeof series === 'string', perUnit, multiplier };
}

/** In price units, and never negative: a credit counts as much as a debit. */
export function notionalOf(qty: number, price: string, multiplier = 1): bigint {
  const units = toUnits(price) * BigInt(qty) * BigInt(multiplier);
  return units < 0n ? -units : units;
}
