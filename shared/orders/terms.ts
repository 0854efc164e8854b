/** What an order asks for, in terms that every dialect shares. */
import { asPrice, fromUnits, grouped, toUnits } from '../decimal';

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

/** One leg of a strategy. */
export interface Leg {
  readonly symbol: string;
  /** In words, such as "MSFT 15 Jan 27 450 C"; `null` for a stock leg. */
  readonly series: string | null;
  readonly side: Side;
  /** Contracts, or shares, in each whole strategy. */
  readonly ratio: number;
}

/** A leg as one order trades it: on a strategy that is sold, its side is already reversed. */
export interface OrderLeg extends Leg {
  /** The id by which fills name it. */
  readonly ref: string;
  /** What its price is multiplied by; 1 for the stock. */
  readonly multiplier: number;
}

/** What only an order for options has. */
interface OptionTerms {
  /** The stock behind the root symbol, by which risk mitigation counts. */
  readonly underlying: string;
  /** What a price, or a strategy's net price, is multiplied by. */
  readonly multiplier: number;
  /** In words; absent on a strategy. */
  readonly series?: string;
  /** The quantity of an order with legs counts whole strategies, and its price is what a buyer pays for one. */
  readonly legs?: readonly OrderLeg[];
  /** The usual name of the legs, whether they buy or sell it, and what the legs pay as they trade. */
  readonly strategy?: { readonly name: string; readonly side: Side; readonly netPrice: string };
  /** The exchange's name for the legs, on an order that was sent by it. */
  readonly complexSymbol?: string;
  /** The trigger of a stop limit order. */
  readonly stopPrice?: string;
  /** Both sides of a cross share its id. */
  readonly cross?: { readonly id: string; readonly side: 0 | 1; readonly allocatable: boolean };
  /** It never rests, so some risk limits leave it out. */
  readonly immediate?: boolean;
}

export interface OrderTerms extends Partial<OptionTerms> {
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

/** "IBM", "MSFT 15 Jan 27 450 C" or "MSFT 15 Jan 27 450/460 call spread". */
export function instrumentOf({ symbol = '', series, strategy }: Partial<OrderTerms>): string {
  return strategy?.name ?? series ?? symbol;
}

/** The side that goes with `instrumentOf`. Legs that are bought as given may still sell what their name says. */
export function instrumentSideOf({ side = 'unknown', strategy }: Partial<OrderTerms>): Side {
  return strategy?.side ?? side;
}

/** "3.20 debit", "1.05 credit", "even money". */
export function netWords(paid: string): string {
  const amount = `${grouped(asPrice(paid.replace('-', '')))} ${paid.startsWith('-') ? 'credit' : 'debit'}`;
  return /[1-9]/.test(paid) ? amount : 'even money';
}

/** An order's price or average. A strategy's is in words and as its legs trade, whichever way round its symbol is. */
export function priceWords({ side, strategy }: OrderTerms, price: string): string {
  if (!strategy) return grouped(price);
  return netWords(side === 'sell' ? fromUnits(-toUnits(price)) : price);
}

export function termsInWords(terms: OrderTerms): string {
  const { orderQty, price, type, strategy } = terms;
  const limit = strategy ? ` for ${netWords(strategy.netPrice)}` : price ? ` at ${grouped(price)}` : '';
  return `${sideWords[instrumentSideOf(terms)].full} ${grouped(orderQty)} ${instrumentOf(terms)}${limit}, ${type}`;
}
