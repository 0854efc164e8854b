import { AuditPanel } from '../limits/audit-panel';
import { LimitsPanel } from '../limits/limits-panel';
import { ReferencePanel } from '../limits/reference-panel';
import { OrdersPanel } from '../orders/orders-panel';
import { PositionsPanel } from '../positions/positions-panel';
import type { Panel, Workspace } from '../shell/panels';
import { LimitPanel } from './limit-panel';
import { UnderlyingsPanel } from './underlyings-panel';

const behindOrders: Panel['place'] = { direction: 'within', of: 'orders' };
const behindLimits: Panel['place'] = { direction: 'within', of: 'limits' };

export const workspace: Workspace = {
  id: 'risk',
  title: 'Risk',
  position: 3,
  panels: [
    { id: 'underlyings', title: 'Risk mitigation', component: UnderlyingsPanel, height: 0.45 },
    { id: 'orders', title: 'Orders', component: OrdersPanel, place: { direction: 'below', of: 'underlyings' } },
    { id: 'audit', title: 'Audit trail', component: AuditPanel, place: behindOrders },
    { id: 'positions', title: 'Positions', component: PositionsPanel, place: behindOrders },
    { id: 'limits', title: 'Pre-trade limits', component: LimitsPanel, place: { direction: 'left' }, width: 400 },
    { id: 'risk-limit', title: 'Exchange limit', component: LimitPanel, place: behindLimits },
    { id: 'reference-prices', title: 'Reference prices', component: ReferencePanel, place: behindLimits },
  ],
};
