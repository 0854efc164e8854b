import { exactScale, fromScaled, isDecimal, toScaled } from '#shared/decimal';
import { UserError } from '#shared/problem';
import { type GroupField, isPadding, type PriceField, textMisfit } from '#shared/protocol/fields';
import type { MessageSpec, PlacedField } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { layoutOf, type Slot } from './layout';

const LAST_ASCII = 0x7f;

type Values = Readonly<Record<string, unknown>>;

/** A message as a user wrote it: nothing about its values is trusted yet. */
export interface UncheckedLine {
  readonly type: string;
  readonly fields: Values;
}

/** A value that does not fit its field. */
export class FieldError extends UserError {
  constructor(
    readonly field: string,
    readonly reason: string,
  ) {
    super(`${field}: ${reason}`);
  }
}

/** Encodes a message, checking only that each value fits its field. */
export function encode(protocol: Protocol, line: UncheckedLine): Buffer {
  const spec = protocol.byId.get(line.type);
  if (!spec) throw new FieldError('type', `${protocol.name} has no message "${line.type}"`);
  const values = withBitmap(spec, line.fields);
  const layout = layoutOf(spec, spec.bitmapField ? Number(values[spec.bitmapField]) : undefined);
  // From the shared pool: a buffer with memory of its own costs more than all the rest of the encoding.
  const frame = Buffer.allocUnsafe(layout.lengthBytes).fill(0);
  frame.writeUInt16BE(spec.typeCode, 0);
  frame.writeUInt16BE(layout.lengthBytes, 2);
  const writer = new FrameWriter(protocol, spec, frame);
  writer.writeFields(layout.slots, values, '');
  writer.writePrices();
  return frame;
}

function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

function withBitmap(spec: MessageSpec, values: Values): Values {
  if (!spec.bitmapField || isGiven(values[spec.bitmapField])) return values;
  const present = Object.entries(spec.fields).filter(([name]) => isGiven(values[name]));
  return { ...values, [spec.bitmapField]: present.reduce((bits, [, field]) => bits | (field.presentIfMask ?? 0), 0) };
}

const ranges = Array.from({ length: 9 }, (_, lengthBytes) => {
  const size = 1n << BigInt(8 * lengthBytes);
  return { signed: [-size / 2n, size / 2n - 1n] as const, unsigned: [0n, size - 1n] as const };
});

function rangeOf(lengthBytes: number, signed: boolean): readonly [least: bigint, most: bigint] {
  return ranges[lengthBytes]?.[signed ? 'signed' : 'unsigned'] ?? [0n, 0n];
}

/** It fits whether the field is signed or not, which spares nearly every integer a trip through `bigint`. */
function isSmall(value: unknown, lengthBytes: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < 2 ** (8 * lengthBytes - 1);
}

function shown(value: unknown): string {
  const json = JSON.stringify(value);
  return json.length > 40 ? `${json.slice(0, 40)}…` : json;
}

interface PendingPrice {
  readonly field: PlacedField & PriceField;
  readonly scaleOffset: number;
  readonly path: string;
  readonly decimal: string;
}

class FrameWriter {
  /** Prices are written last, because several can share a scale that has to suit them all. */
  private readonly prices: PendingPrice[] = [];
  /** Offsets of text given as "", which for a scale means a deliberate null, so that decoded lines encode as they came. */
  private readonly blankScales: number[] = [];

  constructor(
    private readonly protocol: Protocol,
    private readonly spec: MessageSpec,
    private readonly frame: Buffer,
  ) {}

  writeFields(slots: readonly Slot[], values: Values, prefix: string): void {
    let matched = 0;
    for (const slot of slots) {
      const { field } = slot;
      if (field.kind === 'terminator') this.frame.writeUInt8(this.protocol.terminator ?? 0, field.offset);
      const value = isPadding(field) ? undefined : values[field.name];
      if (value === undefined) continue;
      matched++;
      if (value !== null) this.writeField(slot, value, values, slots, prefix);
    }
    for (const name in values) if (values[name] !== undefined) matched--;
    if (matched < 0) this.refuseStrangers(slots, values, prefix);
  }

  writePrices(): void {
    for (const { field, scaleOffset, path, decimal } of this.prices) {
      const scale = typeof field.scale === 'number' ? field.scale : this.scaleFor(field.scale, scaleOffset);
      if (exactScale(decimal) > scale) throw new FieldError(path, `${decimal} has more than ${scale} decimals`);
      const scaled = toScaled(decimal, scale);
      const [least, most] = rangeOf(field.lengthBytes, field.signed);
      if (scaled < least || scaled > most) {
        const range = `${fromScaled(least, scale)} to ${fromScaled(most, scale)}`;
        throw new FieldError(path, `${decimal} does not fit; with ${scale} decimals the field holds ${range}`);
      }
      this.writeInteger(field, scaled);
    }
  }

  /** The scale that was given, or else the smallest that is exact for every price that shares it. */
  private scaleFor(scaleName: string, scaleOffset: number): number {
    const written = String.fromCharCode(this.frame.readUInt8(scaleOffset));
    if (written >= '0' && written <= '9') return Number(written);
    if (written !== '\0') throw new FieldError(scaleName, `"${written}" is not a digit`);
    if (this.blankScales.includes(scaleOffset)) return 0;
    const sharing = this.prices.filter((price) => price.scaleOffset === scaleOffset);
    const largest = Math.max(...Object.keys(this.spec.fields[scaleName]?.codes ?? {}).map(Number));
    const scale = Math.min(largest, Math.max(...sharing.map((price) => exactScale(price.decimal))));
    this.frame.write(String(scale), scaleOffset, 'latin1');
    return scale;
  }

