import { AlertsPanel } from '../alerts/alerts-panel';
import { FillsPanel } from '../fills/fills-panel';
import { HistoryPanel } from '../history/history-panel';
import { InspectorPanel } from '../inspector/inspector-panel';
import { MessagesPanel } from '../messages/messages-panel';
import { OrdersPanel } from '../orders/orders-panel';
import { PositionsPanel } from '../positions/positions-panel';
import type { Panel, Workspace } from '../shell/panels';
import { ticketKinds } from '../tickets/ticket-kinds';
import { TimelinePanel } from '../timeline/timeline-panel';

const tickets = ticketKinds.map(
  ({ id, title, component }, index): Panel =>
    index === 0
      ? { id, title, component, place: { direction: 'left' }, width: 322 }
      : { id, title, component, place: { direction: 'within', of: ticketKinds[0]?.id } },
);

export const workspace: Workspace = {
  id: 'trade',
  title: 'Trade',
  position: 1,
  panels: [
    { id: 'orders', title: 'Orders', component: OrdersPanel, height: 0.45 },
    { id: 'fills', title: 'Fills', component: FillsPanel, place: { direction: 'within', of: 'orders' } },
    { id: 'positions', title: 'Positions', component: PositionsPanel, place: { direction: 'within', of: 'orders' } },
    { id: 'alerts', title: 'Alerts', component: AlertsPanel, place: { direction: 'within', of: 'orders' } },
    { id: 'history', title: 'Earlier days', component: HistoryPanel, place: { direction: 'within', of: 'orders' } },
    { id: 'messages', title: 'Messages', component: MessagesPanel, place: { direction: 'below', of: 'orders' } },
    {
      id: 'timeline',
      title: 'Order timeline',
      component: TimelinePanel,
      place: { direction: 'within', of: 'messages' },
    },
    ...tickets,
    {
      id: 'inspector',
      title: 'Inspector',
      component: InspectorPanel,
      place: { direction: 'right', of: 'messages' },
      width: 376,
    },
  ],
};
