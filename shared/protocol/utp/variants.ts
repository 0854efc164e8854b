/** Choosing among D.1 to D.4 and G.1 to G.4, from the tables alone. */
import { meaningOf } from '../fields';
import type { FieldValues, MessageLine, MessageSpec } from '../message';
import type { Protocol } from '../protocol';
import type { OrderFields } from './order-fields';

export type OrderFamily = 'D' | 'G';

/** Smallest first. */
export function variantsOf(protocol: Protocol, family: OrderFamily): MessageSpec[] {
  return protocol.messages.filter((spec) => spec.id.startsWith(`${family}.`));
}

function usedFields(order: OrderFields): [string, string | number][] {
  const isNull = (name: string, value: string | number): boolean =>
    value === '' || value === 0 || (name === 'OffsetPrice' && !/[1-9]/.test(String(value)));
  return Object.entries(order).filter(([name, value]) => !isNull(name, value));
}

/** The first field of the order that this variant has no room or no code for. */
export function missingIn(spec: MessageSpec, order: OrderFields): string | undefined {
  return usedFields(order).find(([name, value]) => {
    const field = spec.fields[name];
    return !field || (field.codes && !meaningOf(field.codes, value));
  })?.[0];
}

export function smallestVariant(protocol: Protocol, family: OrderFamily, order: OrderFields): MessageSpec | undefined {
  return variantsOf(protocol, family).find((spec) => !missingIn(spec, order));
}

export function orderLine(spec: MessageSpec, order: OrderFields): MessageLine {
  const fields: FieldValues = Object.fromEntries(usedFields(order).filter(([name]) => name in spec.fields));
  return { type: spec.id, fields };
}
