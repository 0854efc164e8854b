import { grouped } from '#shared/decimal';
import type { MessageLink } from '#shared/findings';
import { counted } from '#shared/words';
import type { Notebook } from './notebook';

/** Watches one direction's numbers for gaps and repeats. */
export class SequenceCheck {
  /** Unknown until a logon or the first numbered message says. */
  private lastSeq: number | undefined;
  private last: MessageLink | undefined;
  /** The entry that began the present run of repeats. */
  private repeatsFrom: number | undefined;

  constructor(
    private readonly sender: 'client' | 'gateway',
    private readonly notebook: Notebook,
  ) {}

  /** A replay that was asked for is no repeat. */
  restart(lastSeq: number | undefined, logon?: MessageLink): void {
    this.lastSeq = lastSeq;
    this.last = logon;
    this.repeatsFrom = undefined;
  }

  /** A message of unknown type may have no number, so it can only continue the count. */
  allow(link: MessageLink): void {
    if (link.seq === (this.lastSeq ?? -1) + 1) this.restart(link.seq, link);
  }

  /** Returns whether the message is a repeat. Some test gateways and clients number everything 0. */
  check(link: MessageLink): boolean {
    const { seq } = link;
    const { lastSeq = seq - 1, sender } = this;
    if (seq === 0) return false;
    if (seq <= lastSeq) {
      this.repeatsFrom ??= link.entryId;
      const wording = (count: number): string =>
        `Duplicate: the ${sender} sent ${counted(count, 'message')} with a number already used, after ${grouped(lastSeq)}`;
      this.notebook.note('duplicate', this.repeatsFrom, [link], wording);
      return true;
    }
    if (seq > lastSeq + 1) {
      const missing =
        seq === lastSeq + 2 ? `${grouped(seq - 1)} is` : `${grouped(lastSeq + 1)} to ${grouped(seq - 1)} are`;
      const links = this.last ? [this.last, link] : [link];
      this.notebook.note(
        'sequence-gap',
        link.entryId,
        links,
        () => `Sequence gap from the ${sender}: ${missing} missing`,
      );
    }
    this.restart(seq, link);
    return false;
  }
}
