import type { OrderDetail, OrderRow } from '#shared/ipc/rows';
import {
  blankOptionTicket,
  type OptionTicket,
  optionTicketOf,
  optionTicketType,
} from '#shared/protocol/ugw/option-ticket';
import { type OptionFields, optionFields } from '#shared/protocol/ugw/order-fields';
import { nudgePrice } from '#shared/quick-entry/tick';
import { isOptionSession, type OptionSession } from '../options/option-session';
import { partyWithDefaults } from '../tickets/defaults';
import type { Purpose } from '../tickets/ticket-kind';
import { TicketStore } from '../tickets/ticket-store';

export const optionStore = new TicketStore<OptionTicket, OptionSession, OptionFields>(
  blankOptionTicket,
  isOptionSession,
  partyWithDefaults,
);

export function loadOptionOrder(order: OrderRow, { line, tradedQty }: OrderDetail, purpose: Purpose): void {
  const before = optionFields(line?.fields ?? {});
  const amended = purpose === 'amend' ? { orderKey: order.key, before, tradedQty } : undefined;
  optionStore.load(optionTicketOf(before), order.session, amended);
}

/** Moves the limit, or the stop of an order that has no limit. */
export function nudgeOptionPrice(direction: 1 | -1, which?: 'stopPrice'): void {
  optionStore.update((ticket) => {
    const key = which ?? (optionTicketType(ticket).price === 'none' ? 'stopPrice' : 'price');
    return { [key]: nudgePrice(ticket[key], direction, 'option') ?? ticket[key] };
  });
}
