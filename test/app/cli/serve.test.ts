import { once } from 'node:events';
import { get } from 'node:http';
import { createBirpc } from 'birpc';
import { expect, test } from 'vitest';
import WebSocket from 'ws';
import { buy } from '../../main/rig/stock-messages';
import { runCli, scratchFolder, startCli } from '../../support/cli';

async function serve(folder: string, ...flags: string[]) {
  const server = startCli(['serve', '--data-dir', folder, ...flags]);
  return new URL(await server.firstLine());
}

async function windowOn(url: URL, headers = {}) {
  const socket = new WebSocket(`ws://${url.host}${url.pathname}calls`, { headers });
  await once(socket, 'open');
  const post = (data) => socket.send(data);
  const on = (listener) => socket.on('message', (data) => listener(String(data)));
  return { socket, call: createBirpc({}, { post, on, serialize: JSON.stringify, deserialize: JSON.parse }).call };
}

test('answers only with its token, a loopback Host and its own Origin', async () => {
  const url = await serve(scratchFolder());
  const statusOf = async (path: string, headers = {}) => {
    const [response] = await once(get({ host: url.hostname, port: url.port, path, headers, agent: false }), 'response');
    return response.resume().statusCode;
  };
  expect(url.hostname).toBe('127.0.0.1');
  expect(await statusOf('/')).toBe(403);
  expect(await statusOf(`/${'a'.repeat(32)}/`)).toBe(403);
  expect(await statusOf(url.pathname, { host: 'other.invalid' })).toBe(403);
  expect(await statusOf(`${url.pathname}../cli.cjs`)).toBe(404);
  expect(await statusOf(url.pathname, { origin: 'http://other.invalid' })).toBe(403);
  for (const headers of [
    { origin: 'http://other.invalid' },
    { origin: 'null' },
    { origin: `http://${url.hostname}:1` },
    { host: 'other.invalid', origin: 'http://other.invalid' },
    { host: `localhost.other.invalid:${url.port}` },
  ])
    await expect(windowOn(url, headers)).rejects.toThrow(/403/);
  await expect(windowOn(new URL('/', url))).rejects.toThrow(/403/);

  const { socket, call } = await windowOn(url, { origin: url.origin });
  expect((await call('nextBatch', {})).sessions[0].settings.name).toBe('EQ-1');
  socket.send('not a call');
  await once(socket, 'close');
  expect(await statusOf('/')).toBe(403);
});

test('beside a process that trades, serves only read-only, and the engine refuses to send', async () => {
  const folder = scratchFolder();
  await serve(folder);
  expect(await runCli(['serve', '--data-dir', folder])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--read-only'),
  });
  const { call } = await windowOn(await serve(folder, '--read-only'));
  expect(await call('submit', { session: 'EQ-1', line: buy(), token: 'a' })).toMatchObject({
    problems: [{ code: 'read-only' }],
  });
});
