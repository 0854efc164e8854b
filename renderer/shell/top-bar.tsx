import { Settings } from 'lucide-react';
import type { ReactNode } from 'react';
import { savePreference } from '../engine/preferences';
import { SessionChips } from '../sessions/session-chips';
import { editSessions } from '../sessions/session-editor';
import { Button, IconButton } from '../ui/button';
import { Menu, type MenuItem } from '../ui/menu';
import { layoutKey } from './dock';
import { showWorkspace, useNavigation } from './navigation';
import { isLightTheme, toggleTheme } from './theme';
import { workspaces } from './workspaces';

function resetLayout(): void {
  const { workspaceId, layoutResets } = useNavigation.getState();
  savePreference(layoutKey(workspaceId), null);
  useNavigation.setState({ layoutResets: layoutResets + 1, wantedPanel: null });
}

function settingsMenu(): MenuItem[][] {
  return [
    [{ label: 'Sessions…', run: () => editSessions() }],
    [
      { label: isLightTheme() ? 'Dark theme' : 'Light theme', run: toggleTheme },
      { label: 'Reset layout', run: resetLayout },
    ],
  ];
}

export function TopBar(): ReactNode {
  const workspaceId = useNavigation((navigation) => navigation.workspaceId);
  return (
    <header className="top-bar">
      <h1>Buttonwood</h1>
      <nav aria-label="Workspaces">
        {workspaces.map(({ id, title }) => (
          <Button
            key={id}
            look="quiet"
            aria-current={id === workspaceId ? 'page' : undefined}
            onClick={() => showWorkspace(id)}
          >
            {title}
          </Button>
        ))}
      </nav>
      <span className="spacer" />
      <SessionChips />
      <Menu groups={settingsMenu}>
        <IconButton icon={Settings} label="Settings" />
      </Menu>
    </header>
  );
}
