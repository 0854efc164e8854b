import type { OrderDetail, OrderRow } from '#shared/ipc/rows';
import { type StrategyFields, strategyFields } from '#shared/protocol/ugw/order-fields';
import { blankStrategyTicket, type StrategyTicket, strategyTicketOf } from '#shared/protocol/ugw/strategy-ticket';
import { nudgePrice } from '#shared/quick-entry/tick';
import { creditSignOf } from '../options/option-session';
import { TicketStore } from '../options/ticket-store';

export const strategyStore = new TicketStore<StrategyTicket, StrategyFields>(blankStrategyTicket);

/** Fills the ticket in, for the trader to check and send. */
export function loadStrategyTicket(ticket: StrategyTicket, session?: string): void {
  strategyStore.load(ticket, session);
}

export function loadStrategyOrder(
  order: OrderRow,
  { line, tradedQty }: OrderDetail,
  purpose: 'amend' | 'duplicate',
): void {
  const before = strategyFields(line?.fields ?? {});
  const amended = purpose === 'amend' ? { orderKey: order.key, before, tradedQty } : undefined;
  strategyStore.load(strategyTicketOf(before, creditSignOf(order.session)), order.session, amended);
}

export function nudgeStrategyPrice(direction: 1 | -1): void {
  strategyStore.update((ticket) => ({
    ...ticket,
    price: nudgePrice(ticket.price, direction, 'penny') ?? ticket.price,
  }));
}
