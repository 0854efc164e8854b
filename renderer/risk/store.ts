import { TicketStore } from '../options/ticket-store';
import { blankLimitTicket, type LimitTicket } from './limit-ticket';

export const limitStore = new TicketStore<LimitTicket>(blankLimitTicket);
