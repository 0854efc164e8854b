import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';
import type { JobState } from '#shared/ipc/job-calls';
import { causeOf } from '#shared/words';
import { type JobListener, STOP, STOPPING } from './serve-job';

/** `NAME.worker.ts` is bundled beside the hosts. */
export function workerFile(name: string): string {
  return join(__dirname, `${name}.worker.cjs`);
}

const MOST_EXIT_WAIT_MS = 1000;

/** The flags of the threads that have not yet ended. */
const running = new Set<Int32Array>();

/** Node stops whatever threads are left as the process exits, with the same risk as `terminate`. So they go first. */
export function waitForStoppedJobs(): void {
  for (const flag of running) Atomics.wait(flag, 0, STOPPING, MOST_EXIT_WAIT_MS);
}

/**
 * Work in a thread of its own, so that it never holds up a socket. `Calls` is what the worker gives to `serveJob`.
 * The thread stays once it is done, to answer questions about what it found.
 */
export class Job<Calls extends object, Result> {
  state: JobState<Result> = { state: 'idle' };
  private thread: { readonly calls: BirpcReturn<Calls, JobListener>; readonly end: () => void } | undefined;

  constructor(private readonly file: string) {}

  /** Ends whatever it was doing. The promise settles with the work, and never rejects. */
  async start(work: (calls: BirpcReturn<Calls, JobListener>) => Promise<Result>): Promise<void> {
    this.close();
    const flag = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(this.file, { workerData: flag });
    running.add(flag);
    worker.on('exit', () => running.delete(flag));
    const update = (state: JobState<Result>): void => {
      if (this.thread === thread) this.state = state;
    };
    const calls = createBirpc<Calls, JobListener>(
      { progress: (fraction) => update({ state: 'running', fraction }) },
      { post: (data) => worker.postMessage(data), on: (listener) => worker.on('message', listener), timeout: -1 },
    );
    const end = (): void => {
      calls.$close();
      // Never `terminate`: if that catches the worker inside SQLite, the whole process aborts, trading and all.
      Atomics.compareExchange(flag, 0, 0, STOPPING);
      worker.postMessage(STOP);
    };
    const thread = { calls, end };
    const fail = (error: unknown): void => {
      if (this.thread === thread) this.close({ state: 'failed', error: causeOf(error) });
    };
    worker.on('error', fail);
    this.thread = thread;
    this.state = { state: 'running', fraction: null };
    await work(calls).then((result) => update({ state: 'done', result }), fail);
  }

  /** The worker's calls, once the work is done. */
  get finished(): BirpcReturn<Calls, JobListener> | undefined {
    return this.state.state === 'done' ? this.thread?.calls : undefined;
  }

  cancel(): void {
    if (this.state.state === 'running') this.close({ state: 'canceled' });
  }

  close(state: JobState<Result> = { state: 'idle' }): void {
    this.thread?.end();
    this.thread = undefined;
    this.state = state;
  }
}
