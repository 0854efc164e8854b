import { dayAt, instantOf, timeOfDay } from '#shared/new-york-time';
import type { Clock } from '../host/clock';

/** Mid-morning, so that the market is open whenever someone tries it. */
export const DEFAULT_START = timeOfDay(10);

/** The simulator's own time of day. It runs at the machine's pace, and stands still while the machine sleeps. */
export class MarketClock {
  private startMs = 0;
  private startedAtMs = 0;

  constructor(
    private readonly clock: Clock,
    day = dayAt(clock.now()),
    msOfDay = DEFAULT_START,
  ) {
    this.set(instantOf(day, msOfDay));
  }

  now(): number {
    return this.startMs + this.clock.elapsedMs() - this.startedAtMs;
  }

  set(epochMs: number): void {
    this.startMs = epochMs;
    this.startedAtMs = this.clock.elapsedMs();
  }
}
