import type { Address } from '#shared/settings/address';
import { counted } from '#shared/words';
import { MOST_WAITING_SEGMENTS, REORDERING_WAIT_US, RETRANSMISSION_WAIT_US } from '../limits';
import { Flag, type Segment } from '../packets/segment';
import { Flow, type Span } from './flow';

/** Which end sent something: 0 is the sender of the first packet captured. */
export type Side = 0 | 1;
export const sides = [0, 1] as const;

export function otherSide(side: Side): Side {
  return side === 0 ? 1 : 0;
}

/** What reassembly delivers: each side's stream in order, and both in the order of cause and effect. */
export type Piece = {
  readonly tcp: TcpConnection;
  readonly side: Side;
  readonly timeUs: number | undefined;
  readonly turn: number;
} & (
  | { readonly kind: 'data'; readonly offset: number; readonly bytes: Buffer }
  | { readonly kind: 'hole'; readonly offset: number; readonly reason: string }
  /** `forgotten` is the end of the capture, or of our room, while the connection was still open. */
  | { readonly kind: 'end'; readonly how: 'closed' | 'reset' | 'forgotten' }
);

/** Without a handshake, this many segments are gathered before the lowest is taken for the first. */
const OPENING_SEGMENTS = 32;

/**
 * Reassembles one connection. While either direction lacks a segment both wait, since a reply delivered before its
 * request would look like the reply to an unknown order.
 */
export class TcpConnection {
  readonly flows = [new Flow(), new Flow()] as const;
  /** The side that sent the first SYN, if the handshake was captured. */
  caller: Side | undefined;
  ended = false;
  payloadBytes = 0;
  private closer: { readonly side: Side; readonly how: 'closed' | 'reset' } | undefined;
  /** Never goes back, so sorting by it keeps this connection's order. */
  private turn = 0;
  private latestTurn = 0;
  private timeUs: number | undefined;
  private blockedSinceUs: number | undefined;

  constructor(
    readonly ends: readonly [Address, Address],
    /** How many connections, this one included, have had these addresses and ports. */
    readonly use: number,
    private readonly deliver: (piece: Piece) => void,
  ) {}

  get waitingBytes(): number {
    return this.flows[0].waitingBytes + this.flows[1].waitingBytes;
  }

  /** The turn of the earliest segment that waits. */
  get waitingTurn(): number {
    return Math.min(...this.flows.map(({ waiting }) => waiting[0]?.turn ?? Number.POSITIVE_INFINITY));
  }

  get blocked(): boolean {
    return !this.ended && (this.flows[0].blocked || this.flows[1].blocked);
  }

  get closing(): boolean {
    return this.closer !== undefined;
  }

  /** False where the same ports have been taken by a new connection. */
  owns(side: Side, { flags, seq, lengthBytes }: Segment): boolean {
    const flow = this.flows[side];
    if (flags & Flag.syn) return !(this.closer && !(flags & Flag.ack)) && flow.ownsSyn(seq);
    if (!this.ended || lengthBytes === 0) return true;
    const position = flow.positionOf(seq);
    return position === undefined || (position >= flow.first && flow.isNear(position));
  }

  add(side: Side, segment: Segment, turn: number): void {
    const { flags } = segment;
    const [flow, peer] = [this.flows[side], this.flows[otherSide(side)]];
    this.timeUs = segment.timeUs;
    this.latestTurn = turn;
    if (flags & Flag.syn) this.caller ??= flags & Flag.ack ? otherSide(side) : side;
    if (flags & (Flag.fin | Flag.reset)) this.closer ??= { side, how: flags & Flag.reset ? 'reset' : 'closed' };
    if (flags & Flag.reset) {
      for (const each of this.flows) each.finished = true;
    } else {
      const acknowledges = flags & Flag.ack ? peer.positionOf(segment.ack) : undefined;
      peer.noteAcknowledged(acknowledges);
      const span = flow.add(segment, acknowledges, turn);
      this.drain();
      // A span that waits must not keep the whole of its file chunk alive.
      if (span && flow.waiting.length > 0) span.bytes = Buffer.from(span.bytes);
    }

    const waiting = flow.waiting.length + peer.waiting.length;
    if (waiting >= OPENING_SEGMENTS && !(flow.anchored && peer.anchored)) this.anchor();
    if (waiting > MOST_WAITING_SEGMENTS) this.giveUp();
    this.blockedSinceUs = this.blocked ? (this.blockedSinceUs ?? segment.timeUs) : undefined;
    if (flow.finished && peer.finished && !this.blocked && this.flows.every((each) => each.claimed <= each.next + 1)) {
      this.end();
    }
  }

