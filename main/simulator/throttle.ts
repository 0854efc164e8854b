import { Alarm, type Clock } from '../host/clock';

const SECOND_MS = 1000;

/** Lets so many items through in each fixed second, and queues the rest (section 4.8). */
export class Throttle<Item> {
  private queue: Item[] = [];
  private second = -1;
  private usedCount = 0;
  private stopped = false;
  private readonly alarm: Alarm;

  /** A limit of 0 is none. */
  constructor(
    private readonly clock: Clock,
    private readonly perSecond: number,
    private readonly pass: (item: Item) => void,
  ) {
    this.alarm = new Alarm(clock, () => this.drain());
  }

  get queuedCount(): number {
    return this.queue.length;
  }

  offer(item: Item): void {
    if (this.queue.length === 0 && this.allowance() > 0) this.admit(item);
    else {
      this.queue.push(item);
      this.wait();
    }
  }

  /** While stopped, it only queues. */
  setStopped(stopped: boolean): void {
    this.stopped = stopped;
    this.alarm.stop();
    this.drain();
  }

  private drain(): void {
    for (const item of this.queue.splice(0, this.allowance())) this.admit(item);
    this.wait();
  }

  private admit(item: Item): void {
    this.usedCount++;
    this.pass(item);
  }

  private wait(): void {
    if (this.queue.length > 0 && !this.stopped) this.alarm.start(SECOND_MS - (this.clock.elapsedMs() % SECOND_MS));
  }

  private allowance(): number {
    const second = Math.floor(this.clock.elapsedMs() / SECOND_MS);
    if (second !== this.second) [this.second, this.usedCount] = [second, 0];
    if (this.stopped) return 0;
    return this.perSecond === 0 ? Number.POSITIVE_INFINITY : this.perSecond - this.usedCount;
  }
}
