import { act } from '../engine/act';
import { call } from '../engine/call';
import { orders, useDesk } from '../engine/desk';
import { KILL_SHORTCUT, kill, killFirmWide } from '../kill-switch/kill-actions';
import { openBulkDialog } from '../orders/bulk-dialog';
import { orderActions } from '../orders/order-actions';
import { disconnect, setArmed } from '../sessions/session-actions';
import { editSessions } from '../sessions/session-editor';
import { resetLayout } from '../shell/dock';
import { focusIn, showPanel, showWorkspace } from '../shell/navigation';
import { chooseFile } from '../shell/open-files';
import { useSelection } from '../shell/selection';
import { isLightTheme, toggleTheme } from '../shell/theme';
import { workspaces } from '../shell/workspaces';
import { focusQuickEntry, startOrder } from '../tickets/ticket-keys';
import type { MenuItem } from '../ui/menu';

/** Something that the palette lists. Its shortcut works from anywhere outside a dialog. */
export interface Command extends MenuItem {
  readonly group: 'Orders' | 'Sessions' | 'Go to' | 'View';
}

function orderCommands(): MenuItem[] {
  const selected = orders.get(useSelection.getState().orderKey);
  const { amend, cancel, duplicate, priceUp, priceDown } = orderActions(selected ? [selected] : []);
  return [
    { label: 'Quick entry', shortcut: 'Alt Q', run: focusQuickEntry },
    { label: 'Buy', shortcut: 'Alt B', run: () => startOrder('buy') },
    { label: 'Sell', shortcut: 'Alt S', run: () => startOrder('sell') },
    { ...amend, label: 'Amend the selected order' },
    { ...priceUp, label: 'Amend the selected order a tick up', shortcut: 'Alt ↑' },
    { ...priceDown, label: 'Amend the selected order a tick down', shortcut: 'Alt ↓' },
    { ...duplicate, label: 'Duplicate the selected order', shortcut: 'Alt N' },
    { ...cancel, label: 'Cancel the selected order', shortcut: 'Alt X' },
    { label: 'Bulk cancel, block or unblock…', run: () => openBulkDialog(selected?.session) },
    { label: 'Kill switch', shortcut: KILL_SHORTCUT, run: kill },
    { label: 'Kill switch for the whole firm…', run: killFirmWide },
  ];
}

function sessionCommands(): MenuItem[] {
  const each = useDesk
    .getState()
    .sessions.flatMap(({ settings: { name, environment }, state, armed }): MenuItem[] => [
      state === 'off'
        ? { label: `Connect ${name}`, run: () => act(call('connect', { session: name })) }
        : { label: `Disconnect ${name}`, run: () => disconnect(name) },
      ...(environment === 'production'
        ? [{ label: `${armed ? 'Disarm' : 'Arm'} ${name}`, run: () => setArmed(name, !armed) }]
        : []),
    ]);
  return [...each, { label: 'Edit sessions…', run: () => editSessions() }];
}

function placeCommands(): MenuItem[] {
  const focusOrders = (): void => {
    showPanel('orders', 'trade');
    focusIn('[aria-label="Orders"] .ag-row-selected .ag-cell', '[aria-label="Orders"] .ag-row[row-index="0"] .ag-cell');
  };
  return [
    { label: 'The orders blotter', shortcut: 'Alt O', run: focusOrders },
    { label: 'A capture or Firm Output file…', run: chooseFile },
    ...workspaces.map(({ id, title }, index) => ({
      label: `${title} workspace`,
      shortcut: `Alt ${index + 1}`,
      run: () => showWorkspace(id),
    })),
    ...workspaces.flatMap((workspace) =>
      workspace.panels.map(({ id, title }) => ({
        label: `${workspace.title}: ${title}`,
        run: () => showPanel(id, workspace.id),
      })),
    ),
  ];
}

export function viewCommands(): MenuItem[] {
  return [
    { label: isLightTheme() ? 'Dark theme' : 'Light theme', run: toggleTheme },
    { label: 'Reset layout', run: resetLayout },
  ];
}

/** As things stand now: which apply depends on the selection and the sessions. */
export function commands(): Command[] {
  const grouped = (group: Command['group'], items: MenuItem[]): Command[] => items.map((item) => ({ ...item, group }));
  return [
    ...grouped('Orders', orderCommands()),
    ...grouped('Sessions', sessionCommands()),
    ...grouped('Go to', placeCommands()),
    ...grouped('View', viewCommands()),
  ];
}
