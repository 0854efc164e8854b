/** The thread that imports one capture, runs one tap or saves one incident bundle. */
import { open } from 'node:fs/promises';
import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { UserError } from '#shared/problem';
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import type { Address } from '#shared/settings/address';
import type { Environment, SessionSettings } from '#shared/settings/session-settings';
import { saveIncident } from '../capture/export/incident-bundle';
import { type Imported, importCapture } from '../capture/import-capture';
import type { Visitor } from '../capture/memory-scribe';
import { openTap, type Tap } from '../capture/tap/tap';
import { tcpRelay } from '../capture/tap/tcp-relay';
import { DataFolder } from '../desk/data-folder';
import { systemClock } from '../host/system-clock';
import { serveJob, yieldToTrading } from '../jobs/serve-job';
import type { Upload } from '../jobs/uploads';
import { openJournal, readJournal } from '../journal/sqlite-journal';
import { TraceCursor } from './trace-cursor';
import { type TraceScope, thresholdsIn } from './trace-reader';

const CHUNK_BYTES = 1 << 17;
const POLL_MS = 10;
/** The window that was sending the file has gone. */
const STALLED_MS = 30_000;

export interface TapRequest {
  readonly protocol: ProtocolId;
  readonly environment: Environment;
  readonly listen: Address;
  readonly upstream: Address;
}

/** Follows a file as it is uploaded, so that its first messages show before its last have arrived. */
async function* arrivingChunks({ path, sizeBytes }: Upload): AsyncGenerator<Buffer> {
  const file = await open(path);
  try {
    for (let readBytes = 0, waitedMs = 0; readBytes < sizeBytes; ) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, readBytes);
      readBytes += bytesRead;
      waitedMs = bytesRead > 0 ? 0 : waitedMs + POLL_MS;
      if (waitedMs > STALLED_MS) throw new UserError('The rest of the file never arrived. Open it again');
      if (bytesRead > 0) yield buffer.subarray(0, bytesRead);
      else await pause(POLL_MS);
    }
  } finally {
    await file.close();
  }
}

async function replayAll(path: string, { reach }: TraceScope, visit: Visitor): Promise<void> {
  const journal = readJournal(path);
  try {
    const cursor = new TraceCursor(journal, reach, visit);
    const lastEntryId = journal.lastEntryId();
    cursor.meetSources();
    while (cursor.step(lastEntryId)) await nextTurn();
  } finally {
    journal.close();
  }
}

let tap: Tap | undefined;

const calls = {
  importCapture(upload: Upload, journalPath: string): Promise<Imported> {
    yieldToTrading();
    const progress = (readBytes: number): void => listener.progress(readBytes / upload.sizeBytes);
    return importCapture(arrivingChunks(upload), openJournal(journalPath, 'NORMAL'), systemClock, { progress });
  },

  async startTap(deskPath: string, request: TapRequest): Promise<{ address: Address; folderPath: string }> {
    // What it would log is in its journal, where the window finds it.
    const log = (): void => undefined;
    const settings = { ...request, protocol: protocols[request.protocol], folder: new DataFolder(deskPath), log };
    tap = await openTap(settings, systemClock, tcpRelay);
    return { address: tap.address, folderPath: tap.folder.path };
  },
  tapFailure: (): string | null => tap?.recorder.failure ?? null,
  stopTap: (): void => tap?.close(),

  async saveIncident(
    path: string,
    journalPath: string,
    scope: TraceScope,
    contents: { readonly sessions: readonly SessionSettings[]; readonly masked: boolean },
  ): Promise<void> {
    yieldToTrading();
    const read = (visit: Visitor): Promise<void> => replayAll(journalPath, scope, visit);
    await saveIncident(path, { ...contents, read, thresholds: thresholdsIn(scope) });
  },
};

export type WriterCalls = typeof calls;

const listener = serveJob(calls);
