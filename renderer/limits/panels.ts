import { PositionsPanel } from '../positions/positions-panel';
import type { Panel } from '../shell/panels';
import { AuditPanel } from './audit-panel';
import { LimitsPanel } from './limits-panel';
import { ReferencePanel } from './reference-panel';

/** The desk's own limits, down the left and along the bottom of the Risk workspace. */
export const limitPanels: readonly Panel[] = [
  { id: 'audit', title: 'Audit trail', component: AuditPanel, place: { direction: 'below' }, height: 0.34 },
  { id: 'positions', title: 'Positions', component: PositionsPanel, place: { direction: 'within', of: 'audit' } },
  { id: 'limits', title: 'Pre-trade limits', component: LimitsPanel, place: { direction: 'left' }, width: 400 },
  {
    id: 'reference-prices',
    title: 'Reference prices',
    component: ReferencePanel,
    place: { direction: 'within', of: 'limits' },
  },
];
