import './overlays.css';
import { Check } from 'lucide-react';
import { ContextMenu, DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from './button';

export interface MenuItem {
  readonly label: string;
  readonly run: () => void;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  /** Makes it a tick box, which leaves the menu open. */
  readonly checked?: boolean;
}

/** Groups of items, with a rule between groups. It is called when the menu opens. */
export type MenuGroups = () => readonly (readonly MenuItem[])[];

/** Runs an action once its menu has closed and given the focus back, so that the action can move it. */
export function afterClosing(run: () => void): void {
  setTimeout(run, 20);
}

function Items({ kit, groups }: { kit: typeof ContextMenu | typeof DropdownMenu; groups: MenuGroups }): ReactNode {
  const item = ({ label, run, shortcut, disabled, checked }: MenuItem): ReactNode =>
    checked === undefined ? (
      <kit.Item key={label} className="menu-item" disabled={disabled} onSelect={() => afterClosing(run)}>
        {label}
        {shortcut && <kbd aria-hidden>{shortcut}</kbd>}
      </kit.Item>
    ) : (
      <kit.CheckboxItem
        key={label}
        className="menu-item"
        checked={checked}
        onCheckedChange={run}
        onSelect={(event) => event.preventDefault()}
      >
        <Check aria-hidden />
        {label}
      </kit.CheckboxItem>
    );
  return groups()
    .filter((group) => group.length > 0)
    .map((group, index) => (
      <kit.Group key={group[0]?.label}>
        {index > 0 && <kit.Separator className="menu-rule" />}
        {group.map(item)}
      </kit.Group>
    ));
}

/** A menu's item in a toolbar. */
export function ActionButton({ item }: { item: MenuItem }): ReactNode {
  return (
    <Button shortcut={item.shortcut} disabled={item.disabled} onClick={item.run}>
      {item.label}
    </Button>
  );
}

/** `children` is the button that opens it. */
export function Menu({ groups, children }: { groups: MenuGroups; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="floating menu" align="end" sideOffset={4}>
          <Items kit={DropdownMenu} groups={groups} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** `children` is the element to right-click. */
export function RightClickMenu({ groups, children }: { groups: MenuGroups; children: ReactNode }): ReactNode {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className="floating menu">
          <Items kit={ContextMenu} groups={groups} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
