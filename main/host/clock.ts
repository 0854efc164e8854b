export type StopTimer = () => void;

/** Time, handed to all logic so that a test can run a day in a moment. */
export interface Clock {
  /** Milliseconds since the epoch, with a fraction. It jumps when the machine sleeps or its clock is set. */
  now(): number;
  /** Milliseconds that only ever go forward, for intervals. */
  elapsedMs(): number;
  /** With a delay of 0 the action runs once the input now waiting has been read. */
  after(delayMs: number, action: () => void): StopTimer;
}

export function every(clock: Clock, intervalMs: number, action: () => void): StopTimer {
  const tick = (): void => {
    stop = clock.after(intervalMs, tick);
    action();
  };
  let stop = clock.after(intervalMs, tick);
  return () => stop();
}

/** One pending action at most: starting it again while it waits changes nothing. */
export class Alarm {
  private stopTimer: StopTimer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly action: () => void,
  ) {}

  start(delayMs: number): void {
    this.stopTimer ??= this.clock.after(delayMs, () => {
      this.stopTimer = undefined;
      this.action();
    });
  }

  restart(delayMs: number): void {
    this.stop();
    this.start(delayMs);
  }

  stop(): void {
    this.stopTimer?.();
    this.stopTimer = undefined;
  }
}
