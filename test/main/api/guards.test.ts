import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openWatchingEngine } from '#main/api/watching-engine';
import { openWindowPort } from '#main/api/window-port';
import { DESK_TRACE } from '#shared/ipc/support-rows';
import { dayAt } from '#shared/new-york-time';
import { ScriptedGateway } from '../rig/scripted-gateway';
import { ack, buy } from '../rig/stock-messages';
import { openWindow } from '../rig/window-rig';
import { sampleCalls } from './sample-calls';

vi.mock('#main/jobs/job', async (original) => ({
  ...(await original()),
  workerFile: (name: string) => join(process.cwd(), 'dist', `${name}.worker.cjs`),
}));

/** A desk with a working order at a gateway that notes all it hears. */
async function liveDesk() {
  const window = await openWindow();
  const { call, clock, folder } = window;
  const gateway = new ScriptedGateway();
  await gateway.listen(window.network);
  const settings = { name: 'UAT', protocol: 'utp-1.4', environment: 'uat', login: 'U1', firms: ['BWD'] };
  await call('saveSession', { settings: { ...settings, addresses: [gateway.address] } });
  const { orderKey } = await call('submit', { session: 'UAT', line: buy(), token: 'first' });
  gateway.say(...ack(1));
  clock.advance(1000);

  const known = { session: 'UAT', firm: 'BWD', line: buy(), orderKey, orderKeys: [orderKey], day: dayAt(clock.now()) };
  const calls = sampleCalls({ ...known, trace: DESK_TRACE });
  const state = () => ({
    frames: gateway.frames.length,
    connections: gateway.peers.length,
    connected: gateway.connected,
    settings: readFileSync(folder.file('settings.json'), 'utf8'),
  });
  /** Some queries wait for news, so they are started and then given time. */
  const ask = async (port: typeof window.port) => {
    for (const { method, params, isCommand } of calls) {
      if (isCommand) continue;
      expect(params, `parameters for ${method}; name any that need more than their type`).toBeDefined();
      port.call(method, params).catch(() => undefined);
      await setImmediate();
    }
    clock.advance(100);
  };
  return { ...window, calls, state, ask };
}

test('no query sends, connects or changes a setting, even where it has a desk to do it with', async () => {
  const { port, ask, state, call, calls } = await liveDesk();
  const before = state();
  await ask(port);
  expect(state()).toEqual(before);

  await call('cancel', calls.find(({ method }) => method === 'cancel').params);
  expect(state().frames).toBe(before.frames + 1);
});

test('a read-only window is refused every command, and its queries leave the folder as it was', async () => {
  const { folder, clock, calls, ask, state } = await liveDesk();
  const engine = openWatchingEngine(folder, clock, 'Only watching');
  onTestFinished(() => engine.close());
  const port = openWindowPort(engine);
  const everything = () => [state(), readdirSync(folder.path, { recursive: true }).sort()];
  const before = everything();
  for (const { method, params } of calls.filter(({ isCommand }) => isCommand))
    expect(await port.call(method, params), method).toMatchObject({ problems: [{ code: 'read-only' }] });
  await ask(port);
  expect(everything()).toEqual(before);
});

test('every call refuses parameters that are not its own', async () => {
  const { port } = await openWindow();
  for (const { method, params } of sampleCalls()) {
    for (const wrong of [undefined, null, 'text', 7, [], { ...params, surplus: 1 }])
      await expect(port.call(method, wrong), method).rejects.toThrow(`Malformed ${method} call`);
  }
  for (const method of ['', '__proto__', 'toString', 7, null, {}, ['submit']])
    await expect(port.call(method, {})).rejects.toThrow('no such call');
});
