import type { PlacedField } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { layoutOfFrame, type Slot } from '../../codec/layout';
import type { EntryBody } from '../../journal/entry';

const secretFields = new Map([
  ['SenderCompID', 'L'],
  ['UserName', 'L'],
  ['Account', 'A'],
  ['AccountID', 'A'],
  ['ClearingAccount', 'A'],
]);

/** Fields that may repeat a login or an account. Symbols and order ids are never changed. */
const ECHOING_FIELDS = /CompID$|GroupID$|SubID$|^ClientID$|^Text$|^OptionalData$/;

/** Type, length and sequence number, which a message of unknown type keeps. */
const KEPT_BYTES = 8;

/**
 * Hides logins and accounts. Each gets a stand-in of five characters, such as L0001, which fits every such field and is
 * the same wherever it appears, so the masked traffic still makes the same orders.
 */
export class Mask {
  private readonly standIns = new Map<string, string>();
  private pattern: RegExp | undefined;

  login(login: string): string {
    return this.standIn(login, 'L');
  }

  account(account: string): string {
    return this.standIn(account.trim(), 'A');
  }

  /** Meets the secrets in a message. Another message may have echoed them earlier, so meet all before masking any. */
  meet(protocol: Protocol, frame: Buffer): void {
    for (const field of fieldsOf(protocol, frame) ?? []) {
      const prefix = secretFields.get(field.name);
      if (prefix) this.standIn(textOf(frame, field).trim(), prefix);
    }
  }

  /** Replaces whichever of the secrets met so far stand in the text as words of their own. */
  text(text: string): string {
    if (this.standIns.size === 0) return text;
    if (!this.pattern) {
      const longestFirst = [...this.standIns.keys()].sort((a, b) => b.length - a.length);
      const choices = longestFirst.map((secret) => secret.replace(/[^\w\s]/g, '\\$&')).join('|');
      this.pattern = new RegExp(`(?<![A-Za-z\\d])(?:${choices})(?![A-Za-z\\d])`, 'g');
    }
    return text.replace(this.pattern, (secret) => this.standIns.get(secret) ?? '');
  }

  /** Bytes that cannot be decoded cannot be masked either, so they are left out. */
  body(protocol: Protocol, body: EntryBody): EntryBody {
    if (body.kind !== 'event') return { ...body, frame: this.frame(protocol, body.frame) };
    const { event } = body;
    if (!('reason' in event)) return body;
    return { kind: 'event', event: { ...event, reason: this.text(event.reason), ...('hex' in event && { hex: '' }) } };
  }

  private frame(protocol: Protocol, original: Buffer): Buffer {
    const frame = Buffer.from(original);
    const fields = fieldsOf(protocol, frame);
    if (!fields) return frame.fill(0, KEPT_BYTES, Math.max(KEPT_BYTES, frame.length - (protocol.terminator ? 1 : 0)));
    for (const field of fields) {
      const { name, kind, offset, lengthBytes } = field;
      const write = (text: string): number =>
        frame.fill(0, offset, offset + lengthBytes).write(text, offset, lengthBytes, 'latin1');
      const prefix = secretFields.get(name);
      if (prefix) write(this.standIn(textOf(original, field).trim(), prefix));
      else if (ECHOING_FIELDS.test(name)) write(this.text(textOf(original, field)));
      // Some programs leave whatever was in memory in their fillers.
      else if (kind === 'filler') write('');
    }
    return frame;
  }

  private standIn(secret: string, prefix: string): string {
    const known = secret === '' ? '' : this.standIns.get(secret);
    if (known !== undefined) return known;
    const standIn = prefix + (this.standIns.size + 1).toString(36).toUpperCase().padStart(4, '0');
    this.standIns.set(secret, standIn);
    this.pattern = undefined;
    return standIn;
  }
}

function fieldsOf(protocol: Protocol, frame: Buffer): PlacedField[] | undefined {
  const spec = protocol.byTypeCode.get(frame.readUInt16BE(0));
  return spec && flattened(layoutOfFrame(spec, frame).slots);
}

function flattened(slots: readonly Slot[]): PlacedField[] {
  return slots.flatMap(({ field, items }) => (field.kind === 'group' ? items.flatMap(flattened) : [field]));
}

function textOf(frame: Buffer, { offset, lengthBytes }: PlacedField): string {
  return frame.toString('latin1', offset, offset + lengthBytes).replace(/\0+$/, '');
}
