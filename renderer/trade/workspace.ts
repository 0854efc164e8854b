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

/** A laptop's screen has no room under the ticket. */
const ROOMY_HEIGHT = 860;

const positions: Panel = {
  id: 'positions',
  title: 'Positions',
  component: PositionsPanel,
  ...(window.innerHeight >= ROOMY_HEIGHT
    ? { place: { direction: 'below', of: ticketKinds[0]?.id }, height: 0.3 }
    : { place: { direction: 'within', of: 'orders' } }),
};

export const workspace: Workspace = {
  id: 'trade',
  title: 'Trade',
  position: 1,
  panels: [
    { id: 'orders', title: 'Orders', component: OrdersPanel, height: 0.45 },
    { id: 'fills', title: 'Fills', component: FillsPanel, place: { direction: 'within', of: 'orders' } },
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
    positions,
    {
      id: 'inspector',
      title: 'Inspector',
      component: InspectorPanel,
      place: { direction: 'right', of: 'messages' },
      width: 376,
    },
  ],
};
