import type { TicketKind } from '../tickets/ticket-kind';
import { loadStrategyOrder, nudgeStrategyPrice } from './store';
import { StrategyTicketPanel } from './strategy-ticket-panel';

export const ticket: TicketKind = {
  id: 'strategy-ticket',
  title: 'Strategy',
  position: 3,
  component: StrategyTicketPanel,
  handles: (order) => !!order.legs && !order.cross,
  load: loadStrategyOrder,
  nudge: nudgeStrategyPrice,
};
