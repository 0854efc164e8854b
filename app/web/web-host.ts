import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { createBirpc } from 'birpc';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Engine } from '#main/api/engine';
import { openWindowPort } from '#main/api/window-port';
import { networkCause } from '#main/host/tcp-network';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import { rendererFile } from '../renderer-files';

const MOST_MESSAGE_BYTES = 8 * 1024 * 1024;
const MOST_WINDOWS = 32;

export interface WebHost {
  readonly url: string;
  close(): void;
}

/** A page that rebinds its own name to 127.0.0.1 still sends that name. Any port will do, since SSH may forward another. */
function hasLoopbackHost({ headers }: IncomingMessage): boolean {
  return /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/.test(headers.host ?? '');
}

function hasOwnOrigin({ headers }: IncomingMessage): boolean {
  return headers.origin === undefined || headers.origin === `http://${headers.host}`;
}

/** Serves the renderer and its calls on loopback. Every path begins with a random token, and nothing is served without it. */
export async function startWebHost(engine: Engine, port: number, rendererFolder: string): Promise<WebHost> {
  const token = Buffer.from(randomBytes(24).toString('base64url'));
  /** The rest of the path, for a request that may be answered. */
  const admitted = (request: IncomingMessage): string | undefined => {
    const [, given = '', path] = /^\/([\w-]+)\/([^?]*)/.exec(request.url ?? '') ?? [];
    const known = given.length === token.length && timingSafeEqual(Buffer.from(given), token);
    return known && hasLoopbackHost(request) && hasOwnOrigin(request) ? path : undefined;
  };

  const server = createServer(async (request, response) => {
    const path = admitted(request);
    const file =
      path === undefined ? undefined : await rendererFile(rendererFolder, path, `ws://${request.headers.host}`);
    if (file) response.writeHead(200, file.headers).end(file.body);
    else if (path !== undefined) response.writeHead(404).end();
    else
      response
        .writeHead(403, { 'content-type': 'text/plain' })
        .end('Open the whole address that buttonwood serve printed.\n');
  });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_MESSAGE_BYTES });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (admitted(request) !== 'calls' || sockets.clients.size >= MOST_WINDOWS)
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    else sockets.handleUpgrade(request, socket, head, (client) => serveWindow(engine, client));
  });

  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new UserError(`Cannot listen on port ${port}: ${networkCause(error)}`);
  });
  const address = server.address();
  return {
    url: `http://127.0.0.1:${typeof address === 'object' ? address?.port : port}/${token}/`,
    close() {
      for (const client of sockets.clients) client.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}

function serveWindow(engine: Engine, client: WebSocket): void {
  const port = openWindowPort(engine);
  const rpc = createBirpc(
    { call: port.call },
    {
      post: (data) => client.send(data),
      // Anything that is not a well-formed call ends the connection.
      on: (listener) =>
        void client.on('message', (data) => Promise.resolve(listener(String(data))).catch(() => client.terminate())),
      serialize: (message) => JSON.stringify(message.e ? { ...message, e: causeOf(message.e) } : message),
      deserialize: JSON.parse,
      resolver: (name, resolved) => (name === 'call' ? resolved : undefined),
    },
  );
  client.on('error', () => client.terminate());
  client.on('close', () => {
    port.close();
    rpc.$close();
  });
}
