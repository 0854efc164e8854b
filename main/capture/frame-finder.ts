import { HEADER_BYTES } from '#shared/protocol/message';
import { type Protocol, unknownTypeName } from '#shared/protocol/protocol';
import { counted } from '#shared/words';
import { type Cut, Framer, type FramingFault } from '../codec/framer';

const EVIDENCE_BYTES = 64;
const NO_BYTES = Buffer.alloc(0);

/** A heartbeat's header is so plain that two fields side by side can spell it. */
const TINY_FRAME_BYTES = 12;

/** `more`: the bytes so far cannot tell. */
type Verdict = 'yes' | 'no' | 'more';

/**
 * Cuts a stream that may start in the middle of a message, have holes or hold junk. A `Framer` trusts the first header
 * that it meets; this takes one only if what follows bears it out, or if nothing inside it does better.
 */
export class FrameFinder {
  private held: Buffer = NO_BYTES;
  private heldOffset = 0;
  private searching: boolean;
  /** The start of the bytes being skipped. */
  private skipping: FramingFault | undefined;
  private afterHole = false;
  /** The bytes being skipped are the end of a real message, and not junk. */
  private midMessage: boolean;
  /** No more bytes will join those that are held. */
  private final = false;

  constructor(
    private readonly protocol: Protocol,
    /** Whether the first byte is known to be the first of its connection. */
    fromStart = true,
  ) {
    this.searching = !fromStart;
    this.midMessage = !fromStart;
  }

  push(chunk: Buffer): Cut[] {
    const bytes = this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    const cuts: Cut[] = [];
    let at = 0;
    while (bytes.length - at >= HEADER_BYTES) {
      const verdict = this.searching ? this.resumesAt(bytes, at) : this.continuesAt(bytes, at);
      if (verdict === 'more') break;
      if (verdict === 'no') {
        this.skip(bytes, at++);
        continue;
      }
      const offset = this.heldOffset + at;
      if (this.searching) this.endSkip(offset, cuts);
      const frame = bytes.subarray(at, at + bytes.readUInt16BE(at + 2));
      cuts.push({ kind: 'frame', frame, offset });
      at += frame.length;
    }
    this.held = at === bytes.length ? NO_BYTES : Buffer.from(bytes.subarray(at));
    this.heldOffset += at;
    return cuts;
  }

  /** Call at the end of the stream. */
  end(): Cut[] {
    this.final = true;
    const cuts = this.push(NO_BYTES);
    this.final = false;
    if (this.held.length > 0) this.skip(this.held, 0);
    this.heldOffset += this.held.length;
    this.held = NO_BYTES;
    this.endSkip(this.heldOffset, cuts);
    return cuts;
  }

  /** Call at a hole. The halves of the messages that it cut are part of the hole, and are not reported again. */
  interrupt(): Cut[] {
    const wasInStep = !this.searching;
    const cuts = this.end().filter((cut) => cut.kind === 'frame' || !wasInStep);
    this.searching = true;
    this.afterHole = true;
    this.midMessage = true;
    return cuts;
  }

  /** Says where the next chunk belongs, which after a hole is further on. */
  seek(offset: number): void {
    this.heldOffset = offset - this.held.length;
  }

  private continuesAt(bytes: Buffer, at: number): Verdict {
    const whole = this.wholeAt(bytes, at);
    if (whole !== 'yes' || this.protocol.byTypeCode.has(bytes.readUInt16BE(at))) return whole;
    return this.borneOut(bytes, at) === 'yes' ? 'yes' : this.unrivalled(bytes, at);
  }

  private resumesAt(bytes: Buffer, at: number): Verdict {
    if (!this.knownHeaderAt(bytes, at)) return 'no';
    const whole = this.wholeAt(bytes, at);
    const borneOut = whole === 'yes' ? this.borneOut(bytes, at) : whole;
    if (whole !== 'yes' || borneOut !== 'no') return borneOut;
    return this.midMessage && bytes.readUInt16BE(at + 2) <= TINY_FRAME_BYTES ? 'no' : this.unrivalled(bytes, at);
  }