  private writeField(slot: Slot, value: unknown, values: Values, siblings: readonly Slot[], prefix: string): void {
    const { field } = slot;
    const path = prefix + field.name;
    switch (field.kind) {
      case 'integer':
      case 'wide-integer':
        if (field.kind === 'integer' && isSmall(value, field.lengthBytes)) {
          this.frame.writeUIntBE(value, field.offset, field.lengthBytes);
        } else this.writeInteger(field, this.checkInteger(value, field, path));
        break;
      case 'price':
        if (typeof value !== 'string' || !isDecimal(value)) {
          throw new FieldError(path, `${shown(value)} is not a price; write a decimal in quotes, such as "214.35"`);
        }
        this.prices.push({ field, scaleOffset: slot.scaleOffset, path, decimal: value });
        break;
      case 'text': {
        if (typeof value !== 'string') throw new FieldError(path, `${shown(value)} is not text; put it in quotes`);
        if (value === '' && field.codes) this.blankScales.push(field.offset);
        this.writeText(field, value, path);
        break;
      }
      case 'profile':
        this.writeProfile(this.checkList(value, field.lengthBytes / 2, path), field.offset, path);
        break;
      case 'group': {
        const items = this.checkList(value, field.slots, path);
        this.writeCount(field, items.length, siblings, values, prefix);
        this.writeItems(slot, items, path);
        break;
      }
    }
  }

  /** For a few characters, a loop is cheaper than a call into Node. */
  private writeText({ offset, lengthBytes }: PlacedField, text: string, path: string): void {
    const { frame } = this;
    let bits = 0;
    for (let at = 0; at < text.length && at < lengthBytes; at++) {
      const code = text.charCodeAt(at);
      bits |= code;
      frame[offset + at] = code;
    }
    const misfit = (bits > LAST_ASCII || text.length > lengthBytes) && textMisfit(text, lengthBytes);
    if (misfit) throw new FieldError(path, misfit);
  }

  private checkInteger(value: unknown, field: PlacedField, path: string): bigint {
    const wide = field.kind === 'wide-integer';
    const whole = Number.isSafeInteger(value) || (wide && typeof value === 'string' && /^\d{1,30}$/.test(value));
    if (!whole) throw new FieldError(path, `${shown(value)} is not a whole number${wide ? ' in quotes' : ''}`);
    const integer = BigInt(String(value));
    const [least, most] = rangeOf(field.lengthBytes, field.kind === 'integer' && field.signed);
    if (integer < least || integer > most) throw new FieldError(path, `${integer} is outside ${least} to ${most}`);
    return integer;
  }

  private checkList(value: unknown, most: number, path: string): readonly unknown[] {
    if (!Array.isArray(value)) throw new FieldError(path, `${shown(value)} is not a list`);
    if (value.length > most) throw new FieldError(path, `${value.length} items do not fit; the field holds ${most}`);
    return value;
  }

  private writeInteger({ offset, lengthBytes }: PlacedField, value: bigint): void {
    const unsigned = BigInt.asUintN(8 * lengthBytes, value);
    if (lengthBytes === 8) this.frame.writeBigUInt64BE(unsigned, offset);
    else this.frame.writeUIntBE(Number(unsigned), offset, lengthBytes);
  }

  private writeProfile(ids: readonly unknown[], offset: number, path: string): void {
    ids.forEach((id, index) => {
      const name = String(id);
      const typeCode = /^0x[0-9a-f]{4}$/i.test(name) ? Number(name) : this.protocol.byId.get(name)?.typeCode;
      if (typeCode === undefined) throw new FieldError(path, `${this.protocol.name} has no message ${shown(id)}`);
      this.frame.writeUInt16BE(typeCode, offset + 2 * index);
    });
  }

  private writeCount(
    group: GroupField,
    count: number,
    siblings: readonly Slot[],
    values: Values,
    prefix: string,
  ): void {
    const counter = siblings.find((slot) => slot.field.name === group.countField)?.field;
    if (!counter) return;
    const given = values[counter.name];
    if (isGiven(given) && given !== count) {
      throw new FieldError(prefix + counter.name, `it says ${shown(given)}, but the list has ${count}`);
    }
    this.writeInteger(counter, BigInt(count));
  }

  private writeItems(slot: Slot, items: readonly unknown[], path: string): void {
    items.forEach((item, index) => {
      if (typeof item !== 'object' || item === null || Array.isArray(item)) {
        throw new FieldError(`${path}[${index}]`, `${shown(item)} is not an object of fields`);
      }
      this.writeFields(slot.items[index] ?? [], { ...item }, `${path}[${index}].`);
    });
  }

  private refuseStrangers(slots: readonly Slot[], values: Values, prefix: string): void {
    const names = slots.filter((slot) => !isPadding(slot.field)).map((slot) => slot.field.name);
    const stranger = Object.keys(values).find((name) => !names.includes(name) && values[name] !== undefined);
    if (stranger === undefined) return;
    const meant = names.find((name) => name.toLowerCase() === stranger.toLowerCase());
    const optional = Object.hasOwn(this.spec.fields, stranger) && this.spec.fields[stranger]?.presentIfMask;
    if (optional) throw new FieldError(stranger, `its bit is clear in ${this.spec.bitmapField}`);
    throw new FieldError(prefix + stranger, `${this.spec.id} has no such field${meant ? `; write ${meant}` : ''}`);
  }
}
