import type { Attempt, CaseRecord, Run } from '#shared/certification/run';
import { UserError } from '#shared/problem';
import { Signal } from '../signal';
import type { RunStore } from './run-store';

/** A run that is being added to. A store that fails does not stop it, since its report can still be saved. */
export class RunBook {
  readonly changed = new Signal();
  /** Why the last write failed; empty while all is well. */
  failure = '';
  private closed = false;

  constructor(
    readonly run: Run,
    private readonly store: RunStore | undefined,
  ) {}

  static begin(run: Run, store: RunStore | undefined): RunBook {
    const book = new RunBook(run, store);
    book.keep((kept) => kept.add(run));
    return book;
  }

  record(caseId: string): CaseRecord {
    const record = this.run.cases.find(({ id }) => id === caseId);
    if (!record) throw new UserError(`This run has no case ${caseId}`);
    return record;
  }

  /** Adds an attempt, or brings up to date the one with this number. Returns its number. */
  note(caseId: string, attempt: Attempt, number?: number): number {
    const { attempts } = this.record(caseId);
    const at = number ?? attempts.length;
    attempts[at] = attempt;
    this.keep((store) => store.saveAttempt(this.run.id, caseId, at, attempt));
    return at;
  }

  noteClient(client: Run['client']): void {
    this.run.client = client;
    this.keep((store) => store.saveClient(this.run));
  }

  /** Work that is still winding down writes nothing after this. */
  close(): void {
    this.closed = true;
  }

  private keep(write: (store: RunStore) => void): void {
    try {
      if (this.store && !this.closed) write(this.store);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.failure = `The run is not being kept, so save its report before you leave. ${error.message}`;
    }
    this.changed.emit();
  }
}
