import type { OrderDetail, OrderRow } from '#shared/ipc/rows';
import { blankCrossTicket, type CrossTicket } from '#shared/protocol/ugw/cross-ticket';
import { crossTicketOf } from '#shared/protocol/ugw/cross-ticket-of';
import { knownSymbols } from '#shared/protocol/ugw/known-symbols';
import { crossFields } from '#shared/protocol/ugw/order-fields';
import { call } from '../engine/call';
import { creditSignOf, isOptionSession, type OptionSession } from '../options/option-session';
import { partyWithDefaults } from '../tickets/defaults';
import { TicketStore } from '../tickets/ticket-store';

/** The contra is another party, so a session's defaults are for the initiating side alone. */
export const crossStore = new TicketStore<CrossTicket, OptionSession>(
  blankCrossTicket,
  isOptionSession,
  (ticket, was, now) => ({
    ...ticket,
    initiating: partyWithDefaults(ticket.initiating, was, now),
  }),
);

/** Either side of a cross brings back both. */
export async function loadCross({ session }: OrderRow, { line }: OrderDetail): Promise<void> {
  const symbols = knownSymbols(await call('complexSymbols', { session }));
  crossStore.load(crossTicketOf(crossFields({ Sides: [], ...line?.fields }), creditSignOf(session), symbols), session);
}
