import { protocol } from 'electron';
import { rendererFolder } from '../built-files';
import { rendererFile } from '../renderer-files';

const SCHEME = 'buttonwood';
export const APP_URL = `${SCHEME}://app/`;

/** A scheme of our own, since a page loaded from `file:` could read any file. Call before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function serveAppScheme(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(APP_URL) ? await rendererFile(rendererFolder, url.slice(APP_URL.length)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
