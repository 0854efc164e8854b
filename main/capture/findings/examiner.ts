import { type Finding, type Thresholds, usualThresholds } from '#shared/findings';
import type { Source, StoredEntry } from '../../journal/entry';
import type { Ledger } from '../../ledger/ledger';
import { SessionExaminer } from './session-examiner';

const IN_FLIGHT_US = 2_000_000;

/** Finds what went wrong in a stream of journal entries, whether they come from a live session, a tap or a capture. */
export class Examiner {
  private readonly sessions = new Map<Ledger, SessionExaminer>();
  /** The time of the latest entry so far. */
  latestUs = 0;

  constructor(private readonly thresholds: (source: Source) => Thresholds = () => usualThresholds) {}

  /** Call with each entry in order, once its ledger has applied it. */
  examine(ledger: Ledger, entry: StoredEntry): void {
    let session = this.sessions.get(ledger);
    if (!session) {
      session = new SessionExaminer(ledger, this.thresholds(ledger.source));
      this.sessions.set(ledger, session);
    }
    this.latestUs = Math.max(this.latestUs, entry.timeUs);
    session.examine(entry);
  }

  /** Oldest first. Give the time of each session that is still running, whose latest requests may yet be answered. */
  findings(nowUsOf: (source: Source) => number | undefined = () => undefined): Finding[] {
    return [...this.sessions]
      .flatMap(([{ source }, session]) => {
        const nowUs = nowUsOf(source);
        if (nowUs === undefined) return session.findings(this.latestUs, this.latestUs);
        return session.findings(nowUs, nowUs - IN_FLIGHT_US);
      })
      .sort((a, b) => a.timeUs - b.timeUs);
  }
}
