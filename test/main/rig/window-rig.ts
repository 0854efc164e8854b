import { onTestFinished } from 'vitest';
import { openTradingEngine } from '#main/api/trading-engine';
import { openWindowPort } from '#main/api/window-port';
import { DataFolder } from '#main/desk/data-folder';
import { scratchFolder } from '../../support/cli';
import { ManualClock } from '../../support/manual-clock';
import { MemoryNetwork } from '../../support/memory-network';
import { ScriptedGateway } from './scripted-gateway';
import { buy } from './stock-messages';

/** The whole engine on a new data folder, with its built-in simulator, as a window sees it. */
export async function openWindow() {
  const clock = new ManualClock();
  const network = new MemoryNetwork(clock);
  const folder = new DataFolder(scratchFolder());
  const engine = await openTradingEngine(folder, { clock, network });
  onTestFinished(() => engine.close());
  clock.advance(1000);
  const port = openWindowPort(engine);
  /** Each call is followed by a second of the clock, in which the gateway answers. */
  const call = async (method: string, params = {}) => {
    const result = port.call(method, params);
    await Promise.resolve();
    clock.advance(1000);
    return result;
  };
  return { call, port, clock, network, folder };
}

/** The same, with a session named UAT that is logged on to a scripted gateway. */
export async function windowWithGateway(protocol = 'utp-1.4') {
  const window = await openWindow();
  const gateway = new ScriptedGateway(protocol);
  await gateway.listen(window.network);
  const settings = {
    name: 'UAT',
    protocol,
    environment: 'uat',
    addresses: [gateway.address],
    login: 'U1',
    firms: ['BWD'],
  };
  await window.call('saveSession', { settings });
  const submit = (token: string, line = buy(), orderKey = undefined) =>
    window.call('submit', { session: 'UAT', line, token, orderKey });
  return { ...window, gateway, settings, submit };
}
