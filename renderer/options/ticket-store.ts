import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { OrderRow } from '#shared/ipc/rows';
import { orders, useOrder } from '../engine/desk';

export interface Draft<Ticket> {
  readonly session: string;
  readonly ticket: Ticket;
}

interface Amended<Fields> {
  readonly orderKey: string;
  readonly before: Fields;
  readonly tradedQty: number;
}

interface TicketState<Ticket, Fields> {
  readonly draft: Draft<Ticket>;
  /** An amendment is laid over the draft, which is still there when it ends. */
  readonly amendment: (Draft<Ticket> & Amended<Fields>) | null;
  readonly focusKey: number;
}

export interface ShownTicket<Ticket, Fields> extends Draft<Ticket> {
  readonly focusKey: number;
  readonly amending?: Amended<Fields> & { readonly order: OrderRow; readonly leave: () => void };
}

/** What a trader has typed into one kind of ticket. `Fields` are those of an order that it can amend. */
export class TicketStore<Ticket, Fields = never> {
  private readonly useState: UseBoundStore<StoreApi<TicketState<Ticket, Fields>>>;

  constructor(blank: Ticket) {
    this.useState = create<TicketState<Ticket, Fields>>(() => ({
      draft: { session: '', ticket: blank },
      amendment: null,
      focusKey: 0,
    }));
  }

  get draft(): Draft<Ticket> {
    return this.useState.getState().draft;
  }

  useShown(): ShownTicket<Ticket, Fields> {
    const { draft, amendment, focusKey } = this.useState();
    const order = useOrder(amendment?.orderKey);
    if (!amendment || !order) return { ...draft, focusKey };
    const { session, ticket, orderKey, before } = amendment;
    const tradedQty = Math.max(amendment.tradedQty, order.cumQty);
    return { session, ticket, focusKey, amending: { orderKey, before, tradedQty, order, leave: this.leave } };
  }

  edit(draft: Draft<Ticket>): void {
    this.useState.setState(({ amendment }) =>
      amendment && orders.get(amendment.orderKey) ? { amendment: { ...amendment, ...draft } } : { draft },
    );
  }

  /** Without a session, the ticket stays on the one that it has. */
  load(ticket: Ticket, session = this.useState.getState().draft.session, amended?: Amended<Fields>): void {
    const draft = { session, ticket };
    const loaded = amended ? { amendment: { ...draft, ...amended } } : { draft, amendment: null };
    this.useState.setState(({ focusKey }) => ({ ...loaded, focusKey: focusKey + 1 }));
  }

  /** Changes whichever ticket is on show. */
  update(change: (ticket: Ticket) => Ticket): void {
    const { draft, amendment } = this.useState.getState();
    const { session, ticket } = amendment && orders.get(amendment.orderKey) ? amendment : draft;
    this.edit({ session, ticket: change(ticket) });
  }

  private readonly leave = (): void => this.useState.setState({ amendment: null });
}
