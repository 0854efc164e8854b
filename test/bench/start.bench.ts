/**
 * From spawning Electron to the first frame painted with the stock ticket in it and its session connected, against
 * the first frame of an empty window in the same Electron. The busy day is a journal of a million messages (an order,
 * its ack and its fill, with one order in a hundred left resting), written by the engine against a simulator in
 * another process, to which the app then logs on. The three take turns, each start ends in a kill, and the medians
 * count, leaving out a first round that warms the caches. Under Xvfb the painting is done in software.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { writeSettings } from '#main/desk/settings-file';
import { grouped } from '#shared/decimal';
import { findElectron, sandboxFlags } from '../../app/electron-binary';
import { buy } from '../main/rig/stock-messages';
import { liveDesk } from './live-desk';
import { figure, median, notTaken, scratchFolder, size } from './measure';

const messages = size(1_000_000, 20_000);
const rounds = size(3, 1);
const BURST = 1000;
const LIMIT_MS = 120_000;

/** The house does not quote this symbol, so each sale trades with the purchase before it. */
function nthOrder(index: number) {
  const pair = Math.floor(index / 2);
  const Price = pair % 100 === 0 && index % 2 === 0 ? '19.00' : pair % 100 === 0 ? '21.00' : '20.00';
  return buy({ Symbol: 'BWDX', Side: index % 2 === 0 ? '1' : '2', OrderQty: 100 + (pair % 20_000), Price });
}

async function busyDay() {
  const { desk, folder, settings, stopSimulator } = await liveDesk(1, 100_000);
  const [session] = desk.sessions;
  const { ledger } = session;
  for (let index = 0; ledger.numbering.lastOutSeq + ledger.numbering.lastInSeq < messages; ) {
    for (const end = index + BURST; index < end; index++) desk.submit(session, nthOrder(index));
    while (ledger.requests.count > 0) await setTimeout(1);
  }
  if (ledger.numbering.lastOutSeq > 0.4 * (messages + 3 * BURST)) throw new Error('The orders did not trade');
  while (desk.checkpointer.due) await setTimeout(100);
  desk.close();
  writeSettings(folder, { sessions: settings });
  return { path: folder.path, session: session.settings.name, stopSimulator };
}

/** Milliseconds to the painted frame, and from there to an order's being accepted. */
async function start(electron: string, folder: string, session?: string) {
  const order = { session, line: buy({ Price: '200.00' }), token: crypto.randomUUID(), confirmed: true };
  const env = { ...process.env, USER_DATA: folder, FIRST_ORDER: JSON.stringify(order) };
  const args = ['test/bench/start-probe.cjs', session ? `--data-dir=${folder}` : '--empty', ...sandboxFlags()];
  const startMs = performance.now();
  const child = spawn(electron, args, { env, stdio: ['ignore', 'pipe', 'ignore'], timeout: LIMIT_MS });
  const ended = once(child, 'exit');
  let paintedMs: number;
  try {
    for await (const line of createInterface(child.stdout)) {
      const ms = performance.now() - startMs;
      if (line.startsWith('refused')) throw new Error(line);
      if (line === 'painted') paintedMs = ms;
      if (line === (session ? 'accepted' : 'painted')) return { paintedMs, orderMs: ms - paintedMs };
    }
    throw new Error('The window never came up');
  } finally {
    child.kill('SIGKILL');
    await ended;
    // Electron's other processes take a moment to follow it.
    await setTimeout(500);
  }
}

const electron = findElectron('.');
if ('missing' in electron) notTaken('Start to a usable ticket', electron.missing);
else {
  const [emptyFolder, quietFolder, day] = [scratchFolder(), scratchFolder(), await busyDay()];
  const [empty, quiet, busy] = [[], [], []];
  for (let round = 0; round <= rounds; round++) {
    empty.push(await start(electron.path, emptyFolder));
    quiet.push(await start(electron.path, quietFolder, 'EQ-1'));
    busy.push(await start(electron.path, day.path, day.session));
  }
  day.stopSimulator();
  const typical = (starts, what = 'paintedMs') => median(starts.slice(1).map((times) => times[what]));
  const many = `${grouped(messages)} messages`;
  figure('An empty window', typical(empty), 'ms');
  figure('A usable ticket', typical(quiet), 'ms');
  figure('The ticket against the empty window', typical(quiet) / typical(empty), 'times', { atMost: 2 });
  figure(`More with ${many} in today’s journal`, (typical(busy) - typical(quiet)) / 1000, 's', { under: 3 });
  figure('From the ticket to a first order accepted', typical(quiet, 'orderMs'), 'ms');
  figure(`The same with ${many}`, typical(busy, 'orderMs'), 'ms');
}
