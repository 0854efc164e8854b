/** The notes and resolved marks that people put on breaks. They have a file of their own, apart from the journal. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Break, Mark, MarkedBreak } from '#shared/firm-output/reconciliation';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import type { DataFolder } from '../desk/data-folder';
import { type Database, openForReading, openForWriting, type Schema, schemaVersionOf } from '../journal/database';

/** Append a migration to change the file. Never edit one that has been released. */
const marksSchema: Schema = {
  what: 'file of break notes',
  migrations: [
    'CREATE TABLE marks (breakId TEXT PRIMARY KEY, note TEXT NOT NULL, resolved INTEGER NOT NULL, markedMs INTEGER NOT NULL) STRICT',
  ],
};

function using<Result>(
  folder: DataFolder,
  open: (path: string) => Database | undefined,
  work: (database?: Database) => Result,
): Result {
  const path = join(folder.path, 'back-office.db');
  let database: Database | undefined;
  try {
    database = open(path);
    return work(database);
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError(`Cannot use the break notes in ${path}: ${causeOf(error)}`);
  } finally {
    database?.close();
  }
}

export function withMarks(folder: DataFolder, breaks: readonly Break[]): MarkedBreak[] {
  const open = (path: string): Database | undefined =>
    existsSync(path) ? openForReading(path, marksSchema) : undefined;
  return using(folder, open, (database) => {
    const begun = database && schemaVersionOf(database) > 0;
    const find = begun ? database.prepare('SELECT note, resolved FROM marks WHERE breakId = ?') : undefined;
    return breaks.map((each) => {
      const mark: { note: string; resolved: number } | undefined = find?.get(each.id);
      return { ...each, note: mark?.note ?? '', resolved: mark?.resolved === 1 };
    });
  });
}

export function saveMark(folder: DataFolder, breakId: string, { note, resolved }: Mark, nowMs: number): void {
  using(
    folder,
    (path) => openForWriting(path, marksSchema, 'FULL'),
    (database) =>
      database
        ?.prepare('REPLACE INTO marks VALUES (?, ?, ?, ?)')
        .run(breakId, note, resolved ? 1 : 0, Math.floor(nowMs)),
  );
}
