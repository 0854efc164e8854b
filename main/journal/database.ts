import { closeSync, openSync } from 'node:fs';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { UserError } from '#shared/problem';

export type Database = DatabaseSyncInstance;

/** What a file of one kind has in it: migration N takes it from schema version N to N + 1. */
export interface Schema {
  readonly what: string;
  readonly migrations: readonly string[];
}

const BUSY_TIMEOUT_MS = 1000;

export function schemaVersionOf(database: Database): number {
  return Number(database.prepare('PRAGMA user_version').get().user_version);
}

export function transaction(database: Database, work: () => void): void {
  database.exec('BEGIN IMMEDIATE');
  try {
    work();
    database.exec('COMMIT');
  } catch (error) {
    if (database.isTransaction) database.exec('ROLLBACK');
    throw error;
  }
}

/** Creates the file, private to this user, if it is not there. SQLite gives its side files the same mode. */
export function createPrivately(path: string): void {
  if (path !== ':memory:') closeSync(openSync(path, 'a', 0o600));
}

/** Opens a file for writing and brings it up to date, one transaction for each migration. */
export function openForWriting(path: string, schema: Schema, synchronous: 'FULL' | 'NORMAL'): Database {
  createPrivately(path);
  return prepared(new DatabaseSync(path, { timeout: BUSY_TIMEOUT_MS }), (database) => {
    const version = checkedVersion(database, path, schema);
    database.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = ${synchronous}; PRAGMA fullfsync = ON`);
    schema.migrations.slice(version).forEach((migration, index) => {
      transaction(database, () => database.exec(`${migration}; PRAGMA user_version = ${version + index + 1}`));
    });
  });
}

export function openForReading(path: string, schema: Schema): Database {
  return prepared(new DatabaseSync(path, { readOnly: true, timeout: BUSY_TIMEOUT_MS }), (database) => {
    checkedVersion(database, path, schema);
  });
}

function prepared(database: Database, prepare: (database: Database) => void): Database {
  try {
    prepare(database);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function checkedVersion(database: Database, path: string, { what, migrations }: Schema): number {
  const version = schemaVersionOf(database);
  if (version <= migrations.length) return version;
  throw new UserError(
    `The ${what} ${path} has schema version ${version}, and this Buttonwood reads up to ${migrations.length}. Use a newer Buttonwood.`,
  );
}
