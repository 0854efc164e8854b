import type { Destinations, Market, RowOrder } from '#shared/basket/read-row';
import { destinationsOf, sessionsFor } from '../basket-ticket/destinations';
import { useDesk } from '../engine/desk';
import { optionStore } from '../option-ticket/store';
import { showPanel } from '../shell/navigation';
import { useStockTicket } from '../stock-ticket/store';
import { chosenSession } from '../tickets/ticket-session';

export interface TicketDestinations extends Destinations {
  readonly sessionNames: Readonly<Record<Market, string>>;
}

/** A line takes its session, account and capacity from the ticket that it would fill in. */
export function ticketDestinations(): TicketDestinations {
  const { sessions } = useDesk.getState();
  const drafts = { stock: useStockTicket.getState().draft, option: optionStore.draft };
  const routes = {
    stock: chosenSession(sessionsFor('stock', sessions), drafts.stock.session),
    option: chosenSession(sessionsFor('option', sessions), drafts.option.session),
  };
  const { stock, option } = destinationsOf(routes);
  return {
    stock: stock && { ...stock, base: drafts.stock.ticket },
    option: option && { ...option, base: drafts.option.ticket },
    sessionNames: { stock: routes.stock?.settings.name ?? '', option: routes.option?.settings.name ?? '' },
  };
}

export function fillInTicket(order: RowOrder, session: string): void {
  showPanel(`${order.market}-ticket`, 'trade');
  if (order.market === 'option') optionStore.load(order.ticket, session);
  else
    useStockTicket.setState(({ focusKey }) => ({
      draft: { session, ticket: order.ticket },
      amendment: null,
      focusKey: focusKey + 1,
    }));
}
