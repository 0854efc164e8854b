import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { DataFolder } from '#main/desk/data-folder';
import { openDesk } from '#main/desk/open-desk';
import { systemHost } from '#main/host/host';
import { sessionSettingsSchema } from '#shared/settings/session-settings';
import { buy } from '../main/rig/stock-messages';
import { scratchFolder } from './measure';

/** An order that rests. No two in a long while are alike, so the limit on repeated orders has nothing to say. */
export const restingOrder = (index: number) =>
  buy({ OrderQty: 100 + (index % 997), Price: (200 + (index % 991) / 100).toFixed(2) });

async function startSimulator() {
  const args = ['dist/cli.cjs', 'sim', '--protocol', 'utp-1.4', '--port', '0', '--throttle', '0'];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  process.once('exit', () => child.kill());
  for await (const line of createInterface(child.stdout)) return { child, address: line.replace('listening on ', '') };
  throw new Error('The simulator did not start');
}

/** A desk with its default limits and a journal on disk, logged on over TCP to a simulator in another process. */
export async function liveDesk(sessionCount: number, messagesPerSecond: number, host = systemHost) {
  const { child, address } = await startSimulator();
  const folder = new DataFolder(scratchFolder());
  const { desk } = openDesk(folder, host);
  const settings = [...'ABCDEFGH'].slice(0, sessionCount).map((letter) =>
    sessionSettingsSchema.parse({
      name: letter,
      login: `DESK${letter}`,
      protocol: 'utp-1.4',
      environment: 'uat',
      addresses: [address],
      firms: ['BWD'],
      branches: `${letter}AA-${letter}ZZ`,
      messagesPerSecond,
    }),
  );
  for (const session of desk.start(settings)) session.connect();
  while (desk.sessions.some(({ state }) => state !== 'ready')) await setTimeout(10);
  return { desk, folder, settings, stopSimulator: () => child.kill() };
}
