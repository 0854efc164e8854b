/**
 * Decoding speed against tshark, and peak memory. After `npm run build`:
 *
 *     npx tsx test/bench/capture.bench.ts [MESSAGES_FOR_SPEED] [MESSAGES_FOR_MEMORY]
 *
 * Ten million messages need 1.7 GB in the temporary folder. Without tshark, only Buttonwood is timed.
 */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pcapngHeader, TcpWriter } from '#main/capture/export/pcapng-writer';
import { decode } from '#main/codec/decode';
import { protocols } from '#shared/protocol/protocols';
import { START_US } from '../main/capture/build-capture';
import { ack, fill, logon, order } from '../main/capture/messages';

const LEAST_SPEEDUP = 5;
const MOST_MEGABYTES = 300;
const [forSpeed = 1_000_000, forMemory = 10_000_000] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), 'buttonwood-bench-'));
const capture = join(folder, 'session.pcapng');

/** Each order is acknowledged and filled, with one message to a packet. */
function writeCapture(messages: number) {
  const tcp = new TcpWriter({ host: '10.0.0.1', port: 50_000 }, { host: '10.0.0.2', port: 9400 });
  const logons = [tcp.open(START_US), tcp.data('out', logon(), START_US), tcp.data('in', logon(), START_US)];
  writeFileSync(capture, Buffer.concat([pcapngHeader(), ...logons]));
  const templates = [order(0, 0), ack(0, 0), fill(0, 0, 100, 0)].map((frame) => ({
    frame,
    idAt: frame.indexOf('BWA'),
  }));
  const seq = { out: 0, in: 0 };
  const packets: Buffer[] = [];
  for (let index = 0; index < messages - 2; index++) {
    const { frame, idAt } = templates[index % 3];
    const direction = index % 3 === 0 ? 'out' : 'in';
    frame.writeUInt32BE(++seq[direction], 4);
    const branch = Math.floor((seq.out - 1) / 9999);
    const letters = String.fromCharCode(66, 65 + (Math.floor(branch / 26) % 26), 65 + (branch % 26));
    frame.write(`${letters} ${String(((seq.out - 1) % 9999) + 1).padStart(4, '0')}`, idAt, 'latin1');
    packets.push(tcp.data(direction, frame, START_US + index * 400));
    if (packets.length === 10_000) appendFileSync(capture, Buffer.concat(packets.splice(0)));
  }
  appendFileSync(capture, Buffer.concat(packets));
  console.log(`${messages.toLocaleString('en-US')} messages, ${Math.round(statSync(capture).size / 1e6)} MB`);
}

async function timed(name: string, messages: number, command: string, args: string[]) {
  const startMs = performance.now();
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let [lines, firstMs, stderr] = [0, 0, ''];
  child.stdout.on('data', (chunk: Buffer) => {
    firstMs ||= performance.now() - startMs;
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  });
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const [status] = await once(child, 'close');
  if (status !== 0 || lines !== messages)
    throw new Error(`${name} printed ${lines} lines and exited ${status}: ${stderr}`);
  const seconds = (performance.now() - startMs) / 1000;
  const megabytes = (Number(/peak (\d+)/.exec(stderr)?.[1]) * 1024) / 1e6;
  const peak = megabytes ? `, peak ${Math.round(megabytes)} MB` : '';
  console.log(`  ${name}: ${seconds.toFixed(1)} s, first line after ${Math.round(firstMs)} ms${peak}`);
  return { seconds, megabytes };
}

function buttonwood(messages: number) {
  const peak = join(folder, 'peak.cjs');
  writeFileSync(peak, "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));");
  return timed('decode', messages, process.execPath, [
    '-r',
    peak,
    'dist/cli.cjs',
    'decode',
    '--format',
    'jsonl',
    capture,
  ]);
}

function tshark(messages: number) {
  const lua = join(folder, 'buttonwood.lua');
  writeFileSync(lua, execFileSync(process.execPath, ['dist/cli.cjs', 'dissector']));
  const frames = [logon(), order(0, 0), ack(0, 0), fill(0, 0, 100, 0)];
  const names = new Set(frames.flatMap((frame) => Object.keys(decode(protocols['utp-1.4'], frame)?.fields ?? {})));
  const fields = ['frame.time_epoch', 'tcp.srcport', ...['type', ...names].map((name) => `utpdirect.${name}`)];
  const reading = ['-n', '-X', `lua_script:${lua}`, '-d', 'tcp.port==9400,utpdirect', '-r', capture, '-Y', 'utpdirect'];
  return timed('tshark', messages, 'tshark', [...reading, '-T', 'fields', ...fields.flatMap((field) => ['-e', field])]);
}

function judge(met: boolean, claim: string) {
  console.log(`  ${met ? 'Met' : 'MISSED'}: ${claim}`);
  if (!met) process.exitCode = 1;
}

try {
  writeCapture(forSpeed);
  const ours = await buttonwood(forSpeed);
  if (spawnSync('tshark', ['--version']).status === 0) {
    const speedup = (await tshark(forSpeed)).seconds / ours.seconds;
    judge(speedup >= LEAST_SPEEDUP, `${speedup.toFixed(1)} times as fast, against a target of ${LEAST_SPEEDUP}`);
  }
  writeCapture(forMemory);
  judge((await buttonwood(forMemory)).megabytes < MOST_MEGABYTES, `under ${MOST_MEGABYTES} MB`);
} finally {
  rmSync(folder, { recursive: true });
}
