/** Builds the unpacked Linux app and uses it. The fuses shut out Playwright's launcher, so it is driven over CDP. */
import { chownSync, existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, expect } from '@playwright/test';
import { build, Platform } from 'electron-builder';
import { parse } from 'yaml';
import { savedBy } from '../e2e/back-office-steps';
import { expectConnected, gridRows, sendStock, showWorkspace } from '../e2e/fixtures';
import { expectContained, expectHeldByDesktop } from '../e2e/guard-steps';
import { browserFlags } from '../e2e/hosts';
import { sharedFiles } from '../support/shared-files';
import { startScreen, test } from './outside';

const NOBODY = 65_534;
const FIRST_WITH_FILE_FUSE = 29;

/** With the Electron that ELECTRON_OVERRIDE_DIST_PATH holds, or else the one that electron-builder downloads. */
async function buildApp(folder: string) {
  const config = { ...parse(readFileSync('electron-builder.yml', 'utf8')), directories: { output: folder } };
  const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (electronDist) {
    const electronVersion = readFileSync(join(electronDist, 'version'), 'utf8').trim();
    Object.assign(config, { electronDist, electronVersion });
    if (Number.parseInt(electronVersion, 10) < FIRST_WITH_FILE_FUSE)
      delete config.electronFuses.grantFileProtocolExtraPrivileges;
  }
  writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
  await build({ targets: Platform.LINUX.createTarget('dir'), config: join(folder, 'config.json'), publish: 'never' });
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('-unpacked')),
  );
}

/** The binary has one digit for each fuse, after a marker and two bytes for the version and the count. */
function fusesOf(path: string) {
  const [binary, marker] = [readFileSync(path), 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX'];
  const at = binary.indexOf(marker) + marker.length + 2;
  const names = ['runAsNode', 'cookieEncryption', 'nodeOptions', 'inspect', 'asarIntegrity', 'onlyAsar'];
  return names.filter((_, index) => binary.toString('latin1', at + index, at + index + 1) === '1');
}

/** As the kernel sees it: a system-call filter on, and no network but its own. */
function expectSandboxed(pid: number) {
  expect(readFileSync(`/proc/${pid}/status`, 'utf8')).toMatch(/^Seccomp:\s+2$/m);
  expect(readFileSync(`/proc/${pid}/cmdline`, 'utf8')).toContain('--enable-sandbox');
  expect(readlinkSync(`/proc/${pid}/ns/net`)).not.toBe(readlinkSync('/proc/self/ns/net'));
}

test('the packaged app trades, opens files and keeps its guards, sandboxed', async ({ folder, start }) => {
  const built = await buildApp(folder);
  for (const file of ['LICENSES.txt', 'docs/install.md'])
    expect(existsSync(join(built, 'resources', file)), file).toBe(true);

  expect(fusesOf(join(built, 'buttonwood'))).toEqual(['asarIntegrity', 'onlyAsar']);

  // Chromium has no sandbox for root.
  const home = join(folder, 'home');
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  mkdirSync(home);
  if (user) chownSync(home, user.uid, user.gid);
  const env = {
    DISPLAY: await startScreen(start, user),
    HOME: home,
    TMPDIR: home,
    XDG_CONFIG_HOME: home,
    XDG_CACHE_HOME: home,
    // Without its fuse, this would keep the app from starting.
    ELECTRON_RUN_AS_NODE: '1',
  };
  const dataDir = join(home, 'desk');
  const run = (...args: string[]) =>
    start([join(built, 'buttonwood'), `--data-dir=${dataDir}`, ...browserFlags, ...args], { ...user, env });
  const app = run('--remote-debugging-port=0', '--inspect=0');
  const browser = await chromium.connectOverCDP(await app.says(/DevTools listening on (\S+)/), { noDefaults: true });
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));

  await expectConnected(page);
  await sendStock(page, 'Buy', { Symbol: 'IBM', Quantity: '100', 'Limit price': '214.40' });
  await expect(gridRows(page, 'Orders', 'IBM')).toContainText('Filled');

  await showWorkspace(page, 'Certify');
  await expect(page.getByRole('button', { name: /^Rehearse [1-9]\d+ cases/ })).toBeVisible();

  await showWorkspace(page, 'Back office');
  const { name, bytes } = await savedBy(page, 'Save the simulator’s file');
  writeFileSync(join(folder, name), bytes);
  await showWorkspace(page, 'Trade');
  await run(name).succeeds();
  await expect(page.getByRole('region', { name: 'Reconciliation' })).toContainText('All matched');

  const capture = join(folder, 'the day.pcapng');
  const copy = [process.execPath, join(process.cwd(), 'dist/cli.cjs'), 'export', '--data-dir', dataDir];
  await start([...copy, '--output', capture]).succeeds();
  if (user) chownSync(capture, user.uid, user.gid);
  await run(pathToFileURL(capture).href).succeeds();
  await expect(page.getByRole('main')).toContainText('the day.pcapng');
  await expect(gridRows(page, 'Orders', 'IBM')).toContainText('Filled');

  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  expectSandboxed(processInfo.find(({ type }) => type === 'renderer').id);
  expect(app.output()).not.toContain('Debugger listening');
  expect(sharedFiles(dataDir)).toEqual([]);
  await expectContained(page);
  await expectHeldByDesktop(page);
});
