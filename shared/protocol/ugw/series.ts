/** An option series, and its forms in words and on the wire. */
import { exactScale, fromScaled, toScaled } from '../../decimal';
import { DAY_MS } from '../../new-york-time';

export type Right = 'call' | 'put';

export interface Series {
  /** The option symbol, such as MSFT, or MSFT1 after a corporate action. */
  readonly root: string;
  /** YYYY-MM-DD */
  readonly expiry: string;
  /** With no trailing zeros, so that equal strikes are equal strings. */
  readonly strike: string;
  readonly right: Right;
}

export interface SeriesFields {
  readonly Symbol: string;
  readonly StrikeDate: string;
  readonly StrikePrice: string;
  readonly PutCall: number;
}

/** The underlying of each root that is not named after it, such as SPX for SPXW. */
export type Underlyings = Readonly<Record<string, string>>;

export const STANDARD_CONTRACT_SIZE = 100;
export const STRIKE_SCALE = 4;
export const monthNames = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
] as const;

export function plainStrike(decimal: string): string {
  const scale = exactScale(decimal);
  return fromScaled(toScaled(decimal, scale), scale);
}

export function expiryOf(strikeDate: string): string {
  if (!/^\d{8}$/.test(strikeDate)) return strikeDate;
  return `${strikeDate.slice(0, 4)}-${strikeDate.slice(4, 6)}-${strikeDate.slice(6)}`;
}

export function seriesOf(fields: SeriesFields): Series {
  return {
    root: fields.Symbol,
    expiry: expiryOf(fields.StrikeDate),
    strike: plainStrike(fields.StrikePrice),
    right: fields.PutCall === 1 ? 'call' : 'put',
  };
}

export function seriesFields({ root, expiry, strike, right }: Series): SeriesFields {
  return {
    Symbol: root,
    StrikeDate: expiry.replaceAll('-', ''),
    StrikePrice: fromScaled(toScaled(strike, STRIKE_SCALE), STRIKE_SCALE),
    PutCall: right === 'call' ? 1 : 0,
  };
}

/** "15 Jan 27". What is no date, as in a faulty capture, stays as it came. */
export function expiryWords(expiry: string): string {
  const [, year = '', month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(expiry) ?? [];
  const name = monthNames[Number(month) - 1];
  return name ? `${Number(day)} ${name.slice(0, 3)} ${year.replace(/^20/, '')}` : expiry;
}

export function rightLetter(right: Right): string {
  return right === 'call' ? 'C' : 'P';
}

/** "MSFT 15 Jan 27 450 C". Two series are the same exactly when their words are. */
export function seriesWords({ root, expiry, strike, right }: Series): string {
  return `${root} ${expiryWords(expiry)} ${strike} ${rightLetter(right)}`;
}

/** The 21-character OSI symbol, for a series that has one: it holds a strike of five digits and three decimals. */
export function osiSymbol({ root, expiry, strike, right }: Series): string | undefined {
  const thousandths = String(toScaled(strike, 3)).padStart(8, '0');
  if (root.length > 6 || exactScale(strike) > 3 || thousandths.length > 8) return undefined;
  return `${root.padEnd(6)}${expiry.slice(2).replaceAll('-', '')}${rightLetter(right)}${thousandths}`;
}

export function isRoot(text: string): boolean {
  return /^[A-Z0-9]{1,8}$/.test(text) && /[A-Z]/.test(text);
}

/** The OCC marks a series adjusted for a corporate action with a digit after its root. */
export function isAdjustedRoot(root: string): boolean {
  return /[A-Z]\d$/.test(root);
}

interface Contract {
  readonly Symbol: string;
  readonly UnderlyingQty: number;
  /** A leg has none, and goes by its root. */
  readonly CorporateAction?: string;
}

/** What a price is multiplied by. A corporate action changes what a contract delivers, and leaves this at 100. */
export function multiplierOf({ Symbol: root, UnderlyingQty, CorporateAction }: Contract): number {
  const adjusted = CorporateAction ? CorporateAction === '1' : isAdjustedRoot(root);
  return (!adjusted && UnderlyingQty) || STANDARD_CONTRACT_SIZE;
}

/** Risk limits are kept by underlying, and no message says which that is. */
export function underlyingOf(root: string, underlyings: Underlyings = {}): string {
  const named = Object.hasOwn(underlyings, root) ? underlyings[root] : undefined;
  return named ?? (isAdjustedRoot(root) ? root.slice(0, -1) : root);
}

/** The third Friday, when a month's standard options expire. Holidays that move it are not known here. */
export function monthlyExpiry(year: number, monthIndex: number): string {
  const fifteenth = new Date(Date.UTC(year, monthIndex, 15));
  const daysToFriday = (12 - fifteenth.getUTCDay()) % 7;
  return new Date(fifteenth.getTime() + daysToFriday * DAY_MS).toISOString().slice(0, 10);
}

/** The next standard expiries, today's included. */
export function monthlyExpiries(today: string, count: number): string[] {
  const [year, monthIndex] = [Number(today.slice(0, 4)), Number(today.slice(5, 7)) - 1];
  return Array.from({ length: count + 1 }, (_, ahead) => monthlyExpiry(year, monthIndex + ahead))
    .filter((expiry) => expiry >= today)
    .slice(0, count);
}
