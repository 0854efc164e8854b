import type { OrderDetail, OrderRow, SessionRow } from '#shared/ipc/rows';
import { type OrderFields, orderFields } from '#shared/protocol/utp/order-fields';
import { blankStockTicket, type StockTicket, ticketOf, ticketOrderType } from '#shared/protocol/utp/stock-ticket';
import { nudgePrice } from '#shared/quick-entry/tick';
import type { UtpSettings } from '#shared/settings/session-settings';
import { stockWithDefaults } from '../tickets/defaults';
import type { Purpose } from '../tickets/ticket-kind';
import { TicketStore } from '../tickets/ticket-store';

export type StockSession = SessionRow & { readonly settings: UtpSettings };

function isStockSession(session: SessionRow): session is StockSession {
  return session.settings.protocol !== 'ugw';
}

export const stockStore = new TicketStore<StockTicket, StockSession, OrderFields>(
  blankStockTicket,
  isStockSession,
  stockWithDefaults,
);

export function loadStockOrder(order: OrderRow, { line, tradedQty }: OrderDetail, purpose: Purpose): void {
  const before = orderFields(line?.fields ?? {});
  const amended = purpose === 'amend' ? { orderKey: order.key, before, tradedQty } : undefined;
  stockStore.load(ticketOf(before), order.session, amended);
}

export function nudgeStockPrice(direction: 1 | -1): void {
  stockStore.update((ticket) => {
    const schedule = ticketOrderType(ticket).asks === 'offset' ? 'rpi' : 'stock';
    return { price: nudgePrice(ticket.price, direction, schedule) ?? ticket.price };
  });
}
