import type { OrderDetail, OrderRow } from '#shared/ipc/rows';
import { blankOptionTicket, type OptionTicket, optionTicketOf } from '#shared/protocol/ugw/option-ticket';
import { type OptionFields, optionFields } from '#shared/protocol/ugw/order-fields';
import { nudgePrice } from '#shared/quick-entry/tick';
import { TicketStore } from '../options/ticket-store';

export const optionStore = new TicketStore<OptionTicket, OptionFields>(blankOptionTicket);

/** Fills the ticket in, for the trader to check and send. */
export function loadOptionTicket(ticket: OptionTicket, session?: string): void {
  optionStore.load(ticket, session);
}

export function loadOptionOrder(
  order: OrderRow,
  { line, tradedQty }: OrderDetail,
  purpose: 'amend' | 'duplicate',
): void {
  const before = optionFields(line?.fields ?? {});
  const amended = purpose === 'amend' ? { orderKey: order.key, before, tradedQty } : undefined;
  optionStore.load(optionTicketOf(before), order.session, amended);
}

export function nudgeOptionPrice(direction: 1 | -1): void {
  optionStore.update((ticket) => ({ ...ticket, price: nudgePrice(ticket.price, direction, 'option') ?? ticket.price }));
}
