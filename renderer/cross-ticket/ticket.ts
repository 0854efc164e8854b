import { allocationActions } from '../allocation/allocation-dialog';
import { legsOnSide } from '../options/legs-on-side';
import type { TicketKind } from '../tickets/ticket-kind';
import { CrossTicketPanel } from './cross-ticket-panel';
import { crossStore, loadCross } from './store';

export const ticket: TicketKind = {
  id: 'cross-ticket',
  title: 'Cross',
  position: 4,
  component: CrossTicketPanel,
  handles: (order) => !!order.cross,
  load: loadCross,
  start: (side) => crossStore.update((draft) => (draft.kind === 'single' ? { side } : legsOnSide(draft, side))),
  fillActions: allocationActions,
};
