import { grouped } from '#shared/decimal';
import type { MessageLink } from '#shared/findings';
import type { Notebook } from './notebook';

const SECOND_US = 1_000_000;

/** Finds the bursts in which some rolling second holds more requests than the throttle allows. */
export class PaceCheck {
  private timesUs: number[] = [];
  private oldest = 0;
  private burst: { readonly key: number; peak: number; lastUs: number } | undefined;

  constructor(
    private readonly perSecond: number,
    private readonly notebook: Notebook,
  ) {}

  check(link: MessageLink): void {
    const { timeUs, entryId } = link;
    this.timesUs.push(timeUs);
    while (timeUs - (this.timesUs[this.oldest] ?? timeUs) >= SECOND_US) this.oldest++;
    if (this.oldest > this.timesUs.length / 2) {
      this.timesUs = this.timesUs.slice(this.oldest);
      this.oldest = 0;
    }
    const inSecond = this.timesUs.length - this.oldest;
    if (inSecond <= this.perSecond) return;
    const burst =
      this.burst && timeUs - this.burst.lastUs < SECOND_US ? this.burst : { key: entryId, peak: 0, lastUs: 0 };
    burst.peak = Math.max(burst.peak, inSecond);
    burst.lastUs = timeUs;
    this.burst = burst;
    const wording = (): string =>
      `Burst over the throttle: ${grouped(burst.peak)} requests in one second, where ${grouped(this.perSecond)} are allowed`;
    this.notebook.note('throttle', burst.key, [link], wording);
  }
}
