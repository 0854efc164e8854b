import type { Workspace } from '../shell/panels';
import { BookPanel } from './book-panel';
import { ClientsPanel } from './clients-panel';
import { ExchangePanel } from './exchange-panel';
import { HeldPanel } from './held-panel';
import { InstrumentsPanel } from './instruments-panel';
import { LogPanel } from './log-panel';
import { OpenOrdersPanel } from './orders-panel';
import { TradesPanel } from './trades-panel';
import { watching } from './watching';

export const workspace: Workspace = {
  id: 'simulator',
  title: 'Simulator',
  position: 6,
  panels: [
    { id: 'clients', title: 'Clients', component: watching(ClientsPanel), height: 222 },
    {
      id: 'open-orders',
      title: 'Open orders',
      component: watching(OpenOrdersPanel),
      place: { direction: 'below', of: 'clients' },
      height: 0.35,
    },
    {
      id: 'held-requests',
      title: 'Held requests',
      component: watching(HeldPanel),
      place: { direction: 'within', of: 'open-orders' },
    },
    {
      id: 'trades',
      title: 'Trades',
      component: watching(TradesPanel),
      place: { direction: 'below', of: 'open-orders' },
    },
    { id: 'log', title: 'Gateway log', component: watching(LogPanel), place: { direction: 'within', of: 'trades' } },
    {
      id: 'exchange',
      title: 'Exchange',
      component: watching(ExchangePanel),
      place: { direction: 'left' },
      width: 300,
      height: 336,
    },
    {
      id: 'book',
      title: 'Book',
      component: watching(BookPanel),
      place: { direction: 'right', of: 'exchange' },
      width: 372,
    },
    {
      id: 'instruments',
      title: 'Instruments',
      component: watching(InstrumentsPanel),
      place: { direction: 'below', of: 'exchange' },
    },
  ],
};
