import type { Clock } from '#main/host/clock';

/** A clock that moves only when told to, running each timer at its own moment. */
export class ManualClock implements Clock {
  private elapsed = 0;
  private timers: { atMs: number; action: () => void }[] = [];
  private epochMs: number;

  constructor(start = '2026-12-21T15:00:00Z') {
    this.epochMs = Date.parse(start);
  }

  now() {
    return this.epochMs + this.elapsed;
  }

  elapsedMs() {
    return this.elapsed;
  }

  after(delayMs: number, action: () => void) {
    const timer = { atMs: this.elapsed + Math.max(0, delayMs), action };
    this.timers.splice(this.timers.findLastIndex(({ atMs }) => atMs <= timer.atMs) + 1, 0, timer);
    return () => {
      this.timers = this.timers.filter((other) => other !== timer);
    };
  }

  /** With no argument, runs only what is due now. */
  advance(ms = 0) {
    const endMs = this.elapsed + ms;
    for (let next = this.timers[0]; next && next.atMs <= endMs; next = this.timers[0]) {
      this.timers.shift();
      this.elapsed = next.atMs;
      next.action();
    }
    this.elapsed = endMs;
  }

  /** The wall clock jumps and no timer runs, as when the machine sleeps. */
  sleep(ms: number) {
    this.epochMs += ms;
  }
}
