import { dayAt, instantOf, timeOfDay } from '#shared/new-york-time';
import { CLOCK_TIME } from '#shared/simulator/controls';
import type { Clock } from '../host/clock';

/** Mid-morning, so that the market is open whenever someone tries it. */
export const DEFAULT_START = timeOfDay(10);

/** HH:MM or HH:MM:SS, as milliseconds since midnight. */
export function parseClockTime(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] = CLOCK_TIME.exec(text) ?? [];
  return hours === undefined ? undefined : timeOfDay(Number(hours), Number(minutes)) + 1000 * Number(seconds);
}

export interface Pace {
  /** Market seconds for each of the machine's. */
  readonly speed: number;
  readonly paused: boolean;
}

export const REAL_TIME: Pace = { speed: 1, paused: false };

/** The simulator's own time of day. It stands still while the machine sleeps. */
export class MarketClock {
  private startMs = 0;
  private startedAtMs = 0;
  private current = REAL_TIME;

  constructor(
    private readonly clock: Clock,
    day = dayAt(clock.now()),
    msOfDay = DEFAULT_START,
  ) {
    this.set(instantOf(day, msOfDay));
  }

  get pace(): Pace {
    return this.current;
  }

  now(): number {
    const { speed, paused } = this.current;
    return this.startMs + (paused ? 0 : speed * (this.clock.elapsedMs() - this.startedAtMs));
  }

  set(epochMs: number, pace = this.current): void {
    this.startMs = epochMs;
    this.startedAtMs = this.clock.elapsedMs();
    this.current = pace;
  }
}
