/** What a tester types, as the values of a control. Each throws a `UserError` that names the input. */
import { UserError } from '#shared/problem';
import { type Typed, typedPrice, typedQuantity } from '#shared/typed-numbers';

function accepted<Value>(label: string, typed: Typed<Value>): Value {
  if ('error' in typed) throw new UserError(`${label}: ${typed.error}`);
  return typed.value;
}

export function countIn(label: string, text: string): number | undefined {
  return text.trim() === '' ? undefined : accepted(label, typedQuantity(text));
}

/** A strategy's price may be below zero. */
export function priceIn(label: string, text: string): string | undefined {
  const [, sign, digits = ''] = /^(-?)(.*)$/.exec(text.trim()) ?? [];
  if (text.trim() === '') return undefined;
  return sign + accepted(label, typedPrice(digits)).replace(/^\./, '0.').replace(/\.$/, '');
}
