import { basename } from 'node:path';
import type { TraceRow } from '#shared/ipc/support-rows';
import { UserError } from '#shared/problem';
import { type Address, formatAddress } from '#shared/settings/address';
import { tapFolders } from '../capture/tap/tap-folders';
import type { DataFolder } from '../desk/data-folder';
import { Job } from '../jobs/job';
import type { TapRequest, WriterCalls } from './trace-writer.worker';

const MOST_RUNNING = 8;
const PREFIX = 'tap-';

type TapJob = Job<WriterCalls, { address: Address; folderPath: string }>;

/** The taps of a data folder: those that this engine runs, each in a thread, and those of `buttonwood tap`. */
export class Taps {
  private readonly jobs = new Map<string, TapJob>();

  constructor(
    private readonly desk: DataFolder,
    private readonly workerFile: string,
  ) {}

  rows(): Promise<TraceRow[]> {
    return Promise.all(tapFolders(this.desk).map((folder) => this.rowOf(folder)));
  }

  journalPath(id: string): string | undefined {
    return this.folderOf(id)?.file('journal.db');
  }

  isListening(id: string): boolean {
    return this.jobs.get(id)?.state.state === 'done' || (this.folderOf(id)?.isClaimed() ?? false);
  }

  async start(request: TapRequest): Promise<string> {
    if (this.jobs.size >= MOST_RUNNING) throw new UserError(`${MOST_RUNNING} taps are running. Stop one first`);
    const job: TapJob = new Job(this.workerFile);
    await job.start((calls) => calls.startTap(this.desk.path, request));
    const { state } = job;
    if (state.state !== 'done') throw new UserError(state.state === 'failed' ? state.error : 'The tap was stopped');
    const id = idOf(state.result.folderPath);
    this.jobs.set(id, job);
    return id;
  }

  async stop(id: string): Promise<void> {
    const job = this.jobs.get(id);
    if (!job) throw new UserError('This tap was not started here. Stop it where it runs');
    this.jobs.delete(id);
    await job.finished?.stopTap();
    job.close();
  }

  close(): void {
    for (const job of this.jobs.values()) job.close();
  }

  private folderOf(id: string): DataFolder | undefined {
    return tapFolders(this.desk).find(({ path }) => idOf(path) === id);
  }

  private async rowOf(folder: DataFolder): Promise<TraceRow> {
    const id = idOf(folder.path);
    const [, host, port, copy] = /^[^_]+_(.+?)_(\d+)(?:_(\d+))?$/.exec(basename(folder.path)) ?? [];
    const name = host ? `Tap to ${host}:${port}${copy ? ` (${copy})` : ''}` : basename(folder.path);
    const row = { id, kind: 'tap', name, notes: [] } as const;
    const job = this.jobs.get(id);
    if (job?.state.state === 'failed') return { ...row, state: 'failed', notes: [job.state.error] };
    if (job?.state.state !== 'done') return { ...row, state: folder.isClaimed() ? 'listening' : 'done' };
    const address = formatAddress(job.state.result.address);
    const failure = await job.finished?.tapFailure().catch(() => null);
    const notes = failure ? [`Its journal cannot be written (${failure}). Relaying goes on`] : [];
    return { ...row, state: 'listening', address, notes };
  }
}

function idOf(folderPath: string): string {
  return PREFIX + basename(folderPath);
}
