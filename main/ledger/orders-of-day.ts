import type { JournalReader } from '../journal/journal';
import { Books, type Holding } from './books';

export interface Reading {
  /** Today in New York. */
  readonly today: string;
  /** Whether some process is trading from this journal now. */
  readonly live: boolean;
}

/** The orders entered on a day, or carried into it, as they stood at its end or stand now. Oldest first. */
export function ordersOfDay(journal: JournalReader, day: string, { today, live }: Reading): Holding[] {
  const books = new Books();
  books.catchUp(journal, day);
  return books.ledgers
    .flatMap((ledger) => {
      if (!live || day < today) ledger.presumeDown();
      if (ledger.day < day) ledger.orders.startDay(0);
      const orders = ledger.orders.all().filter((order) => order.day === day || order.terms.carriesOver);
      // The journal says that a day is over only once it is next opened for trading.
      const stillInIt =
        live && journal.entries({ sourceId: ledger.source.id, newestFirst: true, limit: 1 })[0]?.day === day;
      if (day < today && !stillInIt) ledger.orders.startDay(0);
      return orders.map((order) => ({ ledger, order }));
    })
    .sort((a, b) => Number(a.order.key) - Number(b.order.key));
}

/** The latest trading day that the journal has, which the built-in simulator's clock can put ahead of the machine's. */
export function latestDay(journal: JournalReader): string {
  const days = journal
    .sources()
    .map(({ id }) => journal.entries({ sourceId: id, newestFirst: true, limit: 1 })[0]?.day ?? '');
  return days.sort().at(-1) ?? '';
}
