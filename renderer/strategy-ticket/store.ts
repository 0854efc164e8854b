import type { OrderDetail, OrderRow } from '#shared/ipc/rows';
import { type StrategyFields, strategyFields } from '#shared/protocol/ugw/order-fields';
import { blankStrategyTicket, type StrategyTicket, strategyTicketOf } from '#shared/protocol/ugw/strategy-ticket';
import { nudgePrice } from '#shared/quick-entry/tick';
import { creditSignOf, isOptionSession, type OptionSession } from '../options/option-session';
import { partyWithDefaults } from '../tickets/defaults';
import type { Purpose } from '../tickets/ticket-kind';
import { TicketStore } from '../tickets/ticket-store';

export const strategyStore = new TicketStore<StrategyTicket, OptionSession, StrategyFields>(
  blankStrategyTicket,
  isOptionSession,
  partyWithDefaults,
);

export function loadStrategyOrder(order: OrderRow, { line, tradedQty }: OrderDetail, purpose: Purpose): void {
  const before = strategyFields(line?.fields ?? {});
  const amended = purpose === 'amend' ? { orderKey: order.key, before, tradedQty } : undefined;
  strategyStore.load(strategyTicketOf(before, creditSignOf(order.session)), order.session, amended);
}

export function nudgeStrategyPrice(direction: 1 | -1): void {
  strategyStore.update(({ price }) => ({ price: nudgePrice(price, direction, 'penny') ?? price }));
}
