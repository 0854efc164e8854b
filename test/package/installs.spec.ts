/** The ways to get Buttonwood with npm. Each starts from a fresh clone, so it tests what is committed. */
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { buy } from '../main/rig/stock-messages';
import { type Start, startScreen, test } from './outside';

const ADDRESS = /^(http:\/\/127\.0\.0\.1:\S+)$/m;
const quiet = ['--no-audit', '--no-fund'];

async function expectServed(url: string) {
  expect(await (await fetch(url)).text()).toContain('<title>Buttonwood</title>');
}

async function expectTrades(start: Start, command: string) {
  const buttonwood = (...args: string[]) =>
    start([command, ...args, '--data-dir', 'desk'], {
      env: { DISPLAY: '', WAYLAND_DISPLAY: '' },
    });
  const address = await buttonwood('sim', '--protocol', 'utp-1.4', '--port', '0').says(/listening on (\S+)/);
  const order = JSON.stringify(buy({ OrderQty: 100, Price: '214.40' }));
  await buttonwood('send', '--protocol', 'utp-1.4', '--connect', address, '--login', 'DESK9', '--firm', 'BWD').succeeds(
    order,
  );
  expect(await buttonwood('orders', '--format', 'jsonl').succeeds()).toContain('"status":"filled"');
  expect(await buttonwood('certify', '--protocol', 'utp-1.4', '--simulator', '--list').succeeds()).toMatch(/logon/i);
  await expectServed(await buttonwood().says(ADDRESS));
}

test('the tarball holds only the build, and trades', async ({ folder, start }) => {
  await start(['git', 'clone', process.cwd(), 'clone']).succeeds();
  await start(['npm', 'pack', '--pack-destination', folder], { cwd: join(folder, 'clone') }).succeeds();
  const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  const files = (await start(['tar', '-tzf', tarball]).succeeds()).trim().split('\n');
  expect(files).toContain('package/dist/LICENSES.txt');
  expect(files.filter((name) => !/^package\/(dist\/|package\.json$|README\.md$)/.test(name))).toEqual([]);

  await start(['rm', '-rf', 'clone']).succeeds();
  await start(['npm', 'install', '--global', '--prefix', 'global', ...quiet, `./${tarball}`]).succeeds();
  await expectTrades(start, join(folder, 'global/bin/buttonwood'));
});

test('an install from a git URL trades', async ({ folder, start }) => {
  await start(['npm', 'install', '--prefix', '.', ...quiet, `git+${pathToFileURL(process.cwd())}`]).succeeds();
  await expectTrades(start, join(folder, 'node_modules/.bin/buttonwood'));
});

test('npm start opens the app on a fresh clone, or says why it serves it instead', async ({ folder, start }) => {
  await start(['git', 'clone', process.cwd(), 'clone']).succeeds();
  const npmStart = (name: string, env: NodeJS.ProcessEnv) =>
    start(['npm', 'start', '--', '--data-dir', join(folder, name)], {
      cwd: join(folder, 'clone'),
      env: { WAYLAND_DISPLAY: '', ...env },
    });
  const expectFallback = async (name: string, env: NodeJS.ProcessEnv, reason: string) => {
    const app = npmStart(name, env);
    await expectServed(await app.says(ADDRESS));
    expect(app.output()).toContain(reason);
  };
  await expectFallback('no-display', { DISPLAY: '' }, 'There is no display');

  const DISPLAY = await startScreen(start);
  const mirror = createServer((_, response) => response.writeHead(404).end()).unref();
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  const ELECTRON_MIRROR = `http://127.0.0.1:${(mirror.address() as { port: number }).port}/`;
  const noBinary = { DISPLAY, ELECTRON_MIRROR, ELECTRON_OVERRIDE_DIST_PATH: '', electron_config_cache: folder };
  await expectFallback('no-binary', noBinary, 'binary could not be had');

  writeFileSync(join(folder, 'electron'), '#!/bin/sh\nexit 127\n', { mode: 0o755 });
  await expectFallback('no-library', { DISPLAY, ELECTRON_OVERRIDE_DIST_PATH: folder }, 'Electron could not start');

  const desktop = npmStart('desktop', { DISPLAY });
  await expect.poll(() => existsSync(join(folder, 'desktop/journal.db')), { timeout: 300_000 }).toBe(true);
  const buttonwood = (...args: string[]) => start([process.execPath, 'clone/dist/cli.cjs', ...args]).succeeds();
  await expect(async () => {
    await buttonwood('export', '--data-dir', 'desktop', '--output', 'day.pcapng');
    const messages = await buttonwood('decode', '--format', 'jsonl', 'day.pcapng');
    // Both sessions have had their logon accepted.
    expect(messages.match(/^(?=.*"type":"A\.1").*"direction":"in"/gm)).toHaveLength(2);
  }).toPass({ timeout: 60_000 });
  expect(existsSync(join(folder, 'desktop/electron'))).toBe(true);
  expect(desktop.output()).not.toMatch(ADDRESS);
});
