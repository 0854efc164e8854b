import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { OrderRow, SessionRow } from '#shared/ipc/rows';
import { noDefaults, type TicketDefaults } from '#shared/settings/ticket-defaults';
import { orders, useDesk, useOrder, useSteadySessions } from '../engine/desk';
import type { FollowDefaults } from './defaults';
import { chosenSession } from './ticket-session';

interface Draft<Ticket> {
  readonly session: string;
  readonly ticket: Ticket;
  /** Those of the session that it was typed for. */
  readonly defaults: TicketDefaults;
}

export interface Amended<Fields> {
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

interface Routed<Ticket, Session> {
  readonly session: Session;
  readonly ticket: Ticket;
}

export interface ShownTicket<Ticket, Session, Fields = never> extends Routed<Ticket, Session> {
  /** Those that it could go to. */
  readonly sessions: readonly Session[];
  /** Rises when the ticket is filled in from elsewhere. */
  readonly focusKey: number;
  readonly amending?: Amended<Fields> & { readonly order: OrderRow; readonly leave: () => void };
  /** With a name, it also moves the ticket to that session. */
  readonly set: (change: Partial<Ticket>, session?: string) => void;
}

/** What a trader has typed into one kind of ticket. `Fields` are those of an order that it can amend. */
export class TicketStore<Ticket extends { readonly firm: string }, Session extends SessionRow, Fields = never> {
  private readonly useState: UseBoundStore<StoreApi<TicketState<Ticket, Fields>>>;

  constructor(
    blank: Ticket,
    private readonly serves: (session: SessionRow) => session is Session,
    private readonly withDefaults: FollowDefaults<Ticket> = (ticket) => ticket,
  ) {
    this.useState = create<TicketState<Ticket, Fields>>(() => ({
      draft: { session: '', ticket: blank, defaults: noDefaults },
      amendment: null,
      focusKey: 0,
    }));
  }

  /** The next new order. Like `useShown`, it is absent while no session could take one. */
  get draft(): Routed<Ticket, Session> | undefined {
    return this.routed(this.useState.getState().draft);
  }

  useShown(): ShownTicket<Ticket, Session, Fields> | undefined {
    const { amendment, focusKey } = this.useState();
    const sessions = useSteadySessions().filter(this.serves);
    const order = useOrder(amendment?.orderKey);
    const shown = this.shown();
    const amending = amendment &&
      order && { ...amendment, tradedQty: Math.max(amendment.tradedQty, order.cumQty), order, leave: this.leave };
    return shown && { ...shown, sessions, focusKey, amending: amending ?? undefined, set: this.set };
  }

  /** Fills the ticket in, for the trader to check and send. */
  load(ticket: Ticket, session: string, amended?: Amended<Fields>): void {
    const draft = { session, ticket, defaults: this.sessionFor(session)?.settings.defaults ?? noDefaults };
    const loaded = amended ? { amendment: { ...draft, ...amended } } : { draft, amendment: null };
    this.useState.setState(({ focusKey }) => ({ ...loaded, focusKey: focusKey + 1 }));
  }

  /** Changes whichever ticket is on show. */
  update(change: (ticket: Ticket) => Partial<Ticket>): void {
    const shown = this.shown();
    if (shown) this.set(change(shown.ticket));
  }

  /** Goes back to the draft. */
  readonly leave = (): void => this.useState.setState({ amendment: null });

  private readonly set = (change: Partial<Ticket>, name?: string): void => {
    const shown = this.shown();
    if (!shown) return;
    const { settings } = shown.session;
    const draft = {
      session: name ?? settings.name,
      ticket: { ...shown.ticket, ...change },
      defaults: settings.defaults,
    };
    const amendment = this.amendment();
    this.useState.setState(amendment ? { amendment: { ...amendment, ...draft } } : { draft });
  };

  /** An amendment ends when its order leaves the blotter. */
  private amendment(): TicketState<Ticket, Fields>['amendment'] {
    const { amendment } = this.useState.getState();
    return amendment && orders.get(amendment.orderKey) ? amendment : null;
  }

  private shown(): Routed<Ticket, Session> | undefined {
    const amendment = this.amendment();
    if (!amendment) return this.draft;
    const session = this.sessionFor(amendment.session);
    return session && { session, ticket: amendment.ticket };
  }

  /** A ticket keeps its firm across sessions only where the new session has it too. */
  private routed({ session: name, ticket, defaults }: Draft<Ticket>): Routed<Ticket, Session> | undefined {
    const session = this.sessionFor(name);
    if (!session) return undefined;
    const { firms, defaults: now } = session.settings;
    const firm = firms.includes(ticket.firm) ? ticket.firm : (firms[0] ?? '');
    return { session, ticket: { ...this.withDefaults(ticket, defaults, now), firm } };
  }

  private sessionFor(name: string): Session | undefined {
    return chosenSession(useDesk.getState().sessions.filter(this.serves), name);
  }
}
