import './back-office.css';
import type { ComponentType } from 'react';
import { showPanel } from '../shell/navigation';
import type { Panel, Workspace } from '../shell/panels';
import { BreaksPanel } from './breaks-panel';
import { DayPanel } from './day-panel';
import { DetailsPanel } from './details-panel';
import { takingDrops } from './drop-target';
import { PillarPanel } from './pillar-panel';
import { RecordsPanel } from './records-panel';
import { openFile, refresh } from './store';
import { TotalsPanel } from './totals-panel';
import { WarningsPanel } from './warnings-panel';

function panel(id: string, title: string, component: ComponentType, layout: Partial<Panel>): Panel {
  return { id, title, component: takingDrops(component), ...layout };
}

const besideBreaks = { place: { direction: 'within', of: 'breaks' } } as const;

export const workspace: Workspace = {
  id: 'back-office',
  title: 'Back office',
  position: 5,
  watch: refresh,
  opens: {
    names: /FIRM_EF_|\.dat(\.gz)?$/i,
    open(file) {
      showPanel('breaks', 'back-office');
      return openFile(file, 'fileId');
    },
  },
  panels: [
    panel('breaks', 'Breaks', BreaksPanel, { height: 0.44 }),
    panel('records', 'Records', RecordsPanel, besideBreaks),
    panel('totals', 'Totals', TotalsPanel, besideBreaks),
    panel('warnings', 'Warnings', WarningsPanel, besideBreaks),
    panel('pillar', 'Pillar report', PillarPanel, besideBreaks),
    panel('details', 'Details', DetailsPanel, { place: { direction: 'below', of: 'breaks' } }),
    panel('day', 'End of day', DayPanel, { place: { direction: 'left' }, width: 322 }),
  ],
};