  /** Whether a `Framer` would cut a frame here. The usual case is settled without one. */
  private wholeAt(bytes: Buffer, at: number): Verdict {
    const { terminator, byTypeCode } = this.protocol;
    const spec = byTypeCode.get(bytes.readUInt16BE(at));
    const end = at + bytes.readUInt16BE(at + 2);
    const isPlain = spec?.lengthBytes === end - at && !spec.bitmapField && end <= bytes.length;
    if (isPlain && (terminator === undefined || bytes[end - 1] === terminator)) return 'yes';
    const cut = this.framed(bytes, at);
    return cut ? (cut.kind === 'frame' ? 'yes' : 'no') : this.final ? 'no' : 'more';
  }

  private framed(bytes: Buffer, at: number): Cut | undefined {
    const framer = new Framer(this.protocol);
    const [headerFault] = framer.push(bytes.subarray(at, at + HEADER_BYTES));
    return headerFault ?? framer.push(bytes.subarray(at + HEADER_BYTES, at + bytes.readUInt16BE(at + 2)))[0];
  }

  private knownHeaderAt(bytes: Buffer, at: number): boolean {
    const spec = this.protocol.byTypeCode.get(bytes.readUInt16BE(at));
    const lengthBytes = bytes.readUInt16BE(at + 2);
    return spec?.bitmapField ? lengthBytes <= spec.lengthBytes : lengthBytes === spec?.lengthBytes;
  }

  /** Whether the frame here ends where a packet does, or where a known message starts. */
  private borneOut(bytes: Buffer, at: number): Verdict {
    const end = at + bytes.readUInt16BE(at + 2);
    if (end === bytes.length) return 'yes';
    if (end + HEADER_BYTES > bytes.length) return this.final ? 'no' : 'more';
    return this.knownHeaderAt(bytes, end) ? 'yes' : 'no';
  }

  /** Whether taking the frame here would swallow no message that is borne out. */
  private unrivalled(bytes: Buffer, start: number): Verdict {
    const end = start + bytes.readUInt16BE(start + 2);
    for (let at = start + 1; at < end && at + HEADER_BYTES <= bytes.length; at++) {
      if (!this.knownHeaderAt(bytes, at)) continue;
      const whole = this.wholeAt(bytes, at);
      const rival = whole === 'yes' ? this.borneOut(bytes, at) : whole;
      if (rival !== 'no') return rival === 'yes' ? 'no' : 'more';
    }
    return 'yes';
  }

  private skip(bytes: Buffer, at: number): void {
    this.skipping ??= {
      offset: this.heldOffset + at,
      reason: this.searching ? 'the capture begins in the middle of a message' : this.faultAt(bytes, at),
      bytes: Buffer.from(bytes.subarray(at, at + EVIDENCE_BYTES)),
    };
    this.searching = true;
  }

  private faultAt(bytes: Buffer, at: number): string {
    const leftBytes = bytes.length - at;
    if (leftBytes < HEADER_BYTES) return `the stream ends ${counted(leftBytes, 'byte')} into a header`;
    const cut = this.framed(bytes, at);
    if (cut?.kind === 'fault') return cut.reason;
    const typeCode = bytes.readUInt16BE(at);
    if (!this.protocol.byTypeCode.has(typeCode)) return `${unknownTypeName(typeCode)} is not the start of a message`;
    return `the stream ends ${leftBytes} bytes into a message of ${bytes.readUInt16BE(at + 2)} bytes`;
  }

  private endSkip(offset: number, cuts: Cut[]): void {
    const { skipping } = this;
    if (skipping && !this.afterHole) {
      const skippedBytes = offset - skipping.offset;
      const reason = `${skipping.reason}; ${counted(skippedBytes, 'byte')} skipped`;
      cuts.push({ kind: 'fault', offset: skipping.offset, reason, bytes: skipping.bytes.subarray(0, skippedBytes) });
    }
    this.skipping = undefined;
    this.searching = false;
    this.afterHole = false;
    this.midMessage = false;
  }
}
