import './commands.css';
import { Command as Cmdk } from 'cmdk';
import { type ReactNode, useState } from 'react';
import { closeDialog, Dialog, openDialog } from '../ui/dialog';
import { afterClosing } from '../ui/menu';
import { type Command, commands } from './commands';

export function openPalette(): void {
  openDialog(<Palette />);
}

/** Every typed word must be in the label. A fuzzy match could put "Cancel" under Enter when something else was meant. */
function score(label: string, typed: string): number {
  return Number(
    typed
      .toLowerCase()
      .split(/\s+/)
      .every((word) => label.toLowerCase().includes(word)),
  );
}

function Palette(): ReactNode {
  const [available] = useState(() => commands().filter(({ disabled }) => !disabled));
  const choose = ({ run }: Command): void => {
    closeDialog();
    afterClosing(run);
  };
  return (
    <Dialog title="Commands" width={540}>
      <Cmdk className="palette" label="Command" filter={score} loop>
        <Cmdk.Input className="input" placeholder="Type a command" data-autofocus />
        <Cmdk.List>
          <Cmdk.Empty>No command has those words.</Cmdk.Empty>
          {[...new Set(available.map(({ group }) => group))].map((group) => (
            <Cmdk.Group key={group} heading={group}>
              {available
                .filter((command) => command.group === group)
                .map((command) => (
                  <Cmdk.Item
                    key={command.label}
                    className="menu-item"
                    value={command.label}
                    onSelect={() => choose(command)}
                  >
                    {command.label}
                    {command.shortcut && <kbd aria-hidden>{command.shortcut}</kbd>}
                  </Cmdk.Item>
                ))}
            </Cmdk.Group>
          ))}
        </Cmdk.List>
      </Cmdk>
    </Dialog>
  );
}
