import { DatabaseSync } from '@photostructure/sqlite';
import { type FirmRecord, inSequence } from '#shared/firm-output/record';
import { recordOf } from './record-index';

/** Rows that must wait for the end of an unsorted file. With no name, SQLite keeps them in a file that goes by itself. */
export class HeldRows {
  private readonly database = new DatabaseSync('');
  private readonly insert;
  private readonly select;

  constructor() {
    this.database.exec('PRAGMA journal_mode = OFF; CREATE TABLE rows (line INTEGER PRIMARY KEY, type, cells); BEGIN');
    this.insert = this.database.prepare('INSERT INTO rows VALUES (?, ?, ?)');
    this.select = this.database.prepare('SELECT * FROM rows WHERE line = ?');
  }

  /** Gives the row's line, by which it is fetched. */
  hold({ line, type, values }: FirmRecord): number {
    this.insert.run(line, type, values.join('\n'));
    return line;
  }

  inSequence(lines: readonly number[] = []): FirmRecord[] {
    return lines.map((line) => recordOf(this.select.get(line))).sort(inSequence);
  }

  close(): void {
    this.database.close();
  }
}
