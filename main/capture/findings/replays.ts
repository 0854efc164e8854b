/** Tells a reply that a logon has had replayed from one that is new. Ask only about those worth remembering. */
export class Replays {
  private readonly seen = new Set<string>();

  /** Some test gateways number everything 0. */
  isRepeat(day: string, seq: number): boolean {
    const key = `${day} ${seq}`;
    if (this.seen.has(key)) return true;
    if (seq !== 0) this.seen.add(key);
    return false;
  }
}
