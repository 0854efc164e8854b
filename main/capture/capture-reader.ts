import type { Protocol } from '#shared/protocol/protocol';
import { Conversation } from './conversation';
import { LOOKAHEAD_BYTES } from './limits';
import type { Packet, PacketFormat } from './packets/packet-format';
import { PacketReader } from './packets/packet-reader';
import { isKnownLinkType, segmentOf } from './packets/segment';
import { Reassembler } from './tcp/reassembler';
import { otherSide, type Piece, type TcpConnection } from './tcp/tcp-connection';
import { connectionOf, type Traffic } from './traffic';

interface Delayed {
  readonly piece: Piece;
  readonly conversation: Conversation;
}

/** From the bytes of a capture file to the traffic of its gateway connections, in the capture's order. */
export class CaptureReader {
  private readonly packets: PacketReader;
  private readonly reassembler: Reassembler;
  private readonly conversations = new WeakMap<TcpConnection, Conversation>();
  /** Pieces wait here while an earlier one is missing or its connection is being sampled. A turn is a file offset. */
  private readonly delayed: Delayed[] = [];
  private readonly strangeLinkTypes = new Set<number>();
  private sawGateway = false;

  constructor(
    format: PacketFormat,
    private readonly given: Protocol | undefined,
    private readonly emit: (item: Traffic) => void,
  ) {
    this.packets = new PacketReader(format, (packet) => this.readPacket(packet));
    this.reassembler = new Reassembler(
      (piece) => this.readPiece(piece),
      (tcp) => this.conversations.get(tcp)?.recognised !== undefined,
    );
  }

  /** Whether the file is too damaged to read on. */
  get stopped(): boolean {
    return this.packets.damage !== undefined;
  }

  push(chunk: Buffer): void {
    this.packets.push(chunk);
    this.release(this.packets.offset - LOOKAHEAD_BYTES);
  }

  end(): void {
    this.packets.end();
    this.reassembler.end();
    this.release(Number.POSITIVE_INFINITY);
    if (this.packets.damage) this.emit(this.packets.damage);
    if (this.sawGateway) return;
    const { connectionCount, firstConnections } = this.reassembler;
    const connections = firstConnections.map(({ ends, caller = 0, use, payloadBytes }) => ({
      name: connectionOf(ends[caller], ends[otherSide(caller)], use).name,
      payloadBytes,
    }));
    this.emit({ kind: 'no-traffic', packets: this.packets.packets, connectionCount, connections });
  }

  private readPacket(packet: Packet): void {
    const segment = segmentOf(packet);
    const { linkType } = packet;
    if (segment) this.reassembler.add(segment, this.packets.offset);
    else if (!isKnownLinkType(linkType) && !this.strangeLinkTypes.has(linkType)) {
      this.strangeLinkTypes.add(linkType);
      const reason = `packets of link type ${linkType} are skipped; Ethernet, Linux cooked, loopback and raw IP are read`;
      this.emit({ kind: 'damage', reason, offset: this.packets.offset });
    }
  }

  private readPiece(piece: Piece): void {
    let conversation = this.conversations.get(piece.tcp);
    if (!conversation) {
      conversation = new Conversation(piece.tcp, this.given, this.emit);
      this.conversations.set(piece.tcp, conversation);
    }
    conversation.sample(piece);
    if (!conversation.decided || conversation.recognised) this.delayed.push({ piece, conversation });
  }

  /** Lets go of the pieces that need not wait, and of those from before `overdueTurn` whatever is known of them. */
  private release(overdueTurn: number): void {
    const waitingTurn = this.reassembler.earliestWaiting(overdueTurn);
    let count = 0;
    for (const { piece, conversation } of this.delayed.sort((a, b) => a.piece.turn - b.piece.turn)) {
      if (piece.turn >= (conversation.decided ? waitingTurn : overdueTurn)) break;
      conversation.judge();
      this.sawGateway ||= conversation.recognised !== undefined;
      conversation.read(piece);
      count++;
    }
    this.delayed.splice(0, count);
  }
}
