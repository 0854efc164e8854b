import { asPrice, grouped } from '#shared/decimal';
import type { Break } from '#shared/firm-output/reconciliation';
import { type FirmRecord, valueIn } from '#shared/firm-output/record';

/** A break before it is tied to its day and order. */
export interface Difference extends Pick<Break, 'kind' | 'clOrdId' | 'here' | 'atExchange' | 'detail' | 'entryIds'> {
  /** Tells it from others of its kind in the same order. */
  readonly about: string;
  readonly rows: readonly FirmRecord[];
}

export function priceIn(record: FirmRecord, name: 'Price' | 'ExecutionPrice'): string {
  return asPrice(valueIn(record, name) || '0');
}

/** Without the zeros that may pad it. */
export function numberOf(digits: string): string {
  return digits.replace(/^0+(?=\d)/, '');
}

export function tradeWords(qty: number | string, price: string): string {
  return `${grouped(qty)} at ${price}`;
}

export function versus(what: string, here: string, atExchange: string): Pick<Break, 'here' | 'atExchange' | 'detail'> {
  return { here, atExchange, detail: `${what} is ${here} here and ${atExchange} at the exchange` };
}
