import { UserError } from '#shared/problem';
import { Job } from '../jobs/job';
import type { Unwritten } from './followed-journal';
import type { TraceReader, TraceScope } from './trace-reader';
import type { Question, ReaderCalls } from './trace-reader.worker';

/** A `TraceReader` in a thread of its own. One that has died is started again by the next question. */
export class ReaderThread {
  /** The last of the desk's unwritten entries that the thread has been given. */
  heldId: number | undefined;
  private readonly job: Job<ReaderCalls, void>;
  private opening: Promise<void> | undefined;

  constructor(
    workerFile: string,
    private readonly path: string,
    private readonly scope: TraceScope,
  ) {
    this.job = new Job(workerFile);
  }

  async ask<Q extends Question>(
    question: Q,
    ...values: Parameters<TraceReader[Q]>
  ): Promise<ReturnType<TraceReader[Q]>> {
    // The thread answers with what the reader's method of that name returned.
    return (await (await this.calls()).ask(question, values)) as ReturnType<TraceReader[Q]>;
  }

  async hold(unwritten: Unwritten | undefined): Promise<void> {
    this.heldId = unwritten && (unwritten.entries.at(-1)?.id ?? this.heldId);
    await (await this.calls()).hold(unwritten);
  }

  close(): void {
    this.job.close();
  }

  private async calls(): Promise<NonNullable<ReaderThread['job']['finished']>> {
    if (!this.opening || this.job.state.state === 'failed') {
      this.opening = this.job.start((calls) => calls.open(this.path, this.scope));
    }
    await this.opening;
    const { finished, state } = this.job;
    if (finished) return finished;
    throw new UserError(`Cannot read ${this.path}: ${state.state === 'failed' ? state.error : 'it has been closed'}`);
  }
}
