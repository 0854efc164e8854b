import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import type { Host } from '../host/host';
import { absentJournal, type Journal } from '../journal/journal';
import { openJournal } from '../journal/sqlite-journal';
import { Books } from '../ledger/books';
import type { DataFolder } from './data-folder';
import { type BuiltInMarket, Desk } from './desk';

export interface OpenedDesk {
  readonly desk: Desk;
  /** Why the journal could not be read, if it could not. The desk then sends only cancels, and leaves the file alone. */
  readonly damage: string | undefined;
}

/** The caller must hold the folder's claim. */
export function openDesk(folder: DataFolder, host: Host, builtIn?: BuiltInMarket): OpenedDesk {
  const path = folder.file('journal.db');
  const books = new Books();
  let journal: Journal | undefined;
  try {
    journal = openJournal(path);
    books.catchUp(journal);
    return { desk: new Desk({ host, journal, books, builtIn }), damage: undefined };
  } catch (error) {
    journal?.close();
    if (error instanceof UserError) throw error;
    const damage = `${path} cannot be read: ${causeOf(error)}. The file has been left as it is`;
    return { desk: new Desk({ host, journal: absentJournal(damage), books, builtIn }), damage };
  }
}
