import { exactScale, isDecimal, toScaled } from '../decimal';
import { decimalOf } from './comparisons';
import type { FilterField } from './fields';
import { isSymbol } from './syntax';
import type { Token } from './tokens';

/** A field, by its own name, and the values of which a message must have one, as they are decoded. */
export interface Pin {
  readonly field: string;
  readonly values: readonly string[];
}

/** From the tokens after `==` or `in`. Codes, times and prices can be written in too many ways to be listed. */
export function pinsOf(field: FilterField, tokens: readonly Token[]): Pin[] {
  const listable = field.kind !== 'time' && !field.priced && (field.closed || field.values.length === 0);
  if (!listable || tokens.some((token) => isSymbol(token, '..'))) return [];
  const values = tokens.filter(({ kind }) => kind !== 'symbol').flatMap(({ text }) => [text, wholeNumberOf(text)]);
  return [{ field: field.name, values: [...new Set(values)] }];
}

function wholeNumberOf(text: string): string {
  const decimal = decimalOf(text);
  return isDecimal(decimal) && exactScale(decimal) === 0 ? String(toScaled(decimal, 0)) : text;
}

/** What alternatives have in common: a field that each of them pins. */
export function sharedPins(parts: readonly { readonly pins: readonly Pin[] }[]): Pin[] {
  const fields = new Set(parts[0]?.pins.map(({ field }) => field));
  return [...fields].flatMap((field) => {
    const pins = parts.map((part) => part.pins.find((pin) => pin.field === field));
    return pins.includes(undefined) ? [] : [{ field, values: pins.flatMap((pin) => pin?.values ?? []) }];
  });
}
