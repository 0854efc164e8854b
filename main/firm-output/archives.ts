/** The two places that our own record of a day can come from. */
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import { importCapture } from '../capture/import-capture';
import { tapFolders } from '../capture/tap/tap-folders';
import type { DataFolder } from '../desk/data-folder';
import type { Clock } from '../host/clock';
import type { JournalReader } from '../journal/journal';
import { openJournal, readJournal } from '../journal/sqlite-journal';
import type { Archive } from './our-day';

function journalOf(folder: DataFolder): JournalReader {
  const path = folder.file('journal.db');
  try {
    return readJournal(path);
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`Cannot read the journal ${path}: ${causeOf(error)}`);
  }
}

/** The desk's journal, then those of its taps. */
export function folderArchive(folder: DataFolder): Archive {
  const journals = [folder, ...tapFolders(folder)].map(journalOf);
  const close = (): void => {
    for (const journal of journals) journal.close();
  };
  return { name: 'the journal', journals, isCapture: false, troubles: [], close };
}

/** Reads a capture into a journal under `scratchFolder`, which goes when the archive is closed. */
export async function captureArchive(
  name: string,
  chunks: AsyncIterable<Buffer>,
  scratchFolder: string,
  clock: Clock,
): Promise<Archive> {
  const folder = mkdtempSync(join(scratchFolder, 'buttonwood-capture-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  try {
    const path = join(folder, 'journal.db');
    const { messages, troubles } = await importCapture(chunks, openJournal(path), clock);
    if (messages === 0) throw new UserError(troubles[0] ?? `There is no NYSE traffic in ${name}`);
    const journal = readJournal(path);
    const close = (): void => {
      journal.close();
      remove();
    };
    return { name, journals: [journal], isCapture: true, troubles, close };
  } catch (error) {
    remove();
    throw error;
  }
}
