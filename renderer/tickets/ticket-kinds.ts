import type { TicketKind } from './ticket-kind';

export const ticketKinds = Object.values(
  import.meta.glob<TicketKind>('../*/ticket.ts', { eager: true, import: 'ticket' }),
).sort((a, b) => a.position - b.position);
