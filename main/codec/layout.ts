import type { FieldTable } from '#shared/protocol/fields';
import { HEADER_BYTES, type MessageSpec, type PlacedField, placeFields } from '#shared/protocol/message';

/** A field's place in a frame, with what the codec would otherwise look up for every message. */
export interface Slot {
  readonly field: PlacedField;
  /** Where a price's scale is, when another field holds it; otherwise -1. */
  readonly scaleOffset: number;
  /** A group's items, each laid out in full. */
  readonly items: readonly (readonly Slot[])[];
}

export interface Layout {
  readonly slots: readonly Slot[];
  readonly lengthBytes: number;
}

const EVERY_BIT = -1;
const layouts = new WeakMap<MessageSpec, Map<number, Layout>>();

export function layoutOf(spec: MessageSpec, bitmap = EVERY_BIT): Layout {
  const known = layouts.get(spec) ?? new Map<number, Layout>();
  // Bits that no field answers to are masked off, which also bounds the cache.
  const key = bitmap === EVERY_BIT ? bitmap : bitmap & optionalBits(spec);
  let layout = known.get(key);
  if (!layout) {
    const fields = placeFields(spec.fields, HEADER_BYTES, key);
    const lengthBytes = fields.reduce((sum, field) => sum + field.lengthBytes, HEADER_BYTES);
    layout = { slots: fields.map((field) => slotOf(field, fields)), lengthBytes };
    layouts.set(spec, known.set(key, layout));
  }
  return layout;
}

/** The layout of one frame, which for a message with optional fields depends on its own bitmap. */
export function layoutOfFrame(spec: MessageSpec, frame: Buffer): Layout {
  if (!spec.bitmapField) return layoutOf(spec);
  const offset = layoutOf(spec).slots.find((slot) => slot.field.name === spec.bitmapField)?.field.offset ?? 0;
  return layoutOf(spec, frame.length < offset + 4 ? 0 : frame.readUInt32BE(offset));
}

function optionalBits(spec: MessageSpec): number {
  return Object.values(spec.fields).reduce((bits, field) => bits | (field.presentIfMask ?? 0), 0);
}

function slotOf(field: PlacedField, topLevel: readonly PlacedField[]): Slot {
  const scaleName = field.kind === 'price' ? field.scale : undefined;
  const scaleOffset = topLevel.find(({ name }) => name === scaleName)?.offset ?? -1;
  if (field.kind !== 'group') return { field, scaleOffset, items: [] };
  const itemAt = (table: FieldTable, index: number): Slot[] =>
    placeFields(table, field.offset + (index * field.lengthBytes) / field.slots).map((each) => slotOf(each, topLevel));
  return { field, scaleOffset, items: Array.from({ length: field.slots }, (_, index) => itemAt(field.item, index)) };
}
