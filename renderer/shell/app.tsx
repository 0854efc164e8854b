import './app.css';
import type { ReactNode } from 'react';
import { useDesk } from '../engine/desk';
import { Dialogs } from '../ui/dialog';
import { Toasts } from '../ui/toasts';
import { Banners } from './banners';
import { Dock } from './dock';
import { useNavigation } from './navigation';
import { StatusBar } from './status-bar';
import { TopBar } from './top-bar';
import { workspaces } from './workspaces';

export function App(): ReactNode {
  const workspace = useNavigation(({ workspaceId }) => workspaces.find(({ id }) => id === workspaceId));
  const layoutResets = useNavigation((navigation) => navigation.layoutResets);
  const production = useDesk(({ sessions }) =>
    sessions.some(({ settings, state }) => settings.environment === 'production' && state !== 'off'),
  );
  return (
    <div className="app" data-production={production}>
      <TopBar />
      <Banners />
      <main>{workspace && <Dock key={`${workspace.id} ${layoutResets}`} workspace={workspace} />}</main>
      <StatusBar />
      <Dialogs />
      <Toasts />
    </div>
  );
}
