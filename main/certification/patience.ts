import type { Clock } from '../host/clock';
import { Signal } from '../signal';

/** Long enough for bytes already written to cross loopback. */
const SETTLE_MS = 20;

/** The tester stopped the step that was waiting. */
export class Interrupted extends Error {}

/** Waits for something to become true, looking again whenever it is nudged. */
export class Patience {
  private readonly nudged = new Signal<'look' | 'stop'>();

  constructor(readonly clock: Clock) {}

  nudge(): void {
    this.nudged.emit('look');
  }

  /** Every wait in progress throws `Interrupted`. */
  interrupt(): void {
    this.nudged.emit('stop');
  }

  /** Gives `undefined` once the time is up. Without a limit it waits for as long as it takes. */
  until<Found>(look: () => Found | undefined | false, limitMs?: number): Promise<Found | undefined> {
    return new Promise((resolve, reject) => {
      let stopTimer = (): void => undefined;
      const finish = (settle: () => void): void => {
        stopListening();
        stopTimer();
        settle();
      };
      const check = (): void => {
        try {
          const found = look();
          if (found !== undefined && found !== false) finish(() => resolve(found));
        } catch (error) {
          finish(() => reject(error));
        }
      };
      const stopListening = this.nudged.on((why) =>
        why === 'look' ? check() : finish(() => reject(new Interrupted())),
      );
      // On a busy machine a timer can fall due while the answer lies unread, so input gets one more turn.
      const giveUp = (): void => {
        stopTimer = this.clock.after(0, () => finish(() => resolve(undefined)));
      };
      if (limitMs !== undefined) stopTimer = this.clock.after(limitMs, giveUp);
      check();
    });
  }

  async pause(ms = SETTLE_MS): Promise<void> {
    await this.until(() => undefined, ms);
  }
}
