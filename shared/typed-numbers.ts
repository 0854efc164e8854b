/** Numbers as a person types them into a ticket. Anything that could be read two ways is refused. */
import { isDecimal } from './decimal';

export type Typed<Value> = { readonly value: Value } | { readonly error: string };

const MOST_QUANTITY = 4_294_967_295;

/** "1,500" is fifteen hundred; "1,5" is nothing. An empty field is 0. */
export function typedQuantity(typed: string): Typed<number> {
  const text = typed.trim();
  if (!/^(\d*|\d{1,3}(,\d{3})+)$/.test(text)) return { error: 'type a whole number' };
  const value = Number(text.replaceAll(',', ''));
  return value > MOST_QUANTITY ? { error: 'that is more than the message can hold' } : { value };
}

/** A comma counts as a thousands separator only where a decimal point proves it. An empty field is "0". */
export function typedPrice(typed: string): Typed<string> {
  const text = typed.trim().replace(/^\$/, '');
  const plain = /^\d{1,3}(,\d{3})+\.\d*$/.test(text) ? text.replaceAll(',', '') : text || '0';
  if (plain.includes(',')) return { error: 'write a price with a decimal point and no comma' };
  return isDecimal(plain) && !plain.startsWith('-') ? { value: plain } : { error: 'type a price, such as 214.35' };
}
