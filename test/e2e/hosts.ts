/** Starts the built app on either host, so that each interface test is written once. */
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, type Page } from '@playwright/test';
import { findElectron, sandboxFlags } from '../../app/electron-binary';

export interface Size {
  width: number;
  height: number;
}

export interface RunningApp {
  page: Page;
  /** Ends the engine's process with no chance to tidy up. */
  kill(): Promise<void>;
}

/** Offline, and drawn by the processor directly: an emulated graphics card costs more. */
export const browserFlags = [
  '--disable-gpu',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

export async function killProcess(child: ChildProcess) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** Starts a `buttonwood` command that stays running, and gives its first line. */
export async function startCommand(args: string[]) {
  const child = spawn(process.execPath, ['dist/cli.cjs', ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  let errors = '';
  child.stderr.on('data', (chunk) => {
    errors += chunk;
  });
  for await (const line of createInterface(child.stdout)) return { child, line };
  throw new Error(`buttonwood ${args[0]} ended: ${errors}`);
}

/** The system's Chromium, or else the one inside a package. */
async function chromiumPath() {
  for (const name of [process.env.CHROME_PATH, 'chromium', 'chromium-browser', 'google-chrome']) {
    const found = name && spawnSync('which', [name], { encoding: 'utf8' }).stdout?.trim();
    if (found) return found;
  }
  return process.platform === 'linux' ? (await import('@sparticuz/chromium')).default.executablePath() : undefined;
}

async function startWeb(dataDir: string, size: Size, flags: string[] = []): Promise<RunningApp> {
  const executablePath = await chromiumPath();
  const [{ child, line: url }, browser] = await Promise.all([
    startCommand(['serve', '--data-dir', dataDir, ...flags]),
    chromium.launch({
      args: browserFlags,
      ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    }),
  ]);
  const page = await (await browser.newContext({ viewport: size })).newPage();
  await page.goto(url);
  return { page, kill: () => killProcess(child).then(() => browser.close()) };
}

let electron: ReturnType<typeof findElectron> | undefined;

async function startDesktop(dataDir: string, size: Size): Promise<RunningApp> {
  electron ??= findElectron('.');
  if ('missing' in electron) throw new Error(electron.missing);
  const args = ['.', `--data-dir=${dataDir}`, ...sandboxFlags(), ...browserFlags];
  const preferences = join(dataDir, 'preferences.json');
  const window = JSON.stringify({ x: 0, y: 0, ...size, maximized: false });
  if (!existsSync(preferences)) writeFileSync(preferences, JSON.stringify({ window }));
  const app = await _electron.launch({ executablePath: electron.path, args });
  const child = app.process();
  const kill = () => killProcess(child);
  const page = await app.firstWindow().catch(async (error) => {
    await kill();
    throw error;
  });
  return { page, kill };
}

export function startApp(host: string, dataDir: string, size: Size = { width: 1520, height: 900 }) {
  return host === 'electron' ? startDesktop(dataDir, size) : startWeb(dataDir, size);
}
