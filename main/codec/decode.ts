import { fromScaled } from '#shared/decimal';
import { isPadding } from '#shared/protocol/fields';
import type { FieldValue, FieldValues, MessageLine } from '#shared/protocol/message';
import { type Protocol, unknownTypeName } from '#shared/protocol/protocol';
import { type Layout, layoutOfFrame, type Slot } from './layout';

const ASCII_ZERO = 0x30;

/** `text` is the whole frame: one conversion is much cheaper than one for each text field. */
type Reader<Value> = (frame: Buffer, text: string, protocol: Protocol) => Value;

const readers = new WeakMap<Layout, Reader<FieldValues>>();

/** Decodes one whole frame, as a `Framer` cuts it. Gives `undefined` for a type that the protocol does not have. */
export function decode(protocol: Protocol, frame: Buffer): MessageLine | undefined {
  const spec = protocol.byTypeCode.get(frame.readUInt16BE(0));
  if (!spec) return undefined;
  const layout = layoutOfFrame(spec, frame);
  let read = readers.get(layout);
  if (!read) {
    read = fieldsReader(layout.slots);
    readers.set(layout, read);
  }
  return { type: spec.id, fields: read(frame, frame.toString('latin1'), protocol) };
}

/**
 * Compiles an object literal for one layout. Fields added in a loop would make a hash table of each message, which is
 * slower to build, to read and to copy. Only the tables' own field names reach the source.
 */
function fieldsReader(slots: readonly Slot[]): Reader<FieldValues> {
  const valued = slots.filter(({ field }) => !isPadding(field));
  const members = valued.map(
    ({ field }, index) => `${JSON.stringify(field.name)}: read${index}(frame, text, protocol)`,
  );
  const compile = new Function(
    ...valued.map((_, index) => `read${index}`),
    `return (frame, text, protocol) => ({ ${members.join(', ')} });`,
  );
  return compile(...valued.map((slot) => fieldReader(slot, slots)));
}

function fieldReader(slot: Slot, siblings: readonly Slot[]): Reader<FieldValue> {
  const { field, scaleOffset } = slot;
  const { offset, lengthBytes } = field;
  switch (field.kind) {
    case 'integer': {
      const read = integerReader(offset, lengthBytes, field.signed);
      return field.byteOrDigit ? (frame) => read(frame) - (isDigit(read(frame)) ? ASCII_ZERO : 0) : read;
    }
    case 'wide-integer':
      return (frame) => String(frame.readBigUInt64BE(offset));
    case 'price': {
      const { scale } = field;
      const read =
        lengthBytes === 8
          ? (frame: Buffer) => frame.readBigInt64BE(offset)
          : integerReader(offset, lengthBytes, field.signed);
      return (frame) => fromScaled(read(frame), typeof scale === 'number' ? scale : scaleAt(frame, scaleOffset));
    }
    case 'profile':
      return (frame, _text, protocol) => readProfile(protocol, frame, offset, lengthBytes);
    case 'group': {
      const items = slot.items.map(fieldsReader);
      const counter = siblings.find((sibling) => sibling.field.name === field.countField);
      const count = counter ? fieldReader(counter, siblings) : (frame: Buffer) => usedItems(frame, slot);
      return (...source) => items.slice(0, Number(count(...source))).map((read) => read(...source));
    }
    case 'text':
    case 'filler':
    case 'terminator':
      return textReader(offset, lengthBytes, field.byteOrDigit);
  }
}

function integerReader(offset: number, lengthBytes: number, signed: boolean): (frame: Buffer) => number {
  if (signed) return (frame) => frame.readIntBE(offset, lengthBytes);
  return lengthBytes === 4 ? (frame) => frame.readUInt32BE(offset) : (frame) => frame.readUIntBE(offset, lengthBytes);
}

function textReader(offset: number, lengthBytes: number, byteOrDigit = false): Reader<string> {
  return (frame, text) => {
    let end = offset + lengthBytes;
    while (end > offset && frame[end - 1] === 0) end--;
    if (end === offset) return '';
    return byteOrDigit && frame.readUInt8(offset) <= 9 ? String(frame[offset]) : text.slice(offset, end);
  };
}

function isDigit(byte: number): boolean {
  return byte >= ASCII_ZERO && byte <= ASCII_ZERO + 9;
}

/** A null or unknown scale leaves the price as the whole number on the wire. */
function scaleAt(frame: Buffer, offset: number): number {
  const byte = frame.readUInt8(offset);
  return isDigit(byte) ? byte - ASCII_ZERO : 0;
}

function readProfile(protocol: Protocol, frame: Buffer, offset: number, lengthBytes: number): string[] {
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
