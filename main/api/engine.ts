import type { DeskStatus, SessionRow } from '#shared/ipc/rows';
import type { DataFolder } from '../desk/data-folder';
import type { Desk } from '../desk/desk';
import type { Clock } from '../host/clock';
import type { DeskRecord } from '../journal/desk-record';
import type { StoredEntry } from '../journal/entry';
import type { EntryQuery } from '../journal/journal';
import type { Books } from '../ledger/books';
import type { Exposures } from '../positions/exposures';
import type { Signal } from '../signal';
import type { Simulator } from '../simulator/simulator';

/** What a host opens and its windows look at: a desk that trades, or a view of one that another process runs. */
export interface Engine {
  readonly folder: DataFolder;
  readonly clock: Clock;
  readonly books: Books;
  readonly exposures: Exposures;
  /** Absent when read-only, so that there is nothing to send with. */
  readonly desk: Desk | undefined;
  /** The built-in one; absent when read-only. */
  readonly simulator: Simulator | undefined;
  /** Work that outlives a call ends at this. */
  readonly closing: Signal;
  /** The journal grew or a session changed. */
  readonly changed: Signal;
  status(): Pick<DeskStatus, 'readOnly' | 'storeFailure'>;
  sessionRows(): SessionRow[];
  entries(query: EntryQuery): StoredEntry[];
  latestDeskRecords(limit: number): DeskRecord[];
  close(): void;
}
