import './app.css';
import type { ReactNode } from 'react';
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
  return (
    <div className="app">
      <TopBar />
      <Banners />
      <main>{workspace && <Dock key={`${workspace.id} ${layoutResets}`} workspace={workspace} />}</main>
      <StatusBar />
      <Dialogs />
      <Toasts />
    </div>
  );
}
