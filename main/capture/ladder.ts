import type { MessageDetail } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { messageDetail } from '../api/message-rows';
import type { StoredEntry } from '../journal/entry';
import type { Holding } from '../ledger/books';
import type { Order } from '../orders/order';

/** One rung: a message between client and exchange or, with no direction, something that happened at the client. */
export interface LadderStep extends MessageDetail {
  readonly sincePreviousUs: number;
}

/** An order's life, oldest step first. Entries that `entryOf` cannot give, such as an earlier day's, are left out. */
export function ladderOf({ ledger, order }: Holding, entryOf: (id: number) => StoredEntry | undefined): LadderStep[] {
  const entries = order.entryIds.flatMap((id) => entryOf(id) ?? []);
  return entries.map((entry, index) => ({
    ...messageDetail(ledger, entry),
    sincePreviousUs: entry.timeUs - (entries[index - 1] ?? entry).timeUs,
  }));
}

/** Whether an id, with or without its date, is one of the order's own, its cancels' or the exchange's for it. */
export function goesBy(order: Order, id: string): boolean {
  return id !== '' && (order.exchangeOrderId === id || order.ids.some((own) => own === id || shortOrderId(own) === id));
}
