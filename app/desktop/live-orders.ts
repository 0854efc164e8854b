/** What the desktop does because orders are live: it stays awake, and it asks before it quits. */
import { type BrowserWindow, dialog, powerMonitor, powerSaveBlocker } from 'electron';
import type { Desk } from '#main/desk/desk';
import { type Clock, every } from '#main/host/clock';
import { costOfDrop } from '#main/session/cost-of-drop';

const CHECK_MS = 2000;

/** A sleeping machine drops its lines, and its trader cannot cancel. */
export function stayAwakeForOrders(desk: Desk, clock: Clock): void {
  let blocker: number | undefined;
  every(clock, CHECK_MS, () => {
    const live = desk.sessions.some(({ isIdle, ledger }) => !isIdle && ledger.orders.open().length > 0);
    if (live) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  });
  powerMonitor.on('resume', () => {
    for (const session of desk.sessions) session.refresh();
  });
}

/** The dialog is never the blocking kind, which would stop heartbeats while it waited. */
export function askBeforeQuitting(desk: Desk, window: BrowserWindow): void {
  let asking = false;
  window.on('close', (event) => {
    const costs = desk.sessions.flatMap(({ isIdle, ledger, settings }) => {
      const cost = isIdle ? '' : costOfDrop(ledger);
      return cost ? [`${settings.name}: ${cost}`] : [];
    });
    if (costs.length === 0) return;
    event.preventDefault();
    if (asking) return;
    asking = true;
    const question = {
      message: 'Quit with live orders?',
      detail: costs.join('\n'),
      buttons: ['Stay', 'Quit'],
      defaultId: 0,
      cancelId: 0,
    };
    void dialog.showMessageBox(window, { type: 'warning', title: 'Buttonwood', ...question }).then(({ response }) => {
      asking = false;
      if (response === 1) window.destroy();
    });
  });
}
