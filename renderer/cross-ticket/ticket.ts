import { allocationActions } from '../allocation/allocation-dialog';
import type { TicketKind } from '../tickets/ticket-kind';
import { CrossTicketPanel } from './cross-ticket-panel';

export const ticket: TicketKind = {
  id: 'cross-ticket',
  title: 'Cross',
  position: 4,
  component: CrossTicketPanel,
  fillActions: allocationActions,
};
