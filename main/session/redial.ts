import type { Address } from '#shared/settings/address';

const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 30_000;
/** A line that logs on and drops sooner than this counts as a failed attempt, so a flapping primary is left behind. */
const STEADY_MS = 10_000;

/** Which address to try next, and when: each in turn, with a doubling pause after every full round. */
export class Redial {
  private index = 0;
  private failures = 0;

  constructor(private readonly addresses: () => readonly Address[]) {}

  get address(): Address | undefined {
    const addresses = this.addresses();
    return addresses[this.index % addresses.length];
  }

  /** How many times every address has failed since the last steady connection. */
  get failedRounds(): number {
    return Math.floor(this.failures / this.addresses().length);
  }

  /** Notes the end of a connection that was logged on for this long, and gives the pause before the next. */
  pauseAfter(loggedOnMs: number): number {
    if (loggedOnMs >= STEADY_MS) {
      this.failures = 0;
      return FIRST_DELAY_MS;
    }
    this.index++;
    this.failures++;
    if (this.failures % this.addresses().length !== 0) return 0;
    return Math.min(LONGEST_DELAY_MS, FIRST_DELAY_MS * 2 ** (this.failedRounds - 1));
  }

  reset(): void {
    this.index = 0;
    this.failures = 0;
  }
}
