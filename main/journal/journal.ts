import type { DeskRecord } from './desk-record';
import type { CheckpointPart, Snapshot, Source, StoredEntry } from './entry';

export interface EntryQuery {
  /** Both bounds are excluded. */
  readonly afterId?: number;
  readonly beforeId?: number;
  readonly sourceId?: number;
  readonly routine?: boolean;
  readonly newestFirst?: boolean;
  readonly limit: number;
}

export interface JournalReader {
  sources(): Source[];
  lastEntryId(): number;
  entries(query: EntryQuery): StoredEntry[];
  /** The source's newest snapshot of this version, from no later than the day given. */
  snapshot(sourceId: number, version: number, throughDay?: string): Snapshot | undefined;
  /**
   * The parts of the newest checkpoint that follows a day's snapshot and goes no further than an entry, newest first.
   * Absent in a reader that has every entry of the day replayed.
   */
  checkpoint?(after: Snapshot, throughEntryId: number): CheckpointPart[];
  /** The records that state is built from, oldest first. */
  deskChanges(afterId: number): DeskRecord[];
  /** Records of every kind, newest first. */
  latestDeskRecords(limit: number): DeskRecord[];
  close(): void;
}

export interface Commit {
  readonly sources: readonly Source[];
  readonly entries: readonly StoredEntry[];
  readonly snapshots: readonly Snapshot[];
  readonly checkpointParts: readonly CheckpointPart[];
  readonly deskRecords: readonly DeskRecord[];
  /** An earlier attempt failed, and may or may not have reached the disk. */
  readonly retry: boolean;
}

export interface Journal extends JournalReader {
  /** All of it is on disk when this returns. Throws when that cannot be said. */
  write(commit: Commit): void;
}

/** A journal with nothing to read. Given a cause, it stands in for one that could not be opened. */
export function absentJournal(cause: string): Journal {
  return {
    sources: () => [],
    lastEntryId: () => 0,
    entries: () => [],
    snapshot: () => undefined,
    deskChanges: () => [],
    latestDeskRecords: () => [],
    close: () => undefined,
    write() {
      throw new Error(cause);
    },
  };
}

export function matches(entry: StoredEntry, query: EntryQuery): boolean {
  const { afterId = 0, beforeId = Number.MAX_SAFE_INTEGER, sourceId = entry.sourceId, routine = true } = query;
  return (
    entry.id > afterId &&
    entry.id < beforeId &&
    entry.sourceId === sourceId &&
    (routine || entry.standing !== 'routine')
  );
}

const REPLAY_PAGE = 5000;

/** Every entry that matches, oldest first, a page at a time. */
export function* replay(
  journal: JournalReader,
  query: Omit<EntryQuery, 'limit' | 'newestFirst'>,
): Generator<StoredEntry> {
  for (let afterId = query.afterId ?? 0; ; ) {
    const page = journal.entries({ ...query, afterId, limit: REPLAY_PAGE });
    yield* page;
    const last = page.at(-1);
    if (!last || page.length < REPLAY_PAGE) return;
    afterId = last.id;
  }
}
