import { blankCrossTicket, type CrossTicket } from '#shared/protocol/ugw/cross-ticket';
import { TicketStore } from '../options/ticket-store';

export const crossStore = new TicketStore<CrossTicket>(blankCrossTicket);

/** Fills the ticket in, for the trader to check and send. */
export function loadCrossTicket(ticket: CrossTicket, session?: string): void {
  crossStore.load(ticket, session);
}
