import { legsOnSide } from '../options/legs-on-side';
import type { TicketKind } from '../tickets/ticket-kind';
import { loadStrategyOrder, nudgeStrategyPrice, strategyStore } from './store';
import { StrategyTicketPanel } from './strategy-ticket-panel';

export const ticket: TicketKind = {
  id: 'strategy-ticket',
  title: 'Strategy',
  position: 3,
  component: StrategyTicketPanel,
  handles: (order) => !!order.legs && !order.cross,
  load: loadStrategyOrder,
  nudge: nudgeStrategyPrice,
  start(side) {
    strategyStore.leave();
    strategyStore.update((draft) => legsOnSide(draft, side));
  },
};
