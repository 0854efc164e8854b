import type { TicketKind } from '../tickets/ticket-kind';
import { StockTicketPanel } from './stock-ticket-panel';
import { loadStockOrder, nudgeStockPrice, stockStore } from './store';

export const ticket: TicketKind = {
  id: 'stock-ticket',
  title: 'Stock',
  position: 1,
  component: StockTicketPanel,
  handles: (order) => order.protocol !== 'ugw',
  load: loadStockOrder,
  nudge: nudgeStockPrice,
  start(side) {
    stockStore.leave();
    stockStore.update(() => ({ side }));
  },
};
