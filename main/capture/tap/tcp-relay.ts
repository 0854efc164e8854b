/**
 * The tap's sockets. A `Network` link closes both ways at once and never pushes back, while a relay must pass on a
 * half-close and let the slower end set the pace, as a plain wire would.
 */
import net from 'node:net';
import { UserError } from '#shared/problem';
import type { Direction } from '#shared/protocol/message';
import { type Address, formatAddress } from '#shared/settings/address';
import type { Listener } from '../../host/network';
import { networkCause } from '../../host/tcp-network';

const MOST_TAPPED_CONNECTIONS = 256;

/** Is told of bytes only after they have been passed on. */
export interface Watcher {
  passed(direction: Direction, bytes: Buffer): void;
  closed(reason: string): void;
}

export type Relay = (listen: Address, upstream: Address, watch: (client: Address) => Watcher) => Promise<Listener>;

export const tcpRelay: Relay = (listen, upstream, watch) => {
  const hangUps = new Set<() => void>();
  const server = net.createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
    const gateway = net.connect({ ...upstream, allowHalfOpen: true, noDelay: true });
    const watcher = watch({ host: client.remoteAddress ?? '', port: client.remotePort ?? 0 });
    const hangUp = join(client, gateway, watcher, () => hangUps.delete(hangUp));
    hangUps.add(hangUp);
  });
  server.maxConnections = MOST_TAPPED_CONNECTIONS;
  const close = (): void => {
    server.close();
    for (const hangUp of hangUps) hangUp();
  };
  return new Promise((resolve, reject) => {
    server.on('error', (error) => {
      reject(new UserError(`Cannot listen on ${formatAddress(listen)}: ${networkCause(error)}`));
    });
    server.listen(listen.port, listen.host, () => {
      const bound = server.address();
      resolve({ address: { ...listen, port: typeof bound === 'object' && bound ? bound.port : listen.port }, close });
    });
  });
};

/** Returns the function that cuts both sockets. */
function join(client: net.Socket, gateway: net.Socket, watcher: Watcher, gone: () => void): () => void {
  let reason: string | undefined;
  let failure: string | undefined;
  let over = false;
  const finish = (): void => {
    if (over) return;
    over = true;
    gone();
    watcher.closed(failure ?? reason ?? 'The tap was stopped');
  };
  const oneWay = (from: net.Socket, to: net.Socket, direction: Direction, who: string): void => {
    from.pipe(to);
    from.on('data', (bytes: Buffer) => over || watcher.passed(direction, bytes));
    from.on('end', () => {
      reason ??= `The ${who} closed the connection`;
    });
    from.on('error', (error) => {
      failure ??= `The connection to the ${who} failed: ${networkCause(error)}`;
      // What the broken end had already sent is still delivered.
      to.end(() => to.destroy());
    });
    from.on('close', () => to.destroyed && finish());
  };
  oneWay(client, gateway, 'out', 'client');
  oneWay(gateway, client, 'in', 'gateway');
  return () => {
    client.destroy();
    gateway.destroy();
    finish();
  };
}
