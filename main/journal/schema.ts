import type { Schema } from './database';

/** Append a migration to change the journal. Never edit one that has been released. */
export const journalSchema: Schema = {
  what: 'journal',
  migrations: [
    `CREATE TABLE sources (
       id INTEGER PRIMARY KEY,
       environment TEXT NOT NULL,
       protocol TEXT NOT NULL,
       login TEXT NOT NULL,
       name TEXT NOT NULL,
       observed INTEGER NOT NULL,
       UNIQUE (environment, protocol, login)
     ) STRICT;
     CREATE TABLE entries (
       id INTEGER PRIMARY KEY,
       sourceId INTEGER NOT NULL,
       timeUs INTEGER NOT NULL,
       day TEXT NOT NULL,
       kind TEXT NOT NULL,
       frame BLOB,
       requestId INTEGER,
       event TEXT,
       standing TEXT NOT NULL,
       orderKey TEXT,
       replyUs INTEGER
     ) STRICT;
     CREATE INDEX entriesBySource ON entries (sourceId);
     CREATE TABLE snapshots (
       sourceId INTEGER NOT NULL,
       entryId INTEGER NOT NULL,
       day TEXT NOT NULL,
       version INTEGER NOT NULL,
       state TEXT NOT NULL,
       PRIMARY KEY (sourceId, entryId)
     ) STRICT;
     CREATE TABLE checkpointParts (
       id INTEGER PRIMARY KEY,
       sourceId INTEGER NOT NULL,
       entryId INTEGER NOT NULL,
       day TEXT NOT NULL,
       version INTEGER NOT NULL,
       state TEXT,
       contents TEXT NOT NULL,
       openOrders BLOB NOT NULL,
       closedOrders BLOB NOT NULL,
       digest TEXT NOT NULL
     ) STRICT;
     CREATE TABLE deskRecords (
       id INTEGER PRIMARY KEY,
       timeUs INTEGER NOT NULL,
       user TEXT NOT NULL,
       evidence INTEGER NOT NULL,
       event TEXT NOT NULL
     ) STRICT;
     CREATE INDEX deskRecordsByUse ON deskRecords (evidence)`,
  ],
};
