/** The thread that reads one trace for the windows. */
import { systemClock } from '../host/system-clock';
import { serveJob, yieldToTrading } from '../jobs/serve-job';
import { FollowedJournal, type Unwritten } from './followed-journal';
import { TraceReader, type TraceScope } from './trace-reader';

export type Question = Exclude<keyof TraceReader, 'close'>;

let opened: { readonly journal: FollowedJournal; readonly reader: TraceReader } | undefined;

const calls = {
  open(path: string, scope: TraceScope): void {
    if (scope.reach === 'whole') yieldToTrading();
    const journal = new FollowedJournal(path);
    opened = { journal, reader: new TraceReader(journal, systemClock, scope) };
  },
  hold: (unwritten: Unwritten | undefined): void => opened?.journal.hold(unwritten),
  ask: (question: Question, values: readonly unknown[]): unknown =>
    opened && Reflect.apply(opened.reader[question], opened.reader, values),
};

export type ReaderCalls = typeof calls;

serveJob(calls);
