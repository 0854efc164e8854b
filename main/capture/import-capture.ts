import { UserError } from '#shared/problem';
import { counted } from '#shared/words';
import type { Clock } from '../host/clock';
import type { Journal } from '../journal/journal';
import { Books } from '../ledger/books';
import { Recorder } from '../ledger/recorder';
import { MOST_IMPORTED } from './limits';
import { Observer } from './observer';
import { type ReadOptions, readTraffic } from './read-traffic';
import { troubleIn } from './trouble';

const MOST_TROUBLES = 100;

export interface Imported {
  readonly messages: number;
  /** The first things that were wrong with the file itself, in words. Those of its streams are in the journal. */
  readonly troubles: readonly string[];
}

/**
 * Writes any input's traffic into an empty journal, and closes it. Each batch is committed as it is read, so that a
 * reader can follow.
 */
export async function importCapture(
  input: AsyncIterable<Buffer>,
  journal: Journal,
  clock: Clock,
  options: ReadOptions = {},
  most = MOST_IMPORTED,
): Promise<Imported> {
  const books = new Books();
  const orderKeys = new Set<string>();
  books.orderChanged.on(({ order }) => orderKeys.add(order.key));
  const recorder = new Recorder(journal, books, clock);
  const observer = new Observer(recorder);
  const troubles: string[] = [];
  let messages = 0;
  try {
    for await (const batch of readTraffic(input, options)) {
      for (const item of batch) {
        observer.observe(item);
        if (item.kind === 'frame') messages++;
        const trouble = item.kind === 'fault' ? undefined : troubleIn(item);
        if (trouble && troubles.length < MOST_TROUBLES) troubles.push(trouble);
      }
      recorder.commit();
      if (recorder.failure) throw new UserError(`The capture cannot be stored: ${recorder.failure}`);
      if (orderKeys.size > most.orders || messages > most.messages) {
        const read = `${counted(messages, 'message')} and ${counted(orderKeys.size, 'order')}`;
        troubles.unshift(`Reading stopped at the app’s limit, after ${read}. buttonwood decode reads any size`);
        break;
      }
    }
    return { messages, troubles };
  } finally {
    recorder.close();
  }
}
