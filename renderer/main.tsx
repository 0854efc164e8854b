import './engine/no-eval';
import './ui/tokens.css';
import './ui/base.css';
import { createRoot } from 'react-dom/client';
import { startFeed } from './engine/feed';
import { loadPreferences } from './engine/preferences';
import { App } from './shell/app';
import { applyTheme } from './shell/theme';

async function start(root: HTMLElement): Promise<void> {
  await Promise.all([loadPreferences(), startFeed()]);
  applyTheme();
  createRoot(root).render(<App />);
}

const root = document.getElementById('root');
if (root) {
  start(root).catch(() => {
    root.textContent = 'The engine cannot be reached. Start Buttonwood again.';
  });
}
