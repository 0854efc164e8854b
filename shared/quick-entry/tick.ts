/** Moving a price to the next one that the exchange accepts. */
import { fromUnits, toUnits, UNITS_PER_DOLLAR } from '../decimal';
import { typedPrice } from '../typed-numbers';

/** The step below a price, and the step from that price up. */
const schedules = {
  stock: { below: '0.0001', from: UNITS_PER_DOLLAR, above: '0.01' },
  /** Retail price improvement orders. */
  rpi: { below: '0.001', from: UNITS_PER_DOLLAR, above: '0.001' },
  /** The steps of the penny classes. The gateway does not say which class a series is in. */
  option: { below: '0.01', from: 3n * UNITS_PER_DOLLAR, above: '0.05' },
  /** Strategies, and the few classes that trade in pennies at any price. */
  penny: { below: '0.01', from: UNITS_PER_DOLLAR, above: '0.01' },
} as const;

export type TickSchedule = keyof typeof schedules;

/** The next valid price up or down; `undefined` if the text is no price, or there is none above zero to go to. */
export function nudgePrice(typed: string, direction: 1 | -1, schedule: TickSchedule): string | undefined {
  const price = typedPrice(typed);
  if ('error' in price || typed.trim() === '') return undefined;
  const { below, from, above } = schedules[schedule];
  // Starting one unit along finds the right step at a boundary, and brings a price that is between ticks onto one.
  const start = toUnits(price.value) + BigInt(direction);
  const tick = toUnits(start < from ? below : above);
  const next = ((direction > 0 ? start + tick - 1n : start) / tick) * tick;
  return next > 0n ? fromUnits(next) : undefined;
}
