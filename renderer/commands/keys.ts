import { KILL_SHORTCUT, kill } from '../kill-switch/kill-actions';
import { isDialogOpen } from '../ui/dialog';
import { shortcutOf } from '../ui/shortcut';
import { commands } from './commands';
import { openPalette } from './palette';
import { openShortcutSheet } from './shortcut-sheet';

function actionFor(shortcut: string): (() => void) | undefined {
  if (shortcut === KILL_SHORTCUT) return kill;
  if (isDialogOpen()) return undefined;
  if (shortcut === 'Ctrl K') return openPalette;
  if (shortcut === 'F1') return openShortcutSheet;
  if (!/^(Alt |Ctrl |F\d)/.test(shortcut)) return undefined;
  return commands().find((command) => command.shortcut === shortcut && !command.disabled)?.run;
}

/** In the capture phase, so that no grid or input can swallow a shortcut. A held key acts once. */
export function listenForKeys(): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = actionFor(shortcutOf(event));
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) action();
  };
  window.addEventListener('keydown', onKeyDown, { capture: true });
}
