import { Alarm, type Clock } from '../host/clock';
import type { Link } from '../host/network';

/** Long enough for each piece to travel in a packet of its own. */
const PIECE_GAP_MS = 2;
/** Inside the length field, which is where a careless reader goes wrong. */
const FIRST_CUT_BYTES = 3;

/** What a tester has done to a login's line. It outlasts a connection. */
export interface LineFaults {
  delayMs: number;
  splitsFrames: boolean;
  repliesToLose: number;
  /** The replies to lose are the connection's last. */
  dropsAfterLoss: boolean;
}

export function noFaults(): LineFaults {
  return { delayMs: 0, splitsFrames: false, repliesToLose: 0, dropsAfterLoss: false };
}

/** The writing end of a connection: on time and whole, or late and in pieces. */
export class Outlet {
  private readonly late: { readonly atMs: number; readonly bytes: Buffer; readonly gapMs: number }[] = [];
  private readonly alarm: Alarm;
  private lateBytes = 0;
  private writtenBytes = 0;
  private taken: { readonly bytes: number; readonly atMs: number };

  constructor(
    private readonly link: Link,
    private readonly clock: Clock,
  ) {
    this.alarm = new Alarm(clock, () => this.release());
    this.taken = { bytes: 0, atMs: clock.elapsedMs() };
  }

  get unsentBytes(): number {
    return this.lateBytes + this.link.unsentBytes();
  }

  write(frames: readonly Buffer[], { delayMs, splitsFrames }: LineFaults): void {
    if (frames.length === 0) return;
    if (delayMs === 0 && !splitsFrames && this.late.length === 0) {
      this.put(Buffer.concat(frames));
      return;
    }
    for (const bytes of splitsFrames ? frames.flatMap(piecesOf) : [Buffer.concat(frames)]) {
      this.late.push({ atMs: this.clock.elapsedMs() + delayMs, bytes, gapMs: splitsFrames ? PIECE_GAP_MS : 0 });
      this.lateBytes += bytes.length;
    }
    this.wait(0);
  }

  /** How long the peer has taken none of what waits for it. */
  stalledMs(): number {
    const unsent = this.link.unsentBytes();
    const now = { bytes: this.writtenBytes - unsent, atMs: this.clock.elapsedMs() };
    if (unsent === 0 || now.bytes > this.taken.bytes) this.taken = now;
    return now.atMs - this.taken.atMs;
  }

  /** Whatever was being delayed is lost with the line. */
  close(): void {
    this.alarm.stop();
    this.link.close();
  }

  private put(bytes: Buffer): void {
    this.writtenBytes += bytes.length;
    this.link.write(bytes);
  }

  private release(): void {
    const due = this.late.shift();
    if (!due) return;
    this.lateBytes -= due.bytes.length;
    this.put(due.bytes);
    this.wait(due.gapMs);
  }

  private wait(leastMs: number): void {
    const [next] = this.late;
    if (next) this.alarm.start(Math.max(leastMs, next.atMs - this.clock.elapsedMs()));
  }
}

function piecesOf(frame: Buffer): Buffer[] {
  const middle = frame.length >> 1;
  const pieces = [frame.subarray(0, FIRST_CUT_BYTES), frame.subarray(FIRST_CUT_BYTES, middle), frame.subarray(middle)];
  return pieces.filter((piece) => piece.length > 0);
}
