import { createBirpc } from 'birpc';
import { CHANNEL } from '#shared/ipc/channel';
import type { Call } from '#shared/ipc/contract';

declare global {
  interface Window {
    /** Put there by the desktop host's preload script. It answers in JSON. */
    [CHANNEL]?: (method: string, params: unknown) => Promise<string>;
  }
}

function overWebSocket(): Call {
  const socket = new WebSocket(new URL('calls', location.href).href.replace(/^http/, 'ws'));
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  const rpc = createBirpc<{ call(method: string, params: unknown): unknown }>(
    {},
    {
      post: (data) => opened.then(() => socket.send(data)),
      on: (listener) => socket.addEventListener('message', ({ data }) => listener(data)),
      serialize: JSON.stringify,
      deserialize: JSON.parse,
      timeout: -1,
    },
  );
  socket.addEventListener('close', () => rpc.$close(new Error('The connection to the engine is closed')));
  return rpc.call as Call;
}

const bridge = window[CHANNEL];

/** The renderer's only way to the engine, on either host. */
export const call: Call = bridge ? (method, params) => bridge(method, params).then(JSON.parse) : overWebSocket();
