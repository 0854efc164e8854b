import type { ReactNode } from 'react';
import { orderActions } from '../orders/order-actions';
import { Dialog, openDialog } from '../ui/dialog';
import type { MenuItem } from '../ui/menu';
import { Facts } from '../ui/notes';
import { commands } from './commands';

export function openShortcutSheet(): void {
  openDialog(<ShortcutSheet />);
}

function keysOf(items: readonly MenuItem[]): Record<string, string> {
  return Object.fromEntries(items.flatMap(({ shortcut, label }) => (shortcut ? [[shortcut, label]] : [])));
}

function ShortcutSheet(): ReactNode {
  const all = commands();
  const sections = {
    Anywhere: { 'Ctrl K': 'Commands', F1: 'This sheet', ...keysOf(all.filter(({ group }) => group === 'Orders')) },
    'In a ticket': { Enter: 'Send', '↑ ↓': 'Move the price by a tick', Esc: 'Leave an amendment' },
    'In the orders blotter': {
      ...keysOf(Object.values(orderActions([]))),
      L: 'Show or hide a strategy’s legs',
      Enter: 'Show the timeline',
      'Shift ↑ ↓': 'Select more',
      'Ctrl A': 'Select all',
      'Ctrl C': 'Copy',
      'Shift F10': 'Menu',
    },
    'Go to': keysOf(all.filter(({ group }) => group === 'Go to')),
  };
  return (
    <Dialog title="Keyboard shortcuts" width={720}>
      <div className="shortcut-sheet">
        {Object.entries(sections).map(([title, keys]) => (
          <section key={title}>
            <h3>{title}</h3>
            <Facts facts={keys} />
          </section>
        ))}
      </div>
    </Dialog>
  );
}
