import { Flag, type Segment } from '../packets/segment';

/** No receive window in use is wider, so a number further off than this belongs to something else. */
const FARTHEST_BYTES = 64 * 1024 * 1024;

/** What a waiting segment costs beyond its payload. */
const OVERHEAD_BYTES = 256;

/** A segment's data, placed in its stream. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** Shorter than the span where the capture cut the packet. */
  bytes: Buffer;
  readonly timeUs: number | undefined;
  /** How much of the other stream its sender had received. */
  readonly acknowledges: number | undefined;
  /** Its turn among all the segments of the capture. */
  turn: number;
}

/** One direction of a TCP connection. Positions count bytes from its first, and so never wrap. */
export class Flow {
  /** In stream order. */
  readonly waiting: Span[] = [];
  waitingBytes = 0;
  /** The position of the next byte to deliver. */
  next = 0;
  /** The lowest position, which is below 0 if the first segment captured was not the first sent. */
  first = 0;
  /** Until a SYN is seen or the wait is over, an earlier segment may still come. */
  anchored = false;
  sawSyn = false;
  finished = false;
  /** How far the other side has acknowledged, and how far this side's own numbers have gone. */
  acknowledged = 0;
  claimed = 0;
  /** Acknowledged data that is no longer waited for. */
  excused = 0;
  /** The sequence number of position 0. */
  private origin: number | undefined;

  /** Whether data is known to be missing at `next`. A FIN takes a number too, so one byte proves nothing. */
  get blocked(): boolean {
    const [head] = this.waiting;
    if (head) return !this.anchored || head.start > this.next;
    return this.acknowledged > Math.max(this.next + 1, this.excused);
  }

  positionOf(seq: number): number | undefined {
    return this.origin === undefined ? undefined : this.next + ((seq - this.origin - this.next) | 0);
  }

  isNear(position: number): boolean {
    return Math.abs(position - this.next) <= FARTHEST_BYTES;
  }

  /** Whether a SYN with this number can be this stream's own: repeated, or captured late. */
  ownsSyn(seq: number): boolean {
    const position = this.positionOf(seq + 1);
    if (position === undefined) return true;
    return this.anchored ? position === this.first : position <= this.first && this.isNear(position);
  }

  noteAcknowledged(position: number | undefined): void {
    if (position !== undefined && this.isNear(position)) this.acknowledged = Math.max(this.acknowledged, position);
  }

  /** Returns the segment's span if it has data that is new. */
  add(segment: Segment, acknowledges: number | undefined, turn: number): Span | undefined {
    const { flags, payload, lengthBytes, timeUs } = segment;
    const isSyn = (flags & Flag.syn) !== 0;
    const seq = segment.seq + (isSyn ? 1 : 0);
    this.finished ||= (flags & Flag.fin) !== 0;
    if (isSyn || lengthBytes > 0) this.origin ??= seq;
    const start = this.positionOf(seq);
    if (start === undefined) return undefined;
    if (!this.anchored && (isSyn || lengthBytes > 0) && start < this.first && this.isNear(start)) {
      this.first = start;
      this.next = start;
    }
    this.anchored ||= isSyn;
    this.sawSyn ||= isSyn;
    if (this.isNear(start)) this.claimed = Math.max(this.claimed, start);
    if (lengthBytes === 0 || start + lengthBytes <= this.next) return undefined;

    const span = { start, end: start + lengthBytes, bytes: payload, timeUs, acknowledges, turn };
    const index = this.waiting.findLastIndex((other) => other.start <= start) + 1;
    // A segment that fills a gap was sent before those that waited for it.
    span.turn = Math.min(turn, this.waiting[index]?.turn ?? turn);
    this.waiting.splice(index, 0, span);
    this.waitingBytes += payload.length + OVERHEAD_BYTES;
    return span;
  }

  take(): Span | undefined {
    const span = this.waiting.shift();
    if (span) this.waitingBytes -= span.bytes.length + OVERHEAD_BYTES;
    return span;
  }
}
