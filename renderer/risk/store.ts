import { isOptionSession, type OptionSession } from '../options/option-session';
import { TicketStore } from '../tickets/ticket-store';
import { blankLimitTicket, type LimitTicket } from './limit-ticket';

export const limitStore = new TicketStore<LimitTicket, OptionSession>(blankLimitTicket, isOptionSession);
