import { HEADER_BYTES } from '#shared/protocol/message';
import { type Protocol, unknownTypeName } from '#shared/protocol/protocol';
import { layoutOf, layoutOfFrame } from './layout';

/** The lengths that a frame of unknown type may claim. The longest known message has 536 bytes. */
const SHORTEST_FRAME_BYTES = 8;
const LONGEST_FRAME_BYTES = 1024;
const EVIDENCE_BYTES = 64;

export interface FramingFault {
  /** Counted from the first byte of the stream. */
  readonly offset: number;
  readonly reason: string;
  /** The bytes from that offset, as far as they are kept. */
  readonly bytes: Buffer;
}

export type Cut =
  | { readonly kind: 'frame'; readonly frame: Buffer; readonly offset: number }
  | ({ readonly kind: 'fault' } & FramingFault);

/**
 * Cuts a byte stream into frames by their length field, holding less than one frame between calls.
 * After a fault it looks for the next header of a known message. A live session must not trust that, and disconnects.
 */
export class Framer {
  private held: Buffer = Buffer.alloc(0);
  private heldOffset = 0;
  private searching = false;

  constructor(private readonly protocol: Protocol) {}

  push(chunk: Buffer): Cut[] {
    const bytes = this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    const cuts: Cut[] = [];
    let at = 0;
    while (bytes.length - at >= HEADER_BYTES) {
      const lengthBytes = bytes.readUInt16BE(at + 2);
      const headerFault = this.headerFault(bytes.readUInt16BE(at), lengthBytes);
      if (!headerFault && bytes.length - at < lengthBytes) break;
      const frame = bytes.subarray(at, at + lengthBytes);
      const reason = headerFault ?? this.bodyFault(frame);
      const offset = this.heldOffset + at;
      if (!reason) cuts.push({ kind: 'frame', frame, offset });
      else if (!this.searching) cuts.push({ kind: 'fault', offset, reason, bytes: evidence(bytes, at) });
      this.searching = reason !== undefined;
      at += reason ? 1 : lengthBytes;
    }
    this.held = Buffer.from(bytes.subarray(at));
    this.heldOffset += at;
    return cuts;
  }

  /** Call at the end of the stream: reports a frame that was cut short. */
  end(): FramingFault | undefined {
    const { held } = this;
    if (held.length === 0 || this.searching) return undefined;
    const expected = held.length < HEADER_BYTES ? 'a header' : `a ${held.readUInt16BE(2)}-byte message`;
    const reason = `the stream ends ${held.length} bytes into ${expected}`;
    return { offset: this.heldOffset, reason, bytes: evidence(held, 0) };
  }

  private headerFault(typeCode: number, lengthBytes: number): string | undefined {
    const spec = this.protocol.byTypeCode.get(typeCode);
    if (!spec) {
      const plausible = lengthBytes >= SHORTEST_FRAME_BYTES && lengthBytes <= LONGEST_FRAME_BYTES;
      if (plausible && !this.searching) return undefined;
      return `impossible length ${lengthBytes} on unknown message type ${unknownTypeName(typeCode)}`;
    }
    const shortest = spec.bitmapField ? layoutOf(spec, 0).lengthBytes : spec.lengthBytes;
    if (lengthBytes >= shortest && lengthBytes <= spec.lengthBytes) return undefined;
    return `impossible length ${lengthBytes} on ${spec.id} ${spec.name}, which has ${spec.lengthBytes} bytes`;
  }

  private bodyFault(frame: Buffer): string | undefined {
    const { terminator, byTypeCode } = this.protocol;
    if (terminator !== undefined && frame.at(-1) !== terminator) {
      return `the ${frame.length}-byte message does not end with its terminator`;
    }
    const spec = byTypeCode.get(frame.readUInt16BE(0));
    if (!spec?.bitmapField || layoutOfFrame(spec, frame).lengthBytes === frame.length) return undefined;
    return `impossible length ${frame.length} on ${spec.id} ${spec.name}, given its ${spec.bitmapField}`;
  }
}

function evidence(bytes: Buffer, at: number): Buffer {
  return Buffer.from(bytes.subarray(at, at + EVIDENCE_BYTES));
}
