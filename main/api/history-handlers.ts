import type { EarlierDay, historyQueries } from '#shared/ipc/history-calls';
import { dayAt } from '#shared/new-york-time';
import type { HistoryCalls } from '../history/history.worker';
import { Job, workerFile } from '../jobs/job';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

/** A day is replayed in a worker, since a busy one takes seconds. A window's new request ends its last. */
export function historyHandlers({ folder, clock }: Engine): Handlers<typeof historyQueries> {
  let job: Job<HistoryCalls, EarlierDay> | undefined;
  return {
    async earlierDay({ day }) {
      job?.cancel();
      const own = new Job<HistoryCalls, EarlierDay>(workerFile('history'));
      job = own;
      await own.start((calls) => calls.read(folder.file('journal.db'), day, dayAt(clock.now())));
      const { state } = own;
      own.close();
      return state.state === 'done'
        ? state.result
        : { error: state.state === 'failed' ? state.error : 'Another day was asked for' };
    },
  };
}
