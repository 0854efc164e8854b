import { existsSync } from 'node:fs';
import type { StatementSyncInstance } from '@photostructure/sqlite';
import { type Database, openForReading, openForWriting, schemaVersionOf, transaction } from './database';
import { type DeskRecord, isEvidence } from './desk-record';
import type { CheckpointPart, EntryBody, Snapshot, Source, StoredEntry } from './entry';
import { absentJournal, type Commit, type EntryQuery, type Journal, type JournalReader } from './journal';
import { journalSchema } from './schema';

interface EntryRow extends Omit<StoredEntry, 'body'> {
  readonly kind: EntryBody['kind'];
  readonly frame: Uint8Array | null;
  readonly requestId: number | null;
  readonly event: string | null;
}

/** `NORMAL` is for traffic that is only watched: waiting for the disk would also hold up the desk's own writes. */
export function openJournal(path: string, synchronous: 'FULL' | 'NORMAL' = 'FULL'): Journal {
  return new SqliteJournal(openForWriting(path, journalSchema, synchronous));
}

/** Takes no lock, so it works beside the process that trades. A journal not yet begun reads as empty. */
export function readJournal(path: string): JournalReader {
  const database = existsSync(path) ? openForReading(path, journalSchema) : undefined;
  if (database && schemaVersionOf(database) > 0) return new SqliteJournal(database);
  database?.close();
  return absentJournal(`${path} has not been begun`);
}

class SqliteJournal implements Journal {
  private readonly statements = new Map<string, StatementSyncInstance>();

  constructor(private readonly database: Database) {}

  sources(): Source[] {
    const rows: Source[] = this.statement('SELECT * FROM sources ORDER BY id').all();
    return rows.map((row) => ({ ...row, observed: Boolean(row.observed) }));
  }

  lastEntryId(): number {
    return this.statement('SELECT coalesce(max(id), 0) AS id FROM entries').get().id;
  }

  entries({
    afterId = 0,
    beforeId = Number.MAX_SAFE_INTEGER,
    sourceId,
    routine = true,
    newestFirst,
    limit,
  }: EntryQuery): StoredEntry[] {
    const sql = `SELECT * FROM entries WHERE id > ? AND id < ?
      ${sourceId === undefined ? '' : 'AND sourceId = ?'} ${routine ? '' : "AND standing <> 'routine'"}
      ORDER BY id ${newestFirst ? 'DESC' : ''} LIMIT ?`;
    const rows: EntryRow[] = this.statement(sql).all(
      afterId,
      beforeId,
      ...(sourceId === undefined ? [] : [sourceId]),
      limit,
    );
    return rows.map(entryOf);
  }

  snapshot(sourceId: number, version: number, throughDay = '9999'): Snapshot | undefined {
    const sql = 'SELECT * FROM snapshots WHERE sourceId = ? AND version = ? AND day <= ? ORDER BY entryId DESC LIMIT 1';
    return this.statement(sql).get(sourceId, version, throughDay);
  }

  checkpoint({ sourceId, version, day }: Snapshot, throughEntryId: number): CheckpointPart[] {
    const own = 'FROM checkpointParts WHERE sourceId = ?1 AND version = ?2 AND day = ?3 AND entryId <= ?4';
    const sql = `SELECT * ${own} AND id <= (SELECT max(id) ${own} AND state IS NOT NULL) ORDER BY id DESC`;
    return this.statement(sql).all(sourceId, version, day, throughEntryId);
  }

  deskChanges(afterId: number): DeskRecord[] {
    return this.statement('SELECT * FROM deskRecords WHERE evidence = 0 AND id > ? ORDER BY id')
      .all(afterId)
      .map(deskRecordOf);
  }

  latestDeskRecords(limit: number): DeskRecord[] {
    return this.statement('SELECT * FROM deskRecords ORDER BY id DESC LIMIT ?').all(limit).map(deskRecordOf);
  }

  write({ sources, entries, snapshots, checkpointParts, deskRecords, retry }: Commit): void {
    transaction(this.database, () => {
      if (retry && entries[0]) this.statement('DELETE FROM entries WHERE id >= ?').run(entries[0].id);
      for (const { id, environment, protocol, login, name, observed } of sources) {
        this.statement('REPLACE INTO sources VALUES (?, ?, ?, ?, ?, ?)').run(
          id,
          environment,
          protocol,
          login,
          name,
          observed ? 1 : 0,
        );
      }
      const insert = this.statement('INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)');
      for (const { id, sourceId, timeUs, day, body, standing, orderKey, replyUs } of entries) {
        const frame = body.kind === 'event' ? null : body.frame;
        const requestId = body.kind === 'out' ? body.requestId : null;
        const event = body.kind === 'event' ? JSON.stringify(body.event) : null;
        insert.run(id, sourceId, timeUs, day, body.kind, frame, requestId, event, standing, orderKey, replyUs);
      }
      for (const part of checkpointParts) {
        const { sourceId, entryId, day, version, state, contents, openOrders, closedOrders, digest } = part;
        const insertPart = this.statement('INSERT INTO checkpointParts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)');
        insertPart.run(sourceId, entryId, day, version, state, contents, openOrders, closedOrders, digest);
      }
      for (const { sourceId, entryId, day, version, state } of snapshots) {
        this.statement('DELETE FROM checkpointParts WHERE sourceId = ? AND day < ?').run(sourceId, day);
        this.statement('REPLACE INTO snapshots VALUES (?, ?, ?, ?, ?)').run(sourceId, entryId, day, version, state);
      }
      for (const { id, timeUs, user, event } of deskRecords) {
        this.statement('REPLACE INTO deskRecords VALUES (?, ?, ?, ?, ?)').run(
          id,
          timeUs,
          user,
          Number(isEvidence(event)),
          JSON.stringify(event),
        );
      }
    });
  }

  close(): void {
    try {
      // So that the one file is the whole journal, for whoever copies it.
      this.database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // A reader or a failing disk cannot, and the write-ahead log then keeps the rest.
    }
    this.database.close();
  }

  private statement(sql: string): StatementSyncInstance {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}

function deskRecordOf({ id, timeUs, user, event }: Omit<DeskRecord, 'event'> & { readonly event: string }): DeskRecord {
  return { id, timeUs, user, event: JSON.parse(event) };
}

function entryOf(row: EntryRow): StoredEntry {
  const { id, sourceId, timeUs, day, standing, orderKey, replyUs } = row;
  return { id, sourceId, timeUs, day, standing, orderKey, replyUs, body: bodyOf(row) };
}

function bodyOf({ id, kind, frame, requestId, event }: EntryRow): EntryBody {
  if (kind === 'event' && event !== null) return { kind, event: JSON.parse(event) };
  if (kind === 'event' || frame === null) throw new Error(`entry ${id} has no content`);
  const bytes = Buffer.from(frame.buffer, frame.byteOffset, frame.byteLength);
  return kind === 'out' ? { kind, frame: bytes, requestId } : { kind, frame: bytes };
}
