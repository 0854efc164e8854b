import type { Standing } from '../journal/entry';

/** One login's sequence numbers, in both directions. */
export interface Numbering {
  /** The trading day on which they started from 1; empty before the first connection. */
  day: string;
  lastOutSeq: number;
  /** The highest contiguous number applied, which the next logon carries. */
  lastInSeq: number;
  /** How far messages of unknown type have claimed numbers. They may have none, so a real message can claim the same. */
  unknownThroughSeq: number;
  /** After a logon with -1, the next reply sets the count. */
  skipping: boolean;
  everLoggedOn: boolean;
  /** Until the gateway has shown that it restarted too: the last number of the day before. */
  lastInSeqBeforeRestart: number | null;
  /** Requests that the gateway has had and this journal has not, whose ids are yet to be retired. */
  unseenRequests: number;
}

export function freshNumbering(): Numbering {
  return {
    day: '',
    lastOutSeq: 0,
    lastInSeq: 0,
    unknownThroughSeq: 0,
    skipping: false,
    everLoggedOn: false,
    lastInSeqBeforeRestart: null,
    unseenRequests: 0,
  };
}

export function restarted(old: Numbering, day: string): Numbering {
  const lastInSeqBeforeRestart = old.everLoggedOn ? (old.lastInSeqBeforeRestart ?? old.lastInSeq) : null;
  return { ...freshNumbering(), day, everLoggedOn: old.everLoggedOn, lastInSeqBeforeRestart };
}

export function loggedOn(old: Numbering, from: number, gatewayLastSeq: number): Numbering {
  return {
    day: old.day,
    lastOutSeq: gatewayLastSeq,
    lastInSeq: from < 0 ? old.lastInSeq : from,
    unknownThroughSeq: 0,
    skipping: from < 0,
    everLoggedOn: true,
    lastInSeqBeforeRestart: null,
    unseenRequests: old.unseenRequests + Math.max(0, gatewayLastSeq - old.lastOutSeq),
  };
}

export function nextExpectedSeq({ lastInSeq, unknownThroughSeq }: Numbering): number {
  return Math.max(lastInSeq, unknownThroughSeq) + 1;
}

/** Decides whether a reply counts, and counts it if so. */
export function admit(numbering: Numbering, seq: number): Standing {
  if (seq === 0) return 'unnumbered';
  if (!numbering.skipping) {
    if (seq <= numbering.lastInSeq) return 'duplicate';
    if (seq > nextExpectedSeq(numbering)) return 'gap';
  }
  numbering.lastInSeq = seq;
  numbering.skipping = false;
  return 'applied';
}

export function admitUnknown(numbering: Numbering, seq: number): void {
  if (seq === nextExpectedSeq(numbering)) numbering.unknownThroughSeq = seq;
}
