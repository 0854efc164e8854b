import { causeOf } from '#shared/words';
import { Alarm, type Clock } from '../host/clock';
import { userName } from '../host/user';
import type { DeskEvent, DeskRecord } from '../journal/desk-record';
import type { CheckpointPart, EntryBody, Snapshot, Source, StoredEntry } from '../journal/entry';
import { type EntryQuery, type Journal, matches } from '../journal/journal';
import { Signal } from '../signal';
import type { Books } from './books';
import { Ledger } from './ledger';
import type { Request } from './open-requests';

const RETRY_MS = 1000;

/** How many entries may wait in memory for a failing store before sessions stop reading. */
export const MOST_WAITING_ENTRIES = 200_000;

export interface Departure {
  readonly request: Request;
  readonly frame: Buffer;
}

/** The one writer: gives entries their ids, applies them to the books and commits them, a burst at a time. */
export class Recorder {
  /** Entries that are on disk, or that count for now although the store is failing. Each is announced once. */
  readonly recorded = new Signal<readonly StoredEntry[]>();
  /** Why the last commit failed; `null` while all is well. */
  failure: string | null = null;

  private waiting: StoredEntry[] = [];
  /** How many of the waiting entries have been announced. */
  private announcedCount = 0;
  /** Entries on disk that have not been. */
  private unannounced: StoredEntry[] = [];
  private sources: Source[] = [];
  private snapshots: Snapshot[] = [];
  private checkpointParts: CheckpointPart[] = [];
  private deskRecords: DeskRecord[] = [];
  private readonly commitSoon: Alarm;
  private readonly retry: Alarm;

  constructor(
    private readonly journal: Journal,
    private readonly books: Books,
    private readonly clock: Clock,
  ) {
    this.commitSoon = new Alarm(clock, () => this.commit());
    this.retry = new Alarm(clock, () => {
      this.write([]);
      this.announce();
    });
  }

  get full(): boolean {
    return this.waiting.length >= MOST_WAITING_ENTRIES;
  }

  isStored(entryId: number): boolean {
    return entryId < (this.waiting[0]?.id ?? Infinity);
  }

  /** The ledger of a login, begun if this journal has never seen it. */
  ledgerFor({ environment, protocol, login, name, observed }: Omit<Source, 'id'>): Ledger {
    const known = this.books.ledgerOf({ environment, protocol, login });
    if (known?.source.name === name) return known;
    const id = Math.max(0, ...this.books.ledgers.map(({ source }) => source.id)) + 1;
    const ledger = known ?? this.books.add(new Ledger({ id, environment, protocol, login, name, observed }));
    ledger.source.name = name;
    this.sources.push(ledger.source);
    this.commitSoon.start(0);
    return ledger;
  }

  /** Applies an entry now, and commits it with whatever else this turn of the event loop brings. */
  record(ledger: Ledger, timeUs: number, body: EntryBody): StoredEntry {
    const entry = { id: ++this.books.lastEntryId, sourceId: ledger.source.id, timeUs, body };
    const { standing, orderKey, replyUs } = ledger.apply(entry);
    const { id, sourceId } = entry;
    const stored = { id, sourceId, timeUs, day: ledger.day, body, standing, orderKey, replyUs };
    this.waiting.push(stored);
    if (body.kind === 'event' && body.event.kind === 'day-started') this.snapshots.push(ledger.snapshot(entry.id));
    this.commitSoon.start(0);
    return stored;
  }

  /** The same for what concerns the whole desk, under the name of whoever is logged in to the machine. */
  recordDesk(event: DeskEvent): void {
    const timeUs = Math.round(this.clock.now() * 1000);
    const record = { id: this.books.desk.lastRecordId + 1, timeUs, user: userName(), event };
    this.books.desk.apply(record);
    this.deskRecords.push(record);
    this.commitSoon.start(0);
  }

  /** It is committed together with the entries that it reflects. */
  keep(part: CheckpointPart): void {
    this.checkpointParts.push(part);
    this.commitSoon.start(0);
  }

  latestDeskRecords(limit: number): DeskRecord[] {
    return [...this.deskRecords].reverse().concat(this.journal.latestDeskRecords(limit)).slice(0, limit);
  }

  /** Puts requests on disk as sent. If that fails it returns false, and they count as still queued. */
  writeFirst(ledger: Ledger, timeUs: number, departures: readonly Departure[]): boolean {
    const entries = departures.map(
      ({ request, frame }, index): StoredEntry => ({
        id: this.books.lastEntryId + 1 + index,
        sourceId: ledger.source.id,
        timeUs,
        day: ledger.day,
        body: { kind: 'out', frame, requestId: request.id },
        standing: 'applied',
        orderKey: request.orderKeys[0] ?? null,
        replyUs: null,
      }),
    );
    if (this.failure || !this.write(entries)) return false;
    this.books.lastEntryId += entries.length;
    for (const entry of entries) ledger.apply(entry);
    // The caller has a socket to write to, and listeners can wait until it has.
    this.commitSoon.start(0);
    return true;
  }

  /** While the store is failing, only the retry timer tries it, so that a dead disk cannot slow a cancel. */
  commit(): void {
    this.commitSoon.stop();
    const pending = [this.waiting, this.sources, this.deskRecords, this.checkpointParts];
    if (!this.failure && pending.some(({ length }) => length > 0)) this.write([]);
    this.announce();
  }

  /** Reads the journal together with what still waits to be written. */
  entries(query: EntryQuery): StoredEntry[] {
    const beforeId = Math.min(
      query.beforeId ?? Number.MAX_SAFE_INTEGER,
      this.waiting[0]?.id ?? Number.MAX_SAFE_INTEGER,
    );
    const stored = this.journal.entries({ ...query, beforeId });
    const waiting = this.waiting.filter((entry) => matches(entry, query));
    return (query.newestFirst ? [...waiting.reverse(), ...stored] : [...stored, ...waiting]).slice(0, query.limit);
  }

  close(): void {
    if (this.failure) this.write([]);
    this.commit();
    this.retry.stop();
    this.journal.close();
  }

  private write(departing: readonly StoredEntry[]): boolean {
    const { sources, snapshots, checkpointParts, deskRecords } = this;
    const entries = [...this.waiting, ...departing];
    try {
      this.journal.write({ sources, entries, snapshots, checkpointParts, deskRecords, retry: this.failure !== null });
    } catch (error) {
      this.failure = causeOf(error);
      this.retry.start(RETRY_MS);
      return false;
    }
    this.unannounced = this.unannounced.concat(entries.slice(this.announcedCount));
    this.failure = null;
    this.waiting = [];
    this.announcedCount = 0;
    this.sources = [];
    this.snapshots = [];
    this.checkpointParts = [];
    this.deskRecords = [];
    return true;
  }

  private announce(): void {
    const entries = this.unannounced.concat(this.waiting.slice(this.announcedCount));
    this.unannounced = [];
    this.announcedCount = this.waiting.length;
    this.recorded.emit(entries);
  }
}
