import type { ProtocolId } from '#shared/protocol/protocol';
import { type Database, openForWriting, type Schema, transaction } from '../journal/database';
import type { LoggedInput } from './gateway';
import type { Pace } from './market-clock';
import type { Listing } from './venue';

const schema: Schema = {
  what: 'simulator file',
  migrations: [
    `CREATE TABLE clock (only INTEGER PRIMARY KEY CHECK (only = 1), day TEXT NOT NULL, marketMs INTEGER NOT NULL, wallMs INTEGER NOT NULL) STRICT;
     CREATE TABLE inputs (id INTEGER PRIMARY KEY, protocol TEXT NOT NULL, timeMs INTEGER NOT NULL, input TEXT NOT NULL, digest INTEGER NOT NULL) STRICT`,
    `ALTER TABLE clock ADD COLUMN speed REAL NOT NULL DEFAULT 1;
     ALTER TABLE clock ADD COLUMN paused INTEGER NOT NULL DEFAULT 0;
     CREATE TABLE listings (only INTEGER PRIMARY KEY CHECK (only = 1), json TEXT NOT NULL) STRICT`,
  ],
};

/** The simulator's day, and what its clock and the machine's showed at one moment. */
export interface ClockMark extends Pace {
  readonly day: string;
  readonly marketMs: number;
  readonly wallMs: number;
}

const ROWS_PER_READ = 500;

interface InputRow {
  readonly id: number;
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
    const row = this.database.prepare('SELECT day, marketMs, wallMs, speed, paused FROM clock').get();
    return row && { ...row, paused: row.paused === 1 };
  }

  /** The symbols that the house quotes on this day. */
  listings(): Listing[] | undefined {
    const row = this.database.prepare('SELECT json FROM listings').get();
    return row && JSON.parse(row.json);
  }

  *inputs(): Iterable<LoggedInput> {
    const page = this.database.prepare(`SELECT * FROM inputs WHERE id > ? ORDER BY id LIMIT ${ROWS_PER_READ}`);
    for (let rows: InputRow[] = page.all(0); rows.length > 0; rows = page.all(rows.at(-1)?.id ?? 0))
      for (const { protocol, timeMs, input, digest } of rows)
        yield { protocol, timeMs, input: JSON.parse(input), digest };
  }

  append(inputs: readonly LoggedInput[], mark: ClockMark): void {
    transaction(this.database, () => {
      const insert = this.database.prepare('INSERT INTO inputs VALUES (NULL, ?, ?, ?, ?)');
      for (const { protocol, timeMs, input, digest } of inputs)
        insert.run(protocol, timeMs, JSON.stringify(input), digest);
      this.setMark(mark);
    });
  }

  startDay(mark: ClockMark, listings: readonly Listing[]): void {
    transaction(this.database, () => {
      this.database.exec('DELETE FROM inputs');
      this.database.prepare('REPLACE INTO listings VALUES (1, ?)').run(JSON.stringify(listings));
      this.setMark(mark);
    });
  }

  close(): void {
    this.database.close();
  }

  private setMark({ day, marketMs, wallMs, speed, paused }: ClockMark): void {
    this.database
      .prepare('REPLACE INTO clock VALUES (1, ?, ?, ?, ?, ?)')
      .run(day, Math.floor(marketMs), Math.floor(wallMs), speed, Number(paused));
  }
}
