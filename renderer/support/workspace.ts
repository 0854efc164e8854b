import { InspectorPanel } from '../inspector/inspector-panel';
import { MessagesPanel } from '../messages/messages-panel';
import type { Workspace } from '../shell/panels';
import { TraceFillsPanel, TraceOrdersPanel } from './blotters';
import { FindingsPanel } from './findings-panel';
import { inOpenTrace } from './in-open-trace';
import { LadderPanel } from './ladder-panel';
import { MonitorPanel } from './monitor-panel';
import { openCapture } from './open-capture';
import { watchTraces } from './open-trace';
import { TracesPanel } from './traces-panel';

export const workspace: Workspace = {
  id: 'support',
  title: 'Support',
  position: 2,
  watch: watchTraces,
  opens: { names: /\.(pcap\w*|cap|hex)(\.gz)?$/i, open: openCapture },
  panels: [
    { id: 'monitor', title: 'Sessions', component: inOpenTrace(MonitorPanel), height: 0.44 },
    {
      id: 'orders',
      title: 'Orders',
      component: inOpenTrace(TraceOrdersPanel),
      place: { direction: 'within', of: 'monitor' },
    },
    {
      id: 'fills',
      title: 'Fills',
      component: inOpenTrace(TraceFillsPanel),
      place: { direction: 'within', of: 'monitor' },
    },
    {
      id: 'messages',
      title: 'Messages',
      component: inOpenTrace(MessagesPanel),
      place: { direction: 'below', of: 'monitor' },
    },
    {
      id: 'ladder',
      title: 'Ladder',
      component: inOpenTrace(LadderPanel),
      place: { direction: 'within', of: 'messages' },
    },
    { id: 'traces', title: 'Traffic', component: TracesPanel, place: { direction: 'left' }, width: 276, height: 0.35 },
    {
      id: 'findings',
      title: 'Findings',
      component: inOpenTrace(FindingsPanel),
      place: { direction: 'below', of: 'traces' },
    },
    {
      id: 'inspector',
      title: 'Inspector',
      component: inOpenTrace(InspectorPanel),
      place: { direction: 'right', of: 'messages' },
      width: 376,
    },
  ],
};
