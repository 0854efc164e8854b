import { type EarlierDay, MOST_HISTORY_ORDERS } from '#shared/ipc/history-calls';
import { fillRows, orderRow } from '../api/order-rows';
import { serveJob } from '../jobs/serve-job';
import { readJournal } from '../journal/sqlite-journal';
import { ordersOfDay } from '../ledger/orders-of-day';

const calls = {
  read(path: string, day: string, today: string): EarlierDay {
    const journal = readJournal(path);
    const all = ordersOfDay(journal, day, { today, live: true });
    const last = all.slice(-MOST_HISTORY_ORDERS);
    journal.close();
    return { orders: last.map(orderRow), fills: last.flatMap(fillRows), orderCount: all.length };
  },
};

export type HistoryCalls = typeof calls;

serveJob(calls);
