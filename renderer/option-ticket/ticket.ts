import type { TicketKind } from '../tickets/ticket-kind';
import { OptionTicketPanel } from './option-ticket-panel';
import { loadOptionOrder, nudgeOptionPrice, optionStore } from './store';

export const ticket: TicketKind = {
  id: 'option-ticket',
  title: 'Option',
  position: 2,
  component: OptionTicketPanel,
  handles: (order) => order.protocol === 'ugw' && !order.legs && !order.cross,
  load: loadOptionOrder,
  nudge: nudgeOptionPrice,
  start(side) {
    optionStore.leave();
    optionStore.update(() => ({ side }));
  },
};
