import type { Protocol } from '#shared/protocol/protocol';
import { counted } from '#shared/words';
import { detect, type Reading } from './detect';
import { SAMPLE_BYTES } from './limits';
import { directionOf, StreamCutter } from './stream-cutter';
import { otherSide, type Piece, type Side, sides, type TcpConnection } from './tcp/tcp-connection';
import { type Connection, connectionOf, type Traffic } from './traffic';

/** Logons are the only messages that both sides send and that are longer than this. */
const LONGEST_HEARTBEAT_BYTES = 12;

interface Recognised {
  readonly connection: Connection;
  readonly client: Side;
  readonly cutters: readonly [StreamCutter, StreamCutter];
}

/** One TCP connection's way from bytes to messages: sampled first, to learn what it speaks and which end is which. */
export class Conversation {
  recognised: Recognised | undefined;
  /** Whether more sampling could change nothing. */
  decided = false;
  private samples: [Buffer[], Buffer[]] = [[], []];
  private sampledBytes = 0;
  private judgedBytes = 0;
  private firstSpeaker: Side | undefined;
  /** What each side sent while the connection was not yet recognised and could not be held any longer. */
  private readonly passedBytes: [number, number] = [0, 0];

  constructor(
    private readonly tcp: TcpConnection,
    private readonly given: Protocol | undefined,
    private readonly emit: (item: Traffic) => void,
  ) {}

  sample(piece: Piece): void {
    if (this.decided) return;
    if (piece.kind === 'data') {
      this.firstSpeaker ??= piece.side;
      this.samples[piece.side].push(Buffer.from(piece.bytes.subarray(0, SAMPLE_BYTES)));
      this.sampledBytes += piece.bytes.length;
    }
    if (piece.kind === 'end' || this.sampledBytes >= SAMPLE_BYTES) {
      this.judge();
      this.settle();
    } else if (this.given && this.sampledBytes >= 2 * this.judgedBytes && this.tcp.caller !== undefined) this.judge();
  }

  /** Decides on the sample so far, if it is enough. */
  judge(): void {
    if (this.decided || this.sampledBytes === this.judgedBytes) return;
    this.judgedBytes = this.sampledBytes;
    const reading = detect(
      this.samples.map((chunks) => Buffer.concat(chunks)),
      this.given,
    );
    if (!reading.convincing) return;
    const client = this.clientSide(reading);
    const { ends, use, flows } = this.tcp;
    const connection = connectionOf(ends[client], ends[otherSide(client)], use);
    const cutter = (side: Side): StreamCutter => {
      const direction = side === client ? 'out' : 'in';
      return new StreamCutter(reading.protocol, this.emit, { connection, direction, fromStart: flows[side].sawSyn });
    };
    this.recognised = { connection, client, cutters: [cutter(0), cutter(1)] };
    this.settle();
  }

  read(piece: Piece): void {
    const { side, timeUs } = piece;
    if (!this.recognised) {
      if (piece.kind === 'data') this.passedBytes[side] += piece.bytes.length;
      return;
    }
    const { cutters, connection, client } = this.recognised;
    if (this.passedBytes[side] > 0) {
      const passed = counted(this.passedBytes[side], 'byte');
      cutters[side].hole(`${passed} skipped before the connection showed its protocol`, 0, timeUs);
      this.passedBytes[side] = 0;
    }
    if (piece.kind === 'data') cutters[side].push(piece.bytes, timeUs, piece.offset);
    else if (piece.kind === 'hole') cutters[side].hole(piece.reason, piece.offset, timeUs);
    else {
      for (const each of cutters) each.end();
      const reason = `The ${side === client ? 'client' : 'gateway'} ${piece.how} the connection`;
      if (piece.how !== 'forgotten') this.emit({ kind: 'closed', connection, reason, timeUs });
    }
  }

  private settle(): void {
    this.decided = true;
    this.samples = [[], []];
  }

  /** By the messages that only one end sends; failing that, by who called, who logged on first, or the higher port. */
  private clientSide({ protocol, frames }: Reading): Side {
    const leaning = (side: Side): number =>
      (frames[side] ?? []).reduce((sum, frame) => {
        const direction = directionOf(protocol, frame);
        return sum + (direction === 'out' ? 1 : direction === 'in' ? -1 : 0);
      }, 0);
    const lead = leaning(0) - leaning(1);
    if (lead !== 0) return lead > 0 ? 0 : 1;
    const bothLogOn = sides.every((side) => (frames[side]?.[0]?.length ?? 0) > LONGEST_HEARTBEAT_BYTES);
    const [first, second] = this.tcp.ends;
    return this.tcp.caller ?? (bothLogOn ? this.firstSpeaker : undefined) ?? (first.port > second.port ? 0 : 1);
  }
}
