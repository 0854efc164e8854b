import { join } from 'node:path';
import { DESK_TRACE, type TraceRow } from '#shared/ipc/support-rows';
import { dayAt, formatTimeUs } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import { usesBuiltInSimulator } from '#shared/settings/session-settings';
import type { Engine } from '../api/engine';
import { Job } from '../jobs/job';
import type { Uploads } from '../jobs/uploads';
import { Captures } from './captures';
import { ReaderThread } from './reader-thread';
import { Taps } from './taps';
import type { Present, TraceScope } from './trace-reader';
import type { WriterCalls } from './trace-writer.worker';

/** Each holds a trace's orders and index in memory. The desk's is apart from these, and stays. */
const MOST_READERS = 2;
const UNWRITTEN_PAGE = 2000;

/** Everything that a window can look into, and the threads that read and write it. */
export class Traces {
  readonly captures: Captures;
  readonly taps: Taps;
  /** The one most lately asked for comes last. */
  private readonly readers = new Map<string, ReaderThread>();
  private readonly savings = new Set<Job<WriterCalls, void>>();
  private closed = false;

  constructor(
    private readonly engine: Engine,
    uploads: Uploads,
    private readonly workerFile: (name: string) => string,
  ) {
    const { desk, folder, clock } = engine;
    this.captures = new Captures(desk && join(folder.path, 'captures'), uploads, clock, workerFile('trace-writer'));
    this.taps = new Taps(folder, workerFile('trace-writer'));
  }

  async rows(): Promise<TraceRow[]> {
    return [...(await this.taps.rows()), ...this.captures.rows()];
  }

  async reader(trace: string): Promise<ReaderThread> {
    if (this.closed) throw new UserError('Buttonwood is closing');
    const reader =
      this.readers.get(trace) ??
      new ReaderThread(this.workerFile('trace-reader'), this.journalPath(trace), this.scopeOf(trace));
    this.readers.delete(trace);
    this.readers.set(trace, reader);
    for (const old of [...this.readers.keys()].filter((id) => id !== DESK_TRACE).slice(0, -MOST_READERS))
      this.forget(old);
    if (trace === DESK_TRACE) await this.passUnwritten(reader);
    return reader;
  }

  present(trace: string): Present {
    const nowMs = this.engine.clock.now();
    if (trace !== DESK_TRACE) return new Map(this.taps.isListening(trace) ? [['', nowMs * 1000]] : []);
    // Only the process that runs the built-in simulator knows what its clock says.
    const sessions = this.engine
      .sessionRows()
      .filter(({ settings }) => this.engine.desk || !usesBuiltInSimulator(settings));
    return new Map(sessions.map(({ settings, clockOffsetMs }) => [settings.name, (nowMs + clockOffsetMs) * 1000]));
  }

  async removeCapture(trace: string): Promise<void> {
    if (trace !== DESK_TRACE) this.forget(trace);
    await this.captures.remove(trace);
  }

  /** Resolves to the new folder that holds the bundle. */
  async saveIncident(trace: string, masked: boolean): Promise<string> {
    const { folder, clock } = this.engine;
    const stamp = `${dayAt(clock.now())}-${formatTimeUs(clock.now() * 1000).replace(/\D/g, '')}`;
    const path = join(folder.path, 'incidents', masked ? `${stamp}-masked` : stamp);
    const journalPath = this.journalPath(trace);
    const sessions = trace === DESK_TRACE ? this.engine.sessionRows().map(({ settings }) => settings) : [];
    const job = new Job<WriterCalls, void>(this.workerFile('trace-writer'));
    this.savings.add(job);
    await job.start((calls) => calls.saveIncident(path, journalPath, this.scopeOf(trace), { sessions, masked }));
    const { state } = job;
    job.close();
    this.savings.delete(job);
    if (state.state !== 'done') throw new UserError(state.state === 'failed' ? state.error : 'Saving was stopped');
    return path;
  }

  close(): void {
    this.closed = true;
    for (const each of [...this.readers.values(), ...this.savings, this.taps, this.captures]) each.close();
  }

  private forget(trace: string): void {
    this.readers.get(trace)?.close();
    this.readers.delete(trace);
  }

  /** An id from a window is only ever looked up, and never made into a path. */
  private journalPath(trace: string): string {
    if (trace === DESK_TRACE) return this.engine.folder.file('journal.db');
    const path = this.captures.journalPath(trace) ?? this.taps.journalPath(trace);
    if (path === undefined) throw new UserError('That capture or tap is no longer here');
    return path;
  }

  private scopeOf(trace: string): TraceScope {
    if (trace !== DESK_TRACE)
      return { reach: this.captures.journalPath(trace) ? 'whole' : 'latest-day', throttles: {} };
    const throttles = this.engine.sessionRows().map(({ settings }) => [settings.name, settings.messagesPerSecond]);
    return { reach: 'latest-day', throttles: Object.fromEntries(throttles) };
  }

  /** While the store is failing, the newest messages are in the desk's memory and nowhere else. */
  private async passUnwritten(reader: ReaderThread): Promise<void> {
    const { engine } = this;
    if (!engine.desk?.recorder.failure) {
      if (reader.heldId !== undefined) await reader.hold(undefined);
      return;
    }
    const afterId = reader.heldId ?? Math.max(0, engine.books.lastEntryId - UNWRITTEN_PAGE);
    const entries = engine.entries({ afterId, limit: UNWRITTEN_PAGE });
    if (entries.length > 0) await reader.hold({ entries, sources: engine.books.ledgers.map(({ source }) => source) });
  }
}
