import { grouped } from '#shared/decimal';
import {
  type Finding,
  type FindingKind,
  type MessageLink,
  MOST_FINDINGS,
  MOST_LINKS,
  severities,
} from '#shared/findings';

type Wording = (count: number) => string;

interface Tally {
  readonly timeUs: number;
  readonly messages: MessageLink[];
  count: number;
  wording: Wording;
}

const OVERFLOW = Symbol('overflow');

/** One session's findings so far. Those of one kind and key add up to one finding. */
export class Notebook {
  private readonly byKind = new Map<FindingKind, Map<string | number | symbol, Tally>>();

  /** The finding dates from the last of its first links, which is the message that revealed it. */
  note(
    kind: FindingKind,
    key: string | number,
    links: readonly MessageLink[],
    wording: Wording,
    timeUs?: number,
  ): void {
    const tallies = this.byKind.get(kind) ?? new Map<string | number | symbol, Tally>();
    const fits = tallies.has(key) || tallies.size < MOST_FINDINGS;
    const slot = fits ? key : OVERFLOW;
    const tally = tallies.get(slot) ?? { timeUs: timeUs ?? links.at(-1)?.timeUs ?? 0, messages: [], count: 0, wording };
    tally.count++;
    tally.wording = fits ? wording : (count) => `${grouped(count)} more of this kind`;
    tally.messages.push(...links.slice(0, MOST_LINKS - tally.messages.length));
    this.byKind.set(kind, tallies.set(slot, tally));
  }

  findings(session: string): Finding[] {
    return [...this.byKind].flatMap(([kind, tallies]) =>
      [...tallies.values()].map(({ timeUs, count, messages, wording }) => ({
        kind,
        severity: severities[kind],
        session,
        timeUs,
        summary: wording(count),
        count,
        messages: [...messages],
      })),
    );
  }
}
