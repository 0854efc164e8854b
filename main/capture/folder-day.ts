/** One day of a data folder: the desk's own journal and those of its taps. */
import { dayAt } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import type { DataFolder } from '../desk/data-folder';
import type { Source, StoredEntry } from '../journal/entry';
import { type JournalReader, replay } from '../journal/journal';
import { readJournal } from '../journal/sqlite-journal';
import type { Holding } from '../ledger/books';
import { Ledger, SNAPSHOT_VERSION } from '../ledger/ledger';
import { latestDay, ordersOfDay } from '../ledger/orders-of-day';
import { tapFolders } from './tap/tap-folders';

interface Opened {
  readonly folder: DataFolder;
  readonly journal: JournalReader;
}

interface Cursor {
  readonly entries: Iterator<StoredEntry>;
  readonly ledger: Ledger;
  next: StoredEntry;
}

/** Reads beside whatever is writing. Close it when done. */
export class FolderDay {
  /** The day asked for; otherwise today, or a later day that the built-in simulator's clock has reached. */
  readonly day: string;
  readonly latestDay: string;
  private readonly today: string;
  private readonly opened: Opened[];

  constructor(folder: DataFolder, day: string | undefined, nowMs: number) {
    this.opened = [folder, ...tapFolders(folder)].map((each) => ({
      folder: each,
      journal: reading(each, () => readJournal(each.file('journal.db'))),
    }));
    const days = this.opened.map((each) => reading(each.folder, () => latestDay(each.journal)));
    this.today = dayAt(nowMs);
    this.latestDay = days.sort().at(-1) ?? '';
    this.day = day ?? (this.latestDay.localeCompare(this.today) > 0 ? this.latestDay : this.today);
  }

  /** The desk's orders, then each tap's. */
  orders(): Holding[] {
    return this.opened.flatMap(({ folder, journal }) =>
      reading(folder, () => ordersOfDay(journal, this.day, { today: this.today, live: folder.isClaimed() })),
    );
  }

  /** Every entry of the day in order of time, each just applied to its ledger. */
  *entries(): Generator<readonly [Ledger, StoredEntry]> {
    const cursors = this.opened.flatMap((each) =>
      reading(each.folder, () => each.journal.sources()).flatMap((source) => this.cursorOf(each, source)),
    );
    while (cursors.length > 0) {
      const first = cursors.reduce((a, b) => (b.next.timeUs < a.next.timeUs ? b : a));
      first.ledger.apply(first.next);
      if (first.next.day === this.day) yield [first.ledger, first.next];
      const following = first.entries.next();
      if (following.done) cursors.splice(cursors.indexOf(first), 1);
      else first.next = following.value;
    }
  }

  close(): void {
    for (const { journal } of this.opened) journal.close();
  }

  private cursorOf({ folder, journal }: Opened, source: Source): Cursor[] {
    const { day } = this;
    const snapshot = reading(folder, () => journal.snapshot(source.id, SNAPSHOT_VERSION, day));
    function* throughDay(): Generator<StoredEntry> {
      try {
        for (const entry of replay(journal, { sourceId: source.id, afterId: snapshot?.entryId })) {
          if (entry.day > day) return;
          yield entry;
        }
      } catch (error) {
        throw unreadable(folder, error);
      }
    }
    const entries = throughDay();
    const first = entries.next();
    return first.done ? [] : [{ entries, ledger: new Ledger(source, snapshot), next: first.value }];
  }
}

function reading<Result>(folder: DataFolder, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw unreadable(folder, error);
  }
}

function unreadable(folder: DataFolder, error: unknown): UserError {
  if (error instanceof UserError) return error;
  return new UserError(`Cannot read the journal ${folder.file('journal.db')}: ${causeOf(error)}`);
}
