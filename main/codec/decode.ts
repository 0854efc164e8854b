import { fromScaled } from '#shared/decimal';
import type { FieldValue, FieldValues, MessageLine } from '#shared/protocol/message';
import { type Protocol, unknownTypeName } from '#shared/protocol/protocol';
import { layoutOfFrame, type Slot } from './layout';

const ASCII_ZERO = 0x30;

/** Decodes one whole frame, as a `Framer` cuts it. Gives `undefined` for a type that the protocol does not have. */
export function decode(protocol: Protocol, frame: Buffer): MessageLine | undefined {
  const spec = protocol.byTypeCode.get(frame.readUInt16BE(0));
  if (!spec) return undefined;
  // One conversion for the whole frame is much cheaper than one for each text field.
  const source = { protocol, frame, text: frame.toString('latin1') };
  return { type: spec.id, fields: readFields(source, layoutOfFrame(spec, frame).slots) };
}

interface Source {
  readonly protocol: Protocol;
  readonly frame: Buffer;
  readonly text: string;
}

function readFields(source: Source, slots: readonly Slot[]): FieldValues {
  const values: FieldValues = {};
  for (const slot of slots) {
    const value = readField(source, slot, values);
    if (value !== undefined) values[slot.field.name] = value;
  }
  return values;
}

function readField(source: Source, slot: Slot, earlier: FieldValues): FieldValue | undefined {
  const { frame } = source;
  const { field } = slot;
  const { offset, lengthBytes } = field;
  switch (field.kind) {
    case 'integer': {
      const value = field.signed ? frame.readIntBE(offset, lengthBytes) : frame.readUIntBE(offset, lengthBytes);
      return field.byteOrDigit && isDigit(value) ? value - ASCII_ZERO : value;
    }
    case 'wide-integer':
      return String(frame.readBigUInt64BE(offset));
    case 'price': {
      const scale = typeof field.scale === 'number' ? field.scale : scaleAt(frame, slot.scaleOffset);
      if (lengthBytes === 8) return fromScaled(frame.readBigInt64BE(offset), scale);
      return fromScaled(field.signed ? frame.readInt32BE(offset) : frame.readUInt32BE(offset), scale);
    }
    case 'text': {
      let end = offset + lengthBytes;
      while (end > offset && frame[end - 1] === 0) end--;
      if (field.byteOrDigit && end > offset && frame.readUInt8(offset) <= 9) return String(frame[offset]);
      return source.text.slice(offset, end);
    }
    case 'profile':
      return readProfile(source, offset, lengthBytes);
    case 'group': {
      const count = field.countField ? Number(earlier[field.countField]) : usedItems(frame, slot);
      return slot.items.slice(0, count).map((item) => readFields(source, item));
    }
    case 'filler':
    case 'terminator':
      return undefined;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ASCII_ZERO && byte <= ASCII_ZERO + 9;
}

/** A null or unknown scale leaves the price as the whole number on the wire. */
function scaleAt(frame: Buffer, offset: number): number {
  const byte = frame.readUInt8(offset);
  return isDigit(byte) ? byte - ASCII_ZERO : 0;
}

function readProfile({ protocol, frame }: Source, offset: number, lengthBytes: number): string[] {
  const ids: string[] = [];
  for (let at = offset; at < offset + lengthBytes; at += 2) {
    const typeCode = frame.readUInt16BE(at);
    if (typeCode !== 0) ids.push(protocol.byTypeCode.get(typeCode)?.id ?? unknownTypeName(typeCode));
  }
  return ids;
}

/** Without a count field, the unused items are the all-zero ones at the end. */
function usedItems(frame: Buffer, { field, items }: Slot): number {
  const lastUsedByte = frame.subarray(field.offset, field.offset + field.lengthBytes).findLastIndex(Boolean);
  return Math.ceil((lastUsedByte + 1) / (field.lengthBytes / items.length));
}
