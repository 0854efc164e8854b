/** The real desktop app with a day's orders in it, and a gateway in this process that floods it with reports. */
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tcpNetwork } from '#main/host/tcp-network';
import { MOST_ROWS_PER_CALL } from '#shared/ipc/basket-calls';
import { CHANNEL } from '#shared/ipc/channel';
import { DAY_MS } from '#shared/new-york-time';
import { findElectron, sandboxFlags } from '../../app/electron-binary';
import { browserFlags, killProcess } from '../e2e/hosts';
import { option, report } from '../main/rig/option-messages';
import { ScriptedGateway } from '../main/rig/scripted-gateway';
import { notTaken, scratchFolder, size } from './measure';

export const ORDERS = size(100_000, 3000);
export const MESSAGES_PER_SECOND = 2000;
export const MEGABYTE = 1e6;

const SESSION = 'OPT-1';
const PATIENCE_MS = 300_000;
const ORDERS_AT_ONCE = 2000;
const ORDER_QTY = 1000;
/** One report in this many is about an order at the top of the blotter, so that rows in view keep changing. */
const IN_VIEW = 10;

export interface Memory {
  readonly engineBytes: number;
  readonly pageBytes: number;
  readonly residentBytes: number;
}

/** Ends the benchmark, with its reason, where there is no Electron or no display. */
export function electronFor(figure: string): string {
  const electron = findElectron('.');
  if ('path' in electron) return electron.path;
  notTaken(figure, electron.missing);
  process.exit(0);
}

function launch(electron: string, address: string) {
  const folder = scratchFolder();
  const session = { name: SESSION, protocol: 'ugw', environment: 'simulator', addresses: [address], login: 'OPT1' };
  const sessions = [{ ...session, firms: ['BWD'], reports: 'verbose', messagesPerSecond: 100_000 }];
  const window = JSON.stringify({ x: 0, y: 0, width: 1520, height: 900, maximized: false });
  writeFileSync(join(folder, 'settings.json'), JSON.stringify({ version: 1, sessions }));
  writeFileSync(join(folder, 'preferences.json'), JSON.stringify({ window }));
  const flags = ['--js-flags=--expose-gc', '--enable-precise-memory-info', ...sandboxFlags(), ...browserFlags];
  const child = spawn(electron, ['test/bench/window-probe.cjs', `--data-dir=${folder}`, ...flags], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const waiting = new Map();
  let lastId = 0;
  child.on('message', ({ id, result, error }) => {
    if (error) throw new Error(error);
    waiting.get(id)(result);
    waiting.delete(id);
  });
  child.on('exit', (code, signal) => {
    if (!child.killed) throw new Error(`The app ended with ${signal ?? code}`);
  });
  const ask = <Result>(command: string, argument?: string) =>
    new Promise<Result>((resolve) => {
      waiting.set(++lastId, resolve);
      child.send({ id: lastId, command, argument });
    });
  return { ask, kill: () => killProcess(child) };
}

export async function openBusyWindow(electron: string) {
  const gateway = new ScriptedGateway('ugw');
  const stopGateway = await gateway.listen(tcpNetwork);
  const { ask, kill } = launch(electron, gateway.address);
  const run = <Result>(script: string) => ask<Result>('run', script);
  const until = async (condition: string) => {
    const untilMs = performance.now() + PATIENCE_MS;
    while (!(await run(`Boolean(${condition})`))) {
      if (performance.now() > untilMs) throw new Error(`The window never came to ${condition}`);
      await sleep(100);
    }
  };

  let seq = 0;
  let unsent: Buffer[] = [];
  const flush = () => {
    gateway.write(Buffer.concat(unsent));
    unsent = [];
  };
  const say = (id: number, execType: string, fields = {}) => {
    const [type, whole] = report('2.2', id, execType, {
      ...fields,
      OrderID: String(id),
      TransactionTime: String((Date.now() % DAY_MS) * 1000),
      MsgSeqNum: ++seq,
    });
    if (unsent.push(gateway.frame(type, whole)) === 1) setImmediate(flush);
  };
  const leaves: number[] = [];
  gateway.onRequest = ({ ClOrdID }) => {
    leaves.push(ORDER_QTY);
    say(ClOrdID, '0');
  };

  let ordered = 0;
  /** Sends orders from the page as a basket does, over 200 series, without waiting for one call before the next. */
  const order = async (count: number) => {
    const line = JSON.stringify(option({ StrikeDate: '20990116', OrderQty: ORDER_QTY }));
    const refusals = await run<unknown[]>(`(async ({ type, fields }) => {
      const rows = Array.from({ length: ${count} }, (_, at) => ({
        number: at + 1,
        session: '${SESSION}',
        line: { type, fields: { ...fields, StrikePrice: String(400 + ((${ordered} + at) % 200)) } },
      }));
      const calls = [];
      while (rows.length > 0) {
        const some = rows.splice(0, ${MOST_ROWS_PER_CALL});
        calls.push(${CHANNEL}('submitBasket', { basketId: '${ordered}', confirmed: true, rows: some }).then(JSON.parse));
      }
      const outcomes = await Promise.all(calls);
      return outcomes.flatMap(({ rows = [], ...whole }) => [whole, ...rows]).flatMap(({ problems }) => problems)
        .filter(({ severity }) => severity === 'error');
    })(${line})`);
    if (refusals.length > 0) throw new Error(`An order was refused: ${JSON.stringify(refusals[0])}`);
    ordered += count;
  };

  const someOrder = () =>
    seq % IN_VIEW === 0 ? leaves.length - ((seq / IN_VIEW) % 50) : 1 + ((seq * 7919) % leaves.length);
  const reports = {
    fill(id: number) {
      const trade = { LastShares: 1, LastPrice: '12.35', ExecID: String(seq), ArcaExID: String(seq) };
      say(id, '1', { ...trade, LeavesQty: --leaves[id - 1] });
    },
    displayPrice: (id: number) => say(id, 'U', { Price: `12.3${seq % 10}`, LeavesQty: leaves[id - 1] }),
  };

  /** Keeps the messages to the app, acknowledgements included, at the full rate. Returns how to stop. */
  const flood = (kind: keyof typeof reports) => {
    const [startMs, startSeq] = [performance.now(), seq];
    const timer = setInterval(() => {
      const due = startSeq + ((performance.now() - startMs) / 1000) * MESSAGES_PER_SECOND;
      while (seq < due) reports[kind](someOrder());
    }, 5);
    return () => clearInterval(timer);
  };

  /** Waits until the window has taken in every order and report, and gives how long that took. */
  const catchUp = async () => {
    const startMs = performance.now();
    await until(`document.querySelector('.status-bar').textContent.includes('in ${seq.toLocaleString('en-US')}')`);
    await until(`document.body.textContent.includes('All ${ordered.toLocaleString('en-US')}')`);
    return performance.now() - startMs;
  };

  await until(`document.querySelector('[aria-label="${SESSION}: Connected"]')`);
  while (ordered < ORDERS) await order(Math.min(ORDERS_AT_ONCE, ORDERS - ordered));
  await catchUp();
  return {
    run,
    until,
    order,
    flood,
    catchUp,
    messageCount: () => seq,
    press: (key: string) => ask('press', key),
    hide: () => ask('hide'),
    memory: () => ask<Memory>('memory'),
    close: () => kill().then(stopGateway),
  };
}
