import type { Destinations, Market, RowOrder } from '#shared/basket/read-row';
import { destinationsOf } from '../basket-ticket/destinations';
import { optionStore } from '../option-ticket/store';
import { showPanel } from '../shell/navigation';
import { stockStore } from '../stock-ticket/store';

export interface TicketDestinations extends Destinations {
  readonly sessionNames: Readonly<Record<Market, string>>;
}

/** A line takes its session, account and capacity from the ticket that it would fill in. */
export function ticketDestinations(): TicketDestinations {
  const drafts = { stock: stockStore.draft, option: optionStore.draft };
  const routes = { stock: drafts.stock?.session, option: drafts.option?.session };
  const { stock, option } = destinationsOf(routes);
  return {
    stock: stock && { ...stock, base: drafts.stock?.ticket },
    option: option && { ...option, base: drafts.option?.ticket },
    sessionNames: { stock: routes.stock?.settings.name ?? '', option: routes.option?.settings.name ?? '' },
  };
}

export function fillInTicket(order: RowOrder, session: string): void {
  showPanel(`${order.market}-ticket`, 'trade');
  if (order.market === 'option') optionStore.load(order.ticket, session);
  else stockStore.load(order.ticket, session);
}
