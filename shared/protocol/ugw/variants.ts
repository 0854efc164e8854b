/** Writing a request's fields as one of its variants, from the tables alone. */
import { type Field, type FieldTable, meaningOf } from '../fields';
import type { FieldValue, FieldValues, MessageLine, MessageSpec } from '../message';
import { isZero } from './order-fields';
import { ugw } from './ugw';

export function specOf(id: string): MessageSpec {
  const spec = ugw.byId.get(id);
  if (!spec) throw new Error(`${ugw.name} has no message ${id}`);
  return spec;
}

function isNull(field: Field, value: FieldValue | undefined): boolean {
  return !value || ((field.kind === 'price' || field.kind === 'wide-integer') && isZero(String(value)));
}

function valuesFor(table: FieldTable, values: FieldValues): FieldValues {
  const used = Object.entries(table).filter(([name, field]) => !isNull(field, values[name]));
  return Object.fromEntries(
    used.map(([name, field]) => {
      const value = values[name];
      if (field.kind !== 'group' || !Array.isArray(value)) return [name, value];
      return [name, value.flatMap((item) => (typeof item === 'string' ? [] : [valuesFor(field.item, item)]))];
    }),
  );
}

/** The message with those of the fields that it has room for and that are not null. */
export function lineOf(id: string, fields: FieldValues): MessageLine {
  return { type: id, fields: valuesFor(specOf(id).fields, fields) };
}

/** The first of the named fields that is in use and that this variant has no room or no code for. */
export function missingIn(id: string, fields: FieldValues, names: readonly string[]): string | undefined {
  return names.find((name) => {
    const [field, value] = [specOf(id).fields[name], fields[name]];
    if (!value || (name === 'StopPx' && isZero(String(value)))) return false;
    return !field || (field.codes && !meaningOf(field.codes, String(value)));
  });
}
