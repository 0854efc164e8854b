import type { DraftValuesOf, Field, FieldTable, ValuesOf } from './fields';

/** Type and length, two bytes each, open every frame. */
export const HEADER_BYTES = 4;

type Sender = 'client' | 'exchange' | 'both';
export type Direction = 'out' | 'in';

export interface MessageSpec<Id extends string = string, Table extends FieldTable = FieldTable> {
  readonly id: Id;
  readonly name: string;
  readonly from: Sender;
  readonly typeCode: number;
  /** The total that the specification prints; with optional fields, the longest form. */
  readonly lengthBytes: number;
  readonly fields: Table;
  /** The field whose bits say which optional fields are present. */
  readonly bitmapField?: string;
}

export type FieldValue = string | number | string[] | FieldValues[];
export type FieldValues = { [name: string]: FieldValue | undefined };

/** A message of any protocol, as the command line prints it. */
export interface MessageLine {
  type: string;
  fields: FieldValues;
}

/** The union of a table's messages as decoded, told apart by `type`. */
export type MessageOf<Spec> =
  Spec extends MessageSpec<infer Id, infer Table> ? { type: Id; fields: ValuesOf<Table> } : never;

/** The same messages as they are written: a field left out is null on the wire. */
export type DraftOf<Spec> =
  Spec extends MessageSpec<infer Id, infer Table> ? { type: Id; fields: DraftValuesOf<Table> } : never;

export function message<const Id extends string, const Table extends FieldTable>(
  head: Omit<MessageSpec<Id>, 'fields'>,
  fields: Table,
): MessageSpec<Id, Table> {
  return { ...head, fields };
}

export type PlacedField = Field & { readonly name: string; readonly offset: number };

/** Gives each field its offset, leaving out the optional fields whose bit is clear. */
export function placeFields(table: FieldTable, firstOffset: number, bitmap = -1): PlacedField[] {
  const placed: PlacedField[] = [];
  let offset = firstOffset;
  for (const [name, field] of Object.entries(table)) {
    if (field.presentIfMask !== undefined && (bitmap & field.presentIfMask) === 0) continue;
    placed.push({ ...field, name, offset });
    offset += field.lengthBytes;
  }
  return placed;
}
