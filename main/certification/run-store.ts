import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  type Attempt,
  type CaseOutline,
  headOf,
  type Run,
  type RunHead,
  tallyOf,
  type Verdict,
} from '#shared/certification/run';
import type { KeptRun } from '#shared/ipc/certify-calls';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import type { DataFolder } from '../desk/data-folder';
import { type Database, openForReading, openForWriting, type Schema, transaction } from '../journal/database';

const MOST_RUNS_LISTED = 200;

const schema: Schema = {
  what: 'file of certification runs',
  migrations: [
    `CREATE TABLE runs (id TEXT PRIMARY KEY, startedMs REAL NOT NULL, head TEXT NOT NULL, caseCount INTEGER NOT NULL, cases TEXT NOT NULL, client TEXT) STRICT;
     CREATE TABLE attempts (runId TEXT NOT NULL, caseId TEXT NOT NULL, number INTEGER NOT NULL, verdict TEXT NOT NULL, attempt TEXT NOT NULL, PRIMARY KEY (runId, caseId, number)) STRICT`,
  ],
};

/** The kept runs. Each attempt is written as it goes, so a kill loses at most the step that it was in. */
export class RunStore {
  private readonly path: string;
  private opened: Database | undefined;

  /** Only the holder of the folder's claim may write. */
  constructor(
    folder: DataFolder,
    private readonly writable: boolean,
  ) {
    this.path = join(folder.path, 'certification', 'runs.db');
  }

  add(run: Run): void {
    const [head, { cases }] = [headOf(run), run];
    const outlines = cases.map(({ attempts: _attempts, ...outline }) => outline);
    this.using((database) =>
      database
        .prepare('INSERT INTO runs VALUES (?, ?, ?, ?, ?, NULL)')
        .run(head.id, head.startedMs, JSON.stringify(head), cases.length, JSON.stringify(outlines)),
    );
  }

  /** Attempts are numbered from 0 within their case. */
  saveAttempt(runId: string, caseId: string, number: number, attempt: Attempt): void {
    this.using((database) =>
      database
        .prepare('REPLACE INTO attempts VALUES (?, ?, ?, ?, ?)')
        .run(runId, caseId, number, attempt.verdict, JSON.stringify(attempt)),
    );
  }

  saveClient({ id, client }: Run): void {
    this.using((database) =>
      database.prepare('UPDATE runs SET client = ? WHERE id = ?').run(JSON.stringify(client ?? null), id),
    );
  }

  /** Newest first. */
  list(): KeptRun[] {
    if (!existsSync(this.path)) return [];
    return this.using((database) => {
      const rows: { head: string; caseCount: number }[] = database
        .prepare('SELECT head, caseCount FROM runs ORDER BY startedMs DESC LIMIT ?')
        .all(MOST_RUNS_LISTED);
      // SQLite takes a bare column from the row that has the maximum.
      const latest = database.prepare('SELECT verdict, max(number) FROM attempts WHERE runId = ? GROUP BY caseId');
      return rows.map(({ head, caseCount }) => {
        const run: RunHead = JSON.parse(head);
        const verdicts = latest.all(run.id).map(({ verdict }: { verdict: Verdict }) => verdict);
        return { ...run, tally: { ...tallyOf(verdicts), 'not-run': caseCount - verdicts.length } };
      });
    });
  }

  read(id: string): Run {
    return this.using((database) => {
      const row = database.prepare('SELECT head, cases, client FROM runs WHERE id = ?').get(id);
      if (!row) throw new UserError(`There is no run ${id}`);
      const attempts = database.prepare('SELECT attempt FROM attempts WHERE runId = ? AND caseId = ? ORDER BY number');
      const cases = JSON.parse(row.cases).map((outline: CaseOutline) => ({
        ...outline,
        attempts: attempts.all(id, outline.id).map(({ attempt }: { attempt: string }) => JSON.parse(attempt)),
      }));
      return { ...JSON.parse(row.head), cases, client: JSON.parse(row.client) ?? undefined };
    });
  }

  remove(id: string): void {
    this.using((database) =>
      transaction(database, () => {
        database.prepare('DELETE FROM attempts WHERE runId = ?').run(id);
        database.prepare('DELETE FROM runs WHERE id = ?').run(id);
      }),
    );
  }

  close(): void {
    this.opened?.close();
    this.opened = undefined;
  }

  private using<Result>(work: (database: Database) => Result): Result {
    try {
      if (this.writable && !this.opened) mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      this.opened ??= this.writable ? openForWriting(this.path, schema, 'NORMAL') : openForReading(this.path, schema);
      return work(this.opened);
    } catch (error) {
      throw error instanceof UserError ? error : new UserError(`Cannot use ${this.path}: ${causeOf(error)}`);
    }
  }
}
