import type { Panel, Workspace } from '../shell/panels';
import { ticketKinds } from '../tickets/ticket-kinds';
import { CasesPanel } from './cases-panel';
import { CoveragePanel } from './coverage-panel';
import { CaseMessagesPanel, FaultsPanel, FieldsPanel } from './messages-panel';
import { PlanPanel } from './plan-panel';
import { RunsPanel } from './runs-panel';
import { StepsPanel } from './steps-panel';
import { watchRun } from './store';

/** For doing a step by hand without leaving the case. */
const tickets = ticketKinds
  .filter(({ id }) => id === 'stock-ticket' || id === 'option-ticket')
  .map(
    ({ id, title, component }): Panel => ({ id, title, component, place: { direction: 'within', of: 'certify-plan' } }),
  );

export const workspace: Workspace = {
  id: 'certify',
  title: 'Certify',
  position: 4,
  watch: watchRun,
  panels: [
    { id: 'certify-steps', title: 'Steps', component: StepsPanel, height: 0.58 },
    {
      id: 'certify-coverage',
      title: 'Coverage',
      component: CoveragePanel,
      place: { direction: 'within', of: 'certify-steps' },
    },
    {
      id: 'certify-faults',
      title: 'Client faults',
      component: FaultsPanel,
      place: { direction: 'within', of: 'certify-steps' },
    },
    { id: 'certify-runs', title: 'Runs', component: RunsPanel, place: { direction: 'within', of: 'certify-steps' } },
    {
      id: 'certify-messages',
      title: 'Messages',
      component: CaseMessagesPanel,
      place: { direction: 'below', of: 'certify-steps' },
    },
    { id: 'certify-plan', title: 'Plan', component: PlanPanel, place: { direction: 'left' }, width: 300 },
    ...tickets,
    {
      id: 'certify-cases',
      title: 'Cases',
      component: CasesPanel,
      place: { direction: 'right', of: 'certify-plan' },
      width: 0.235,
    },
    {
      id: 'certify-fields',
      title: 'Fields',
      component: FieldsPanel,
      place: { direction: 'right', of: 'certify-messages' },
      width: 0.265,
    },
  ],
};
