import { dayAt } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import type { DataFolder } from '../desk/data-folder';
import { readJournal } from '../journal/sqlite-journal';
import type { Archive } from './our-day';

/** `live` says whether a process is trading from the folder. */
export function folderArchive(folder: DataFolder, nowMs: number, live: boolean): Archive {
  const path = folder.file('journal.db');
  try {
    const journals = [readJournal(path)];
    const close = (): void => {
      for (const journal of journals) journal.close();
    };
    return { name: 'the journal', journals, today: dayAt(nowMs), live, isCapture: false, gaps: [], close };
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`Cannot read the journal ${path}: ${causeOf(error)}`);
  }
}
