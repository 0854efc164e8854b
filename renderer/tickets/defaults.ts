/** How a session's default account, capacity and clearing firm get into a ticket. */
import { blankParty, type PartyTicket } from '#shared/protocol/ugw/ticket';
import { blankStockTicket, type StockTicket } from '#shared/protocol/utp/stock-ticket';
import type { TicketDefaults } from '#shared/settings/ticket-defaults';

/** Takes a ticket from one session's defaults to another's. What the trader typed over a default stays. */
export type FollowDefaults<Ticket> = (ticket: Ticket, was: TicketDefaults, now: TicketDefaults) => Ticket;

function following<Values extends object, Ticket extends Values>(ticket: Ticket, was: Values, now: Values): Ticket {
  const moved: Values = { ...ticket };
  for (const key in now) if (moved[key] === was[key]) moved[key] = now[key];
  return { ...ticket, ...moved };
}

export function stockWithDefaults(ticket: StockTicket, was: TicketDefaults, now: TicketDefaults): StockTicket {
  const valuesOf = (defaults: TicketDefaults): TicketDefaults => ({
    ...defaults,
    capacity: defaults.capacity || blankStockTicket.capacity,
  });
  return following(ticket, valuesOf(was), valuesOf(now));
}

export function partyWithDefaults<Party extends PartyTicket>(
  party: Party,
  was: TicketDefaults,
  now: TicketDefaults,
): Party {
  const valuesOf = ({
    account,
    capacity,
    clearingFirm,
  }: TicketDefaults): Pick<PartyTicket, 'account' | 'capacity' | 'cmta'> => ({
    account,
    capacity: capacity || blankParty.capacity,
    cmta: clearingFirm,
  });
  return following(party, valuesOf(was), valuesOf(now));
}
