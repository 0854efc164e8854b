import { causeOf } from '#shared/words';
import type { DataFolder } from '../desk/data-folder';
import { readSettings } from '../desk/settings-file';
import { type Clock, every } from '../host/clock';
import { readJournal } from '../journal/sqlite-journal';
import { Books } from '../ledger/books';
import { Exposures } from '../positions/exposures';
import { Signal } from '../signal';
import type { Engine } from './engine';
import { watchedSessionRow } from './session-rows';

const POLL_MS = 250;

/** Follows a data folder's journal and writes nothing to it. `reason` tells the user why the window is read-only. */
export function openWatchingEngine(folder: DataFolder, clock: Clock, reason: string): Engine {
  const books = new Books();
  const changed = new Signal();
  const closing = new Signal();
  let { sessions } = readSettings(folder);
  let journal = readJournal(folder.file('journal.db'));
  let storeFailure: string | null = null;

  const follow = (): void => {
    const before = books.lastEntryId;
    try {
      if (before === 0) {
        journal.close();
        journal = readJournal(folder.file('journal.db'));
      }
      books.catchUp(journal);
      if (books.lastEntryId !== before) sessions = readSettings(folder).sessions;
      if (!folder.isClaimed()) for (const ledger of books.ledgers) ledger.presumeDown();
    } catch (error) {
      // The books may now lack entries, so the warning stays.
      storeFailure = causeOf(error);
    }
    if (books.lastEntryId !== before) changed.emit();
  };
  follow();
  const stopFollowing = every(clock, POLL_MS, follow);

  return {
    folder,
    clock,
    books,
    exposures: new Exposures(books, clock),
    desk: undefined,
    simulator: undefined,
    closing,
    changed,
    status: () => ({ readOnly: reason, storeFailure }),
    sessionRows: () => sessions.map((settings) => watchedSessionRow(settings, books.ledgerOf(settings))),
    entries: (query) =>
      journal.entries({ ...query, beforeId: Math.min(query.beforeId ?? Infinity, books.lastEntryId + 1) }),
    latestDeskRecords: (limit) => journal.latestDeskRecords(limit),
    close() {
      closing.emit();
      stopFollowing();
      journal.close();
    },
  };
}
