/** Exact decimal arithmetic. Money is a decimal string at rest and a count of 10^-8 units while it is computed. */

const UNIT_DECIMALS = 8;
export const UNITS_PER_DOLLAR = 10n ** BigInt(UNIT_DECIMALS);

const MOST_SAFE_DIGITS = 15;
const ASCII_ZERO = 0x30;
const DECIMAL = /^(-?)(?=\.?\d)(\d{0,30})(?:\.(\d{0,30}))?$/;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** The fewest decimals that hold the value exactly: 1 for "214.30". */
export function exactScale(decimal: string): number {
  const point = decimal.indexOf('.');
  if (point < 0 || !isDecimal(decimal)) return 0;
  let end = decimal.length;
  while (decimal[end - 1] === '0') end--;
  return end - point - 1;
}

/** The value times 10^scale. Digits beyond the scale are dropped, so check `exactScale` first where they matter. */
export function toScaled(decimal: string, scale: number): bigint {
  const small = smallScaled(decimal, scale);
  if (small !== undefined) return BigInt(small);
  const parts = DECIMAL.exec(decimal);
  if (!parts) throw new RangeError(`"${decimal}" is not a decimal number`);
  const [, sign, whole = '', fraction = ''] = parts;
  return BigInt(`${sign}0${whole}${fraction.slice(0, scale).padEnd(scale, '0')}`);
}

/** Nearly every price is unsigned and has few enough digits to be counted exactly in a number, which is far cheaper. */
function smallScaled(decimal: string, scale: number): number | undefined {
  const point = decimal.indexOf('.');
  const decimals = point < 0 ? 0 : decimal.length - point - 1;
  if (point === 0 || decimal === '' || decimals > scale || decimal.length > MOST_SAFE_DIGITS) return undefined;
  let scaled = 0;
  for (let at = 0; at < decimal.length; at++) {
    const digit = decimal.charCodeAt(at) - ASCII_ZERO;
    if (digit >= 0 && digit <= 9) scaled = 10 * scaled + digit;
    else if (at !== point) return undefined;
  }
  for (let missing = scale - decimals; missing > 0; missing--) scaled *= 10;
  return Number.isSafeInteger(scaled) ? scaled : undefined;
}

/** The inverse of `toScaled`, with exactly `scale` decimals. */
export function fromScaled(scaled: bigint | number, scale: number): string {
  if (scale === 0) return String(scaled);
  const digits = String(scaled < 0 ? -scaled : scaled).padStart(scale + 1, '0');
  return `${scaled < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** The rules and limits ask for the same few prices again and again. */
const knownUnits = new Map<string, bigint>();
const MOST_KNOWN_UNITS = 4096;

export function toUnits(decimal: string): bigint {
  let units = knownUnits.get(decimal);
  if (units === undefined) {
    units = toScaled(decimal, UNIT_DECIMALS);
    if (knownUnits.size === MOST_KNOWN_UNITS) knownUnits.clear();
    knownUnits.set(decimal, units);
  }
  return units;
}

/** Units as traders write a price: two decimals, and more only where they are not zero. */
export function fromUnits(units: bigint): string {
  return fromScaled(units, UNIT_DECIMALS).replace(/0{1,6}$/, '');
}

export function asPrice(decimal: string): string {
  return fromUnits(toUnits(decimal));
}

export function larger(a: bigint, b: bigint): bigint {
  return a - b > 0n ? a : b;
}

/** Division that rounds a half away from zero. The divisor must be positive. */
export function divideRounded(dividend: bigint, divisor: bigint): bigint {
  const half = dividend < 0n ? -divisor : divisor;
  return (2n * dividend + half) / (2n * divisor);
}

/** For display, where a tooltip or an export has every decimal. */
export function rounded(decimal: string, scale: number): string {
  return fromScaled(divideRounded(toUnits(decimal), 10n ** BigInt(UNIT_DECIMALS - scale)), scale);
}

/** An average price to the exchange's finest step. */
export function shownAverage(decimal: string): string {
  return asPrice(rounded(decimal, 4));
}

/** "1234567.5" as "1,234,567.5", without passing through a float. */
export function grouped(value: string | number): string {
  return String(value).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}
