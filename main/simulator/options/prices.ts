/** The options exchange prices in whole ten-thousandths of a dollar, the finest that its messages carry. */
import { asPrice, exactScale, fromScaled, isDecimal } from '#shared/decimal';
import { UserError } from '#shared/problem';

const SCALE = 4;
export const DOLLAR = 10_000;
/** The minimum price variation of every series here. */
export const PENNY = 100;
/** The most that an execution report can carry. */
export const MOST_PRICE = 0x7fff_ffff;
/** Beyond any limit, so that a market order reaches every price. */
const UNLIMITED = 1e15;

/** Exact, since the rules have already held the price to four decimals and ten digits. */
export function priceOf(decimal: string): number {
  return Math.round(Number(decimal) * DOLLAR);
}

export function wirePrice(price: number): string {
  return fromScaled(price, SCALE);
}

export function priceWords(price: number): string {
  return asPrice(wirePrice(price));
}

export function marketLimit(buys: boolean): number {
  return buys ? UNLIMITED : -UNLIMITED;
}

export function isUnlimited(price: number): boolean {
  return Math.abs(price) === UNLIMITED;
}

/** Of two prices, the lower for a buyer and the higher for a seller. */
export function tighter(buys: boolean, a: number, b: number): number {
  return buys ? Math.min(a, b) : Math.max(a, b);
}

/** One increment short of a price. */
export function shortOf(buys: boolean, price: number): number {
  return buys ? price - PENNY : price + PENNY;
}

/** A price that a tester typed. Only a strategy's may be zero or below. */
export function testerPrice(typed: string, isNet = false): number {
  const price = isDecimal(typed) && exactScale(typed) <= SCALE ? priceOf(typed) : Number.NaN;
  if (Math.abs(price) <= MOST_PRICE && (isNet || price > 0)) return price;
  throw new UserError(`"${typed}" is not a price ${isNet ? '' : 'above zero '}with at most four decimals`);
}
