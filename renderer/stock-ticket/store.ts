import { create } from 'zustand';
import type { OrderDetail, OrderRow } from '#shared/ipc/rows';
import type { Side } from '#shared/orders/terms';
import { type OrderFields, orderFields } from '#shared/protocol/utp/order-fields';
import { blankStockTicket, type StockTicket, ticketOf, ticketOrderType } from '#shared/protocol/utp/stock-ticket';
import { nudgePrice } from '#shared/quick-entry/tick';

export interface StockDraft {
  readonly session: string;
  readonly ticket: StockTicket;
}

interface StockTicketState {
  readonly draft: StockDraft;
  /** An amendment is laid over the draft, which is still there when it ends. */
  readonly amendment:
    | (StockDraft & { readonly orderKey: string; readonly before: OrderFields; readonly tradedQty: number })
    | null;
  readonly focusKey: number;
}

export const useStockTicket = create<StockTicketState>(() => ({
  draft: { session: '', ticket: blankStockTicket },
  amendment: null,
  focusKey: 0,
}));

export function editStockTicket(change: Partial<StockDraft>): void {
  useStockTicket.setState(({ draft, amendment }) =>
    amendment ? { amendment: { ...amendment, ...change } } : { draft: { ...draft, ...change } },
  );
}

export function leaveAmendment(): void {
  useStockTicket.setState({ amendment: null });
}

export function loadStockOrder(
  order: OrderRow,
  { line, tradedQty }: OrderDetail,
  purpose: 'amend' | 'duplicate',
): void {
  const before = orderFields(line?.fields ?? {});
  const draft = { session: order.session, ticket: ticketOf(before) };
  const loaded =
    purpose === 'amend'
      ? { amendment: { ...draft, orderKey: order.key, before, tradedQty } }
      : { draft, amendment: null };
  useStockTicket.setState(({ focusKey }) => ({ ...loaded, focusKey: focusKey + 1 }));
}

export function nudgeStockPrice(direction: 1 | -1): void {
  const { draft, amendment } = useStockTicket.getState();
  const { ticket } = amendment ?? draft;
  const price = nudgePrice(ticket.price, direction, ticketOrderType(ticket).asks === 'offset' ? 'rpi' : 'stock');
  if (price) editStockTicket({ ticket: { ...ticket, price } });
}

export function startStockOrder(side: Side): void {
  useStockTicket.setState(({ draft }) => ({ amendment: null, draft: { ...draft, ticket: { ...draft.ticket, side } } }));
}
