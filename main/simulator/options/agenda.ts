/** The venue's time, and what is due later in it. */
export class Agenda {
  nowMs = 0;
  /** Latest first. */
  private readonly due: { readonly atMs: number; readonly run: () => void }[] = [];

  /** Things due at one time run in the order in which they were set. */
  at(atMs: number, run: () => void): void {
    this.due.splice(this.due.findLastIndex((other) => other.atMs > atMs) + 1, 0, { atMs, run });
  }

  after(delayMs: number, run: () => void): void {
    this.at(this.nowMs + delayMs, run);
  }

  advanceTo(nowMs: number, afterEach: () => void): void {
    for (let next = this.due.at(-1); next && next.atMs <= nowMs; next = this.due.at(-1)) {
      this.due.pop();
      this.nowMs = next.atMs;
      next.run();
      afterEach();
    }
    this.nowMs = nowMs;
  }
}
