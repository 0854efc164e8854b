/** What an order asks for, in terms that every dialect shares. */

export const sideWords = {
  buy: { short: 'Buy', full: 'Buy', past: 'Bought' },
  sell: { short: 'Sell', full: 'Sell', past: 'Sold' },
  'sell-short': { short: 'Short', full: 'Sell short', past: 'Sold short' },
  'sell-short-exempt': { short: 'Exempt', full: 'Sell short exempt', past: 'Sold short exempt' },
  'buy-minus': { short: 'Buy minus', full: 'Buy minus', past: 'Bought' },
  'sell-plus': { short: 'Sell plus', full: 'Sell plus', past: 'Sold' },
  /** An order known only from replies that do not name its side. */
  unknown: { short: '', full: 'Trade', past: 'Traded' },
} as const;

export type Side = keyof typeof sideWords;

export function isBuy(side: Side): boolean {
  return side === 'buy' || side === 'buy-minus';
}

export interface OrderTerms {
  readonly symbol: string;
  readonly side: Side;
  /** The total, fills included. */
  readonly orderQty: number;
  /** The limit or stop price; `null` at the market. */
  readonly price: string | null;
  /** The order type in words, such as "Reserve Day". */
  readonly type: string;
  readonly firm: string;
  readonly account: string;
  /** Good till canceled: the order outlives its day. */
  readonly carriesOver: boolean;
}
