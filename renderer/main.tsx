import './engine/no-eval';
import './ui/tokens.css';
import './ui/base.css';
import { createRoot } from 'react-dom/client';
import { watchForAlerts } from './alerts/alerts';
import { listenForKeys } from './commands/keys';
import { startFeed } from './engine/feed';
import { loadPreferences } from './engine/preferences';
import { giveWayToKeys } from './engine/rest';
import { App } from './shell/app';
import { listenForFiles } from './shell/open-files';
import { applyTheme } from './shell/theme';

async function start(root: HTMLElement): Promise<void> {
  watchForAlerts();
  await Promise.all([loadPreferences(), startFeed()]);
  applyTheme();
  listenForKeys();
  giveWayToKeys();
  listenForFiles();
  createRoot(root).render(<App />);
}

const root = document.getElementById('root');
if (root) {
  start(root).catch(() => {
    root.textContent = 'The engine cannot be reached. Start Buttonwood again.';
  });
}
