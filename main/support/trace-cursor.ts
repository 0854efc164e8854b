import type { Visitor } from '../capture/memory-scribe';
import type { JournalReader } from '../journal/journal';
import { Books } from '../ledger/books';
import { Ledger, SNAPSHOT_VERSION } from '../ledger/ledger';
import { latestDay } from '../ledger/orders-of-day';

const STEP_ENTRIES = 500;

/** A desk's journal can hold years, so only its latest day is replayed. A capture is replayed whole. */
export type Reach = 'latest-day' | 'whole';

/** Replays a journal in short steps, into ledgers of its own, and goes on as the journal grows. */
export class TraceCursor {
  readonly books = new Books();
  appliedId = 0;
  /** For each source, the last entry that its ledger was born with. */
  private readonly startIds = new Map<number, number>();

  constructor(
    private readonly journal: JournalReader,
    private readonly reach: Reach,
    private readonly visit: Visitor,
  ) {}

  /** Call after reading the journal's last id, so that every entry up to it has a ledger. */
  meetSources(): void {
    const { journal, books } = this;
    const sources = journal.sources();
    if (this.reach === 'latest-day' && books.ledgers.length === 0 && sources.length > 0) this.skipToLatestDay();
    for (const source of sources) (books.ledger(source.id) ?? books.add(new Ledger(source))).source.name = source.name;
  }

  /** Returns false when there was nothing to apply. */
  step(lastEntryId: number): boolean {
    if (this.appliedId >= lastEntryId) return false;
    const entries = this.journal.entries({ afterId: this.appliedId, beforeId: lastEntryId + 1, limit: STEP_ENTRIES });
    for (const entry of entries) {
      this.appliedId = entry.id;
      const ledger = this.books.ledger(entry.sourceId);
      if (!ledger) continue;
      if (entry.id > (this.startIds.get(entry.sourceId) ?? 0)) ledger.apply(entry);
      this.visit(ledger, entry);
    }
    if (entries.length === 0) this.appliedId = lastEntryId;
    return true;
  }

  private skipToLatestDay(): void {
    const { journal } = this;
    const day = latestDay(journal);
    const activeIds: number[] = [];
    for (const source of journal.sources()) {
      const snapshot = journal.snapshot(source.id, SNAPSHOT_VERSION);
      const [last] = journal.entries({ sourceId: source.id, newestFirst: true, limit: 1 });
      this.books.add(new Ledger(source, snapshot));
      this.startIds.set(source.id, snapshot?.entryId ?? 0);
      if (last?.day === day) activeIds.push(snapshot ? snapshot.entryId - 1 : 0);
    }
    this.appliedId = activeIds.length > 0 ? Math.min(...activeIds) : 0;
  }
}
