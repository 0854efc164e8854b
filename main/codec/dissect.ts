import { asPrice, grouped } from '#shared/decimal';
import type { DissectedField } from '#shared/ipc/rows';
import { isPadding, meaningOf } from '#shared/protocol/fields';
import { type FieldValue, type FieldValues, HEADER_BYTES, type PlacedField } from '#shared/protocol/message';
import { type Protocol, unknownTypeName } from '#shared/protocol/protocol';
import { decode } from './decode';
import { layoutOfFrame, type Slot } from './layout';

/** Every byte of a frame accounted for: each field's place, its value on the wire and what that means. */
export function dissect(protocol: Protocol, frame: Buffer): DissectedField[] {
  const typeCode = frame.readUInt16BE(0);
  const spec = protocol.byTypeCode.get(typeCode);
  const header = [
    row('MessageType', 0, 2, unknownTypeName(typeCode), spec ? `${spec.id} ${spec.name}` : 'Unknown type', !spec),
    row('MsgLength', 2, 2, String(frame.length), `${frame.length} bytes`),
  ];
  if (!spec) return [...header, row('Body', HEADER_BYTES, frame.length - HEADER_BYTES, '', 'Not decoded')];
  return [...header, ...rowsOf(frame, layoutOfFrame(spec, frame).slots, decode(protocol, frame)?.fields ?? {}, '')];
}

function row(
  name: string,
  offset: number,
  lengthBytes: number,
  raw: string,
  meaning: string,
  suspect = false,
): DissectedField {
  return { name, offset, lengthBytes, raw, meaning, suspect };
}

function rowsOf(frame: Buffer, slots: readonly Slot[], values: FieldValues, prefix: string): DissectedField[] {
  return slots.flatMap(({ field, items }) => {
    const name = prefix + field.name;
    const value = values[field.name] ?? '';
    if (isPadding(field)) return [row(name, field.offset, field.lengthBytes, '', '')];
    if (field.kind !== 'group') return [valueRow(frame, field, name, value)];
    const used = Array.isArray(value) ? value.filter((item) => typeof item === 'object') : [];
    const rows = used.flatMap((item, index) => rowsOf(frame, items[index] ?? [], item, `${name}[${index}].`));
    const usedBytes = (used.length * field.lengthBytes) / field.slots;
    if (usedBytes === field.lengthBytes) return rows;
    return [...rows, row(name, field.offset + usedBytes, field.lengthBytes - usedBytes, '', 'Unused slots')];
  });
}

function valueRow(frame: Buffer, field: PlacedField, name: string, value: FieldValue): DissectedField {
  const { offset, lengthBytes } = field;
  const text = Array.isArray(value) ? value.join(' ') : String(value);
  if (field.kind === 'price') {
    const scaled = String(BigInt(text.replace('.', '')));
    return row(name, offset, lengthBytes, scaled, scaled === '0' ? '' : `$${grouped(asPrice(text))}`);
  }
  const meaning = meaningOf(field.codes, text) ?? field.explain?.(text);
  const isNull = frame.subarray(offset, offset + lengthBytes).every((byte) => byte === 0);
  const unknown = field.codes !== undefined && meaning === undefined && !isNull && text.trim() !== '';
  return row(name, offset, lengthBytes, printable(text), unknown ? 'Unknown code' : (meaning ?? ''), unknown);
}

/** Shows control and non-ASCII bytes as escapes, so that wire text can neither hide nor steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[^ -~]/g, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
