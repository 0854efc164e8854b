import type { Clock } from '../host/clock';

/** A test request unanswered for this long makes the session stale, well before it is dropped. */
const ANSWER_MS = 5000;
/** Checks come twice a second. A longer break between two means that the machine slept. */
const SLEEP_MS = 5000;

export interface LivenessActions {
  heartbeat(): void;
  testRequest(): void;
  stale(reason: string): void;
  alive(): void;
  dead(reason: string): void;
}

/** Watches one logged-on connection for silence, in both directions, and for the machine having slept. */
export class Liveness {
  private sentMs: number;
  private receivedMs: number;
  private checkedWallMs: number;
  private testedMs: number | undefined;
  private doubt: 'none' | 'silent' | 'slept' = 'none';

  constructor(
    private readonly clock: Clock,
    private readonly intervalMs: number,
    private readonly actions: LivenessActions,
  ) {
    this.sentMs = clock.elapsedMs();
    this.receivedMs = this.sentMs;
    this.checkedWallMs = clock.now();
  }

  sent(): void {
    this.sentMs = this.clock.elapsedMs();
  }

  received(isHeartbeat: boolean): void {
    this.checkForSleep();
    this.receivedMs = this.clock.elapsedMs();
    // Bytes read just after waking may be from before the sleep. Only an answer to our test proves the line.
    if (this.doubt === 'slept' && !isHeartbeat) return;
    this.testedMs = undefined;
    if (this.doubt === 'none') return;
    this.doubt = 'none';
    this.actions.alive();
  }

  /** The monotonic clock may stand still during sleep, so this goes by the wall clock. */
  checkForSleep(): void {
    const wallMs = this.clock.now();
    const slept = wallMs - this.checkedWallMs > SLEEP_MS;
    this.checkedWallMs = wallMs;
    if (!slept) return;
    this.doubt = 'slept';
    this.actions.stale('The machine was asleep, so the line may be dead');
    this.test();
  }

  check(): void {
    this.checkForSleep();
    const nowMs = this.clock.elapsedMs();
    const waitedMs = this.testedMs === undefined ? 0 : nowMs - this.testedMs;
    if (waitedMs >= this.intervalMs) {
      this.actions.dead(`The gateway did not answer a test request within ${this.intervalMs / 1000} s`);
      return;
    }
    if (waitedMs >= Math.min(ANSWER_MS, this.intervalMs / 2) && this.doubt === 'none') {
      this.doubt = 'silent';
      this.actions.stale('The gateway has not answered a test request');
    }
    if (nowMs - this.sentMs >= this.intervalMs) this.actions.heartbeat();
    if (this.testedMs === undefined && nowMs - this.receivedMs >= this.intervalMs) this.test();
  }

  private test(): void {
    this.testedMs = this.clock.elapsedMs();
    this.actions.testRequest();
  }
}
