import { Alarm, type Clock } from '../host/clock';

/** On a line that never goes quiet, the answer to a test request marks the end of the replay instead. */
const BUSY_MS = 3000;

/** No message says that a replay is over, so this waits for it to go quiet. */
export class ReplayWatch {
  private readonly quiet: Alarm;
  private readonly busy: Alarm;
  private tested = false;

  constructor(
    clock: Clock,
    private readonly quietMs: number,
    testRequest: () => void,
    private readonly over: () => void,
  ) {
    this.quiet = new Alarm(clock, () => this.finish());
    this.busy = new Alarm(clock, () => {
      this.tested = true;
      testRequest();
    });
    this.quiet.start(quietMs);
    this.busy.start(BUSY_MS);
  }

  reply(): void {
    this.quiet.restart(this.quietMs);
  }

  heartbeat(): void {
    if (this.tested) this.finish();
  }

  stop(): void {
    this.quiet.stop();
    this.busy.stop();
  }

  private finish(): void {
    this.stop();
    this.over();
  }
}