  isOverdue(nowUs: number): boolean {
    // What was acknowledged is not sent again, so only the capture's own disorder could still bring it.
    const settled = (flow: Flow): boolean => !flow.blocked || !flow.anchored || flow.acknowledged > flow.next;
    const waitUs = this.closing || this.flows.every(settled) ? REORDERING_WAIT_US : RETRANSMISSION_WAIT_US;
    return nowUs - (this.blockedSinceUs ?? nowUs) > waitUs;
  }

  /** Stops waiting for what is missing, reports each hole, and delivers what was behind it. */
  giveUp(): void {
    this.skipHoles();
    if (this.flows.every((flow) => flow.finished)) this.end();
  }

  end(): void {
    this.skipHoles();
    if (this.ended) return;
    this.ended = true;
    this.turn = this.latestTurn;
    for (const side of sides) {
      const flow = this.flows[side];
      const sent = Math.max(flow.acknowledged, flow.claimed);
      if (sent > flow.next + 1) this.skip(side, sent - (flow.finished ? 1 : 0), this.timeUs);
    }
    const { side = 0, how = 'forgotten' } = this.closer ?? {};
    this.deliver({ kind: 'end', tcp: this, turn: this.turn, side, timeUs: this.timeUs, how });
  }

  /** Takes the lowest segment so far for the first of its stream. */
  anchor(): void {
    for (const flow of this.flows) flow.anchored ||= flow.waiting.length > 0;
    this.drain();
  }

  private skipHoles(): void {
    this.blockedSinceUs = undefined;
    for (const flow of this.flows) flow.excused = flow.acknowledged;
    this.anchor();
    for (let side = this.nextSide(); side !== undefined; side = this.nextSide()) {
      const flow = this.flows[side];
      const [head] = flow.waiting;
      // One segment far from all others has a damaged number. Following it would make all that comes later look old.
      if (head && !flow.isNear(head.start) && flow.waiting.length === 1) flow.take();
      else this.deliverHead(side);
    }
  }

  private drain(): void {
    for (let side = this.nextSide(); side !== undefined && !this.blocked; side = this.nextSide())
      this.deliverHead(side);
  }

  private nextSide(): Side | undefined {
    const [a, b] = [this.flows[0].waiting[0], this.flows[1].waiting[0]];
    if (!a || !b) return a ? 0 : b ? 1 : undefined;
    if (follows(a, b) !== follows(b, a)) return follows(a, b) ? 1 : 0;
    return a.turn < b.turn ? 0 : 1;
  }

  private deliverHead(side: Side): void {
    const flow = this.flows[side];
    const span = flow.take();
    if (!span || span.end <= flow.next) return;
    const { start, end, timeUs } = span;
    this.turn = Math.max(this.turn, span.turn);
    if (start > flow.next) this.skip(side, start, timeUs);
    const bytes = start === flow.next ? span.bytes : span.bytes.subarray(flow.next - start);
    if (bytes.length > 0)
      this.deliver({ kind: 'data', tcp: this, turn: this.turn, side, timeUs, offset: flow.next - flow.first, bytes });
    flow.next += bytes.length;
    this.payloadBytes += bytes.length;
    if (end > flow.next) this.skip(side, end, timeUs, ', which kept only the start of the packet');
  }

  private skip(side: Side, to: number, timeUs: number | undefined, cause = ''): void {
    const flow = this.flows[side];
    const reason = `a hole: ${counted(to - flow.next, 'byte')} missing from the capture${cause}`;
    this.deliver({ kind: 'hole', tcp: this, turn: this.turn, side, timeUs, offset: flow.next - flow.first, reason });
    flow.next = to;
  }
}

function follows(later: Span, earlier: Span): boolean {
  return later.acknowledges !== undefined && later.acknowledges > earlier.start;
}
