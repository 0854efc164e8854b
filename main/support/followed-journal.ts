import type { DeskRecord } from '../journal/desk-record';
import type { Snapshot, Source, StoredEntry } from '../journal/entry';
import { absentJournal, type EntryQuery, type JournalReader, matches } from '../journal/journal';
import { readJournal } from '../journal/sqlite-journal';

/** What a desk has in memory while its store is failing. */
export interface Unwritten {
  readonly sources: readonly Source[];
  readonly entries: readonly StoredEntry[];
}

/** A journal file that another thread writes, and may not yet have begun. */
export class FollowedJournal implements JournalReader {
  private file: JournalReader = absentJournal('it has not been opened');
  private begun = false;
  private unwritten: Unwritten | undefined;

  constructor(private readonly path: string) {}

  /** Adds entries that stand in for the end of the file. Without any, the file is whole again. */
  hold(more: Unwritten | undefined): void {
    const entries = (this.unwritten?.entries ?? []).concat(more?.entries.map(withBuffer) ?? []);
    this.unwritten = more && { sources: more.sources, entries };
  }

  sources(): Source[] {
    return this.unwritten ? [...this.unwritten.sources] : this.file.sources();
  }

  lastEntryId(): number {
    if (this.unwritten) return this.unwritten.entries.at(-1)?.id ?? 0;
    if (!this.begun) {
      this.file.close();
      this.file = readJournal(this.path);
    }
    const id = this.file.lastEntryId();
    this.begun = id > 0;
    return id;
  }

  entries(query: EntryQuery): StoredEntry[] {
    const held = this.unwritten?.entries;
    if (!held?.[0]) return this.file.entries(query);
    const stored = this.file.entries({ ...query, beforeId: Math.min(query.beforeId ?? Infinity, held[0].id) });
    const waiting = held.filter((entry) => matches(entry, query));
    return (query.newestFirst ? [...waiting.reverse(), ...stored] : [...stored, ...waiting]).slice(0, query.limit);
  }

  snapshot(sourceId: number, version: number, throughDay?: string): Snapshot | undefined {
    return this.file.snapshot(sourceId, version, throughDay);
  }

  deskChanges(afterId: number): DeskRecord[] {
    return this.file.deskChanges(afterId);
  }

  latestDeskRecords(limit: number): DeskRecord[] {
    return this.file.latestDeskRecords(limit);
  }

  close(): void {
    this.file.close();
  }
}

/** A Buffer crosses between threads as a plain byte array. */
function withBuffer(entry: StoredEntry): StoredEntry {
  const { body } = entry;
  return body.kind === 'event' ? entry : { ...entry, body: { ...body, frame: Buffer.from(body.frame) } };
}
