const WINDOW_MS = 1000;

/**
 * Keeps any one second, wherever it starts, within the limit. One specification counts fixed seconds and another
 * rolling ones; a rolling count satisfies both.
 */
export class Pacer {
  private readonly bursts: { atMs: number; count: number }[] = [];
  private inWindow = 0;

  constructor(private readonly perSecond: number) {}

  used(nowMs: number): number {
    while (this.bursts[0] && nowMs - this.bursts[0].atMs >= WINDOW_MS) this.inWindow -= this.bursts.shift()?.count ?? 0;
    return this.inWindow;
  }

  allowance(nowMs: number): number {
    return Math.max(0, this.perSecond - this.used(nowMs));
  }

  note(count: number, nowMs: number): void {
    this.bursts.push({ atMs: nowMs, count });
    this.inWindow += count;
  }

  /** How long until there is room for one more. */
  waitMs(nowMs: number): number {
    const oldest = this.allowance(nowMs) > 0 ? undefined : this.bursts[0];
    return oldest ? oldest.atMs + WINDOW_MS - nowMs : 0;
  }
}
