import { Settings } from 'lucide-react';
import type { ReactNode } from 'react';
import { viewCommands } from '../commands/commands';
import { openPalette } from '../commands/palette';
import { openShortcutSheet } from '../commands/shortcut-sheet';
import { KillButton } from '../kill-switch/kill-button';
import { SessionChips } from '../sessions/session-chips';
import { editSessions } from '../sessions/session-editor';
import { Button, IconButton } from '../ui/button';
import { Menu, type MenuItem } from '../ui/menu';
import { showWorkspace, useNavigation } from './navigation';
import { workspaces } from './workspaces';

function settingsMenu(): MenuItem[][] {
  return [
    [{ label: 'Sessions…', run: () => editSessions() }],
    viewCommands(),
    [{ label: 'Keyboard shortcuts', shortcut: 'F1', run: openShortcutSheet }],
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
      <Button className="tone-quiet" shortcut="Ctrl K" onClick={openPalette}>
        Commands
      </Button>
      <KillButton />
      <Menu groups={settingsMenu}>
        <IconButton icon={Settings} label="Settings" />
      </Menu>
    </header>
  );
}
