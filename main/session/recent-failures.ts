import { MINUTE_MS } from '#shared/new-york-time';

const SAME_FAILURE_MS = 10 * MINUTE_MS;

/** Each drop may cancel resting orders, so the same failure gets one second chance. */
export class RecentFailures {
  private readonly timesMs = new Map<string, number>();

  /** Notes a failure, and says whether it is a repeat. */
  isRepeat(kind: string, nowMs: number): boolean {
    for (const [old, atMs] of this.timesMs) if (nowMs - atMs > SAME_FAILURE_MS) this.timesMs.delete(old);
    if (this.timesMs.has(kind)) return true;
    this.timesMs.set(kind, nowMs);
    return false;
  }
}
