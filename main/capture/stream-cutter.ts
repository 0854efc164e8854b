import type { Direction } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import type { Cut } from '../codec/framer';
import { FrameFinder } from './frame-finder';
import type { Connection, Traffic } from './traffic';

const directions = { client: 'out', exchange: 'in', both: undefined } as const;

/** The direction that a frame's type allows, where it allows only one. */
export function directionOf(protocol: Protocol, frame: Buffer): Direction | undefined {
  return directions[protocol.byTypeCode.get(frame.readUInt16BE(0))?.from ?? 'both'];
}

/** Turns one byte stream into traffic: one side of a connection, or a file of bare frames. */
export class StreamCutter {
  private readonly finder: FrameFinder;
  private timeUs: number | undefined;

  constructor(
    private readonly protocol: Protocol,
    private readonly emit: (item: Traffic) => void,
    private readonly side?: { connection: Connection; direction: Direction; fromStart: boolean },
  ) {
    this.finder = new FrameFinder(protocol, side?.fromStart);
  }

  /** A message takes the time of the bytes that complete it. */
  push(bytes: Buffer, timeUs?: number, offset?: number): void {
    this.timeUs = timeUs;
    if (offset !== undefined) this.finder.seek(offset);
    this.emitAll(this.finder.push(bytes));
  }

  hole(reason: string, offset: number, timeUs?: number): void {
    this.emitAll(this.finder.interrupt());
    this.timeUs = timeUs;
    this.emitAll([{ kind: 'fault', reason, offset, bytes: Buffer.alloc(0) }]);
  }

  end(): void {
    this.emitAll(this.finder.end());
  }

  private emitAll(cuts: readonly Cut[]): void {
    const { protocol, timeUs } = this;
    const connection = this.side?.connection;
    for (const cut of cuts) {
      if (cut.kind === 'fault') this.emit({ ...cut, protocol, connection, direction: this.side?.direction, timeUs });
      else {
        const { frame, offset } = cut;
        const direction = this.side?.direction ?? directionOf(protocol, frame);
        this.emit({ kind: 'frame', protocol, frame, offset, connection, direction, timeUs });
      }
    }
  }
}
