/** The kinds of field that a message table is written in. */

/** What each value of a coded field means. Keys are the character, or the number in decimal. */
export type Codes = Readonly<Record<string, string>>;

interface Traits {
  readonly lengthBytes: number;
  readonly codes?: Codes;
  /** Puts a value into words where a table of codes cannot. */
  readonly explain?: (value: string) => string | undefined;
  /** The specification is unclear whether this code is a byte or an ASCII digit, so both are read. */
  readonly byteOrDigit?: true;
  /** The field is on the wire only when the message's bitmap has this bit. */
  readonly presentIfMask?: number;
}

export interface IntegerField extends Traits {
  readonly kind: 'integer';
  readonly signed: boolean;
}
export interface WideIntegerField extends Traits {
  readonly kind: 'wide-integer';
}
export interface PriceField extends Traits {
  readonly kind: 'price';
  readonly signed: boolean;
  /** A fixed number of decimals, or the name of the field that holds it. */
  readonly scale: number | string;
}
export interface TextField extends Traits {
  readonly kind: 'text';
}
export interface ProfileField extends Traits {
  readonly kind: 'profile';
}
export interface GroupField<Item extends FieldTable = FieldTable> extends Traits {
  readonly kind: 'group';
  readonly slots: number;
  readonly item: Item;
  readonly countField?: string;
}
export interface PaddingField extends Traits {
  readonly kind: 'filler' | 'terminator';
}

export type Field = IntegerField | WideIntegerField | PriceField | TextField | ProfileField | GroupField | PaddingField;

/** A message's fields by name, in wire order. */
export type FieldTable = { readonly [name: string]: Field };

export const u8: IntegerField = { kind: 'integer', lengthBytes: 1, signed: false };
export const u16: IntegerField = { kind: 'integer', lengthBytes: 2, signed: false };
export const u32: IntegerField = { kind: 'integer', lengthBytes: 4, signed: false };
export const i32: IntegerField = { kind: 'integer', lengthBytes: 4, signed: true };
export const u64: WideIntegerField = { kind: 'wide-integer', lengthBytes: 8 };
export const terminator: PaddingField = { kind: 'terminator', lengthBytes: 1 };

export function price(scale: number | string): PriceField {
  return { kind: 'price', lengthBytes: 4, signed: false, scale };
}

export function signedPrice(scale: number | string): PriceField {
  return { ...price(scale), signed: true };
}

/** The price of a whole strategy, which may be below zero. */
export function netPrice(scale: string): PriceField {
  return { ...signedPrice(scale), lengthBytes: 8 };
}

/** Every slot is always on the wire; the unused ones are null. */
export function group<const Item extends FieldTable>(slots: number, item: Item, countField?: string): GroupField<Item> {
  const itemBytes = Object.values(item).reduce((sum, field) => sum + field.lengthBytes, 0);
  return { kind: 'group', lengthBytes: slots * itemBytes, slots, item, ...(countField && { countField }) };
}

export function text(lengthBytes: number): TextField {
  return { kind: 'text', lengthBytes };
}

export function char(codes: Codes): TextField {
  return { kind: 'text', lengthBytes: 1, codes };
}

export function profile(lengthBytes: number): ProfileField {
  return { kind: 'profile', lengthBytes };
}

export function filler(lengthBytes: number): PaddingField {
  return { kind: 'filler', lengthBytes };
}

export function isPadding(field: Field): field is PaddingField {
  return field.kind === 'filler' || field.kind === 'terminator';
}

/** The meaning of a code. Wire text is looked up here, so inherited names such as "constructor" must not match. */
export function meaningOf(codes: Codes | undefined, value: string | number): string | undefined {
  return codes && Object.hasOwn(codes, value) ? codes[value] : undefined;
}

/** Why a text cannot go into a field of this length, if it cannot. */
export function textMisfit(value: string, lengthBytes: number): string | undefined {
  const foreign = /\P{ASCII}/u.exec(value);
  if (foreign) return `"${foreign[0]}" is not an ASCII character`;
  if (value.length > lengthBytes) return `${value.length} characters do not fit; the field holds ${lengthBytes}`;
  return undefined;
}

type ValueOf<F> = F extends IntegerField
  ? number
  : F extends ProfileField
    ? string[]
    : F extends GroupField<infer Item>
      ? ValuesOf<Item>[]
      : string;

type DraftValueOf<F> = F extends GroupField<infer Item> ? DraftValuesOf<Item>[] : ValueOf<F>;

/** A table as it is written: any field may be left out, in a group's items too. */
export type DraftValuesOf<Table> = {
  -readonly [Name in keyof Table as Table[Name] extends PaddingField ? never : Name]?: DraftValueOf<Table[Name]>;
};

/** The decoded form of a table. */
export type ValuesOf<Table> = {
  -readonly [Name in keyof Table as Table[Name] extends PaddingField ? never : Name]: ValueOf<Table[Name]>;
};
