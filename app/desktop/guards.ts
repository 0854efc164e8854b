/** What no page may do, whichever window it is in. docs/security.md goes through Electron's checklist. */
import { app, session } from 'electron';
import { APP_URL } from './app-scheme';

const PERMISSIONS = ['clipboard-sanitized-write', 'notifications'];
const OWN_URLS = [APP_URL, `blob:${APP_URL}`, 'data:', 'devtools:'];

/** Call once the app is ready, and before it opens a window. */
export function guardPages(): void {
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_, permission) => PERMISSIONS.includes(permission));
  defaultSession.setPermissionRequestHandler((_, permission, grant) => grant(PERMISSIONS.includes(permission)));
  // The content security policy says the same, but it is the renderer that enforces that.
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !OWN_URLS.some((own) => url.startsWith(own)) }),
  );
  // The spell checker would fetch its dictionaries from the network.
  defaultSession.setSpellCheckerLanguages([]);
}
