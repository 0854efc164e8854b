import type { ProtocolId } from '#shared/protocol/protocol';
import { type Database, openForWriting, type Schema, transaction } from '../journal/database';
import type { LoggedInput } from './gateway';

const schema: Schema = {
  what: 'simulator file',
  migrations: [
    `CREATE TABLE clock (only INTEGER PRIMARY KEY CHECK (only = 1), day TEXT NOT NULL, marketMs INTEGER NOT NULL, wallMs INTEGER NOT NULL) STRICT;
     CREATE TABLE inputs (id INTEGER PRIMARY KEY, protocol TEXT NOT NULL, timeMs INTEGER NOT NULL, input TEXT NOT NULL, digest INTEGER NOT NULL) STRICT`,
  ],
};

/** The simulator's day, and what its clock and the machine's showed at one moment. */
export interface ClockMark {
  readonly day: string;
  readonly marketMs: number;
  readonly wallMs: number;
}

interface InputRow {
  readonly protocol: ProtocolId;
  readonly timeMs: number;
  readonly input: string;
  readonly digest: number;
}

/** The built-in simulator's inputs for the day. It has to survive a kill, not a power cut, so it never waits for the disk. */
export class DayLog {
  private readonly database: Database;

  constructor(path: string) {
    this.database = openForWriting(path, schema, 'NORMAL');
  }

  mark(): ClockMark | undefined {
    return this.database.prepare('SELECT day, marketMs, wallMs FROM clock').get();
  }

  inputs(): LoggedInput[] {
    const rows: InputRow[] = this.database
      .prepare('SELECT protocol, timeMs, input, digest FROM inputs ORDER BY id')
      .all();
    return rows.map((row) => ({ ...row, input: JSON.parse(row.input) }));
  }

  append(inputs: readonly LoggedInput[], mark: ClockMark): void {
    transaction(this.database, () => {
      const insert = this.database.prepare('INSERT INTO inputs VALUES (NULL, ?, ?, ?, ?)');
      for (const { protocol, timeMs, input, digest } of inputs)
        insert.run(protocol, timeMs, JSON.stringify(input), digest);
      this.setMark(mark);
    });
  }

  startDay(mark: ClockMark): void {
    transaction(this.database, () => {
      this.database.exec('DELETE FROM inputs');
      this.setMark(mark);
    });
  }

  close(): void {
    this.database.close();
  }

  private setMark({ day, marketMs, wallMs }: ClockMark): void {
    this.database.prepare('REPLACE INTO clock VALUES (1, ?, ?, ?)').run(day, Math.floor(marketMs), Math.floor(wallMs));
  }
}
