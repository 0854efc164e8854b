import { limitPanels } from '../limits/panels';
import { OrdersPanel } from '../orders/orders-panel';
import type { Workspace } from '../shell/panels';
import { LimitPanel } from './limit-panel';
import { UnderlyingsPanel } from './underlyings-panel';

export const workspace: Workspace = {
  id: 'risk',
  title: 'Risk',
  position: 3,
  panels: [
    { id: 'underlyings', title: 'Risk mitigation', component: UnderlyingsPanel, height: 0.45 },
    { id: 'orders', title: 'Orders', component: OrdersPanel, place: { direction: 'below', of: 'underlyings' } },
    { id: 'risk-limit', title: 'Exchange limit', component: LimitPanel, place: { direction: 'left' }, width: 322 },
    ...limitPanels,
  ],
};
