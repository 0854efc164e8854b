import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { meaningOf } from '#shared/protocol/fields';

const contentTypes = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** AG Grid and the dock write styles at run time and draw their icons from data URLs. Scripts come only from our files. */
function contentSecurityPolicy(connectTo: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self'",
    `connect-src ${connectTo}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export interface RendererFile {
  readonly body: Buffer;
  readonly headers: Record<string, string>;
}

/** One file of the built renderer, for either host. A path can name nothing outside the folder. */
export async function rendererFile(
  folder: string,
  path: string,
  connectTo = "'none'",
): Promise<RendererFile | undefined> {
  const name = path || 'index.html';
  const type = meaningOf(contentTypes, extname(name));
  if (!type || !/^(assets\/)?\w[\w.-]*$/.test(name)) return undefined;
  const body = await readFile(join(folder, name)).catch(() => undefined);
  const headers = {
    'content-type': type,
    'content-security-policy': contentSecurityPolicy(connectTo),
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-store',
  };
  return body && { body, headers };
}
