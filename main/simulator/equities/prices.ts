import { exactScale, fromScaled, isDecimal, toScaled } from '#shared/decimal';
import { UserError } from '#shared/problem';

/** The simulator prices stocks in ticks: whole ten-thousandths of a dollar. */
const PRICE_SCALE = 4;
export const CENT = 100;
export const DOLLAR = 100 * CENT;
const MOST_ON_WIRE = 0xffff_ffff;

export function ticksOf(price: string): number {
  return Number(toScaled(price, PRICE_SCALE));
}

/** As traders write it: "214.35", "214.345". */
export function priceOf(ticks: number): string {
  const scale = ticks % CENT === 0 ? 2 : ticks % 10 === 0 ? 3 : PRICE_SCALE;
  return fromScaled(ticks / 10 ** (PRICE_SCALE - scale), scale);
}

/** Four decimals where the field can hold them, as it cannot for BRK A. */
export function wirePrice(ticks: number): { price: string; scale: string } {
  let scale = PRICE_SCALE;
  let scaled = ticks;
  for (; scaled > MOST_ON_WIRE && scale > 0; scale--) scaled = Math.floor(scaled / 10);
  return { price: fromScaled(scaled, scale), scale: String(scale) };
}

/** A price that a tester gave, which a fill must be able to carry exactly. */
export function testerTicks(price: string): number {
  const ticks = isDecimal(price) && exactScale(price) <= PRICE_SCALE ? ticksOf(price) : 0;
  if (ticks > 0 && ticks < 1_000_000 * DOLLAR && ticksOf(wirePrice(ticks).price) === ticks) return ticks;
  throw new UserError(`${price} is not a stock price; give 0.0001 to 999999.99, with at most four decimals`);
}

/** The nearest price that an order may have and that is less aggressive than this one. */
export function behind(ticks: number, buys: boolean): number {
  if (buys) return ticks > DOLLAR ? (Math.ceil(ticks / CENT) - 1) * CENT : ticks - 1;
  return ticks >= DOLLAR ? (Math.floor(ticks / CENT) + 1) * CENT : ticks + 1;
}

/** Of two prices, the one that bids less or asks more. */
export function lessAggressive(buys: boolean, a: number, b: number): number {
  return buys ? Math.min(a, b) : Math.max(a, b);
}
