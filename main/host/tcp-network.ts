import net from 'node:net';
import { UserError } from '#shared/problem';
import { meaningOf } from '#shared/protocol/fields';
import { formatAddress } from '#shared/settings/address';
import type { Link, LinkHandlers, Network } from './network';

/** How long a closed socket may take to hand over its last bytes. */
const CLOSE_GRACE_MS = 1000;

const errorWords = {
  ECONNREFUSED: 'nothing is listening at that address',
  ECONNRESET: 'the other side reset the connection',
  EPIPE: 'the other side closed the connection',
  ETIMEDOUT: 'the network timed out',
  EHOSTUNREACH: 'there is no route to that host',
  ENETUNREACH: 'there is no route to that network',
  ENOTFOUND: 'that host name is not known',
  EAI_AGAIN: 'the host name could not be looked up',
  EADDRNOTAVAIL: 'the local address is not one of this machine’s',
  EADDRINUSE: 'another program is using that port',
  EACCES: 'this user may not use that port',
};

export function networkCause(error: NodeJS.ErrnoException): string {
  return meaningOf(errorWords, error.code ?? '') ?? error.message;
}

function linkOver(socket: net.Socket, handlersOf: (link: Link) => LinkHandlers): Link {
  let closed = false;
  let reason = 'the other side closed the connection';
  const link: Link = {
    write: (bytes) => void (closed || socket.write(bytes)),
    unsentBytes: () => socket.writableLength,
    close() {
      closed = true;
      if (socket.connecting) socket.destroy();
      // Ending, not destroying: a reset could make the peer discard bytes that we have already sent.
      else socket.end();
      setTimeout(() => socket.destroy(), CLOSE_GRACE_MS).unref();
    },
  };
  const handlers = handlersOf(link);
  socket.setNoDelay(true);
  socket.on('data', (chunk: Buffer) => closed || handlers.received(chunk));
  socket.on('error', (error) => {
    reason = networkCause(error);
  });
  socket.on('close', () => closed || handlers.closed(reason));
  return link;
}

export const tcpNetwork: Network = {
  connect({ host, port }, sourceAddress, handlers) {
    const socket = net.connect({ host, port, ...(sourceAddress && { localAddress: sourceAddress }) });
    socket.on('connect', () => handlers.opened());
    return linkOver(socket, () => handlers);
  },

  listen(address, accept) {
    const server = net.createServer((socket) => {
      linkOver(socket, (link) => accept(link, `${socket.remoteAddress}:${socket.remotePort}`));
    });
    return new Promise((resolve, reject) => {
      server.on('error', (error) =>
        reject(new UserError(`Cannot listen on ${formatAddress(address)}: ${networkCause(error)}`)),
      );
      server.listen(address.port, address.host, () => {
        const bound = server.address();
        const port = typeof bound === 'object' && bound ? bound.port : address.port;
        resolve({ address: { host: address.host, port }, close: () => server.close() });
      });
    });
  },
};
