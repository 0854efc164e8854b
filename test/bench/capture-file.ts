/** The capture that the capture benchmarks read, and a way to time a command that decodes it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pcapngHeader, TcpWriter } from '#main/capture/export/pcapng-writer';
import { START_US } from '../main/capture/build-capture';
import { ack, fill, logon, order } from '../main/capture/messages';
import { busyOrderId } from '../main/support/incident';
import { scratchFolder } from './measure';

export const GATEWAY_PORT = 9400;
const SYMBOLS = 500;

export function symbolOf(orderNumber: number) {
  const index = orderNumber % SYMBOLS;
  return String.fromCharCode(83, 65 + Math.floor(index / 26), 65 + (index % 26));
}

/** A logon, and then orders that are each acknowledged and filled, with one message to a packet. Gives its path. */
export function writeCapture(messages: number) {
  const path = join(scratchFolder(), 'session.pcapng');
  const tcp = new TcpWriter({ host: '10.0.0.1', port: 50_000 }, { host: '10.0.0.2', port: GATEWAY_PORT });
  const logons = [tcp.open(START_US), tcp.data('out', logon(), START_US), tcp.data('in', logon(), START_US)];
  writeFileSync(path, Buffer.concat([pcapngHeader(), ...logons]));
  const templates = [order(0, 0), ack(0, 0), fill(0, 0, 100, 0)].map((frame) => ({
    frame,
    idAt: frame.indexOf('BWA'),
    symbolAt: frame.indexOf('IBM'),
  }));
  const seq = { out: 0, in: 0 };
  const packets: Buffer[] = [];
  for (let index = 0; index < messages - 2; index++) {
    const { frame, idAt, symbolAt } = templates[index % 3];
    const direction = index % 3 === 0 ? 'out' : 'in';
    frame.writeUInt32BE(++seq[direction], 4);
    frame.write(busyOrderId(seq.out - 1), idAt, 'latin1');
    if (symbolAt >= 0) frame.write(symbolOf(seq.out - 1), symbolAt, 'latin1');
    packets.push(tcp.data(direction, frame, START_US + index * 400));
    if (packets.length === 10_000) appendFileSync(path, Buffer.concat(packets.splice(0)));
  }
  appendFileSync(path, Buffer.concat(packets));
  return path;
}

/** Throws unless the command prints one line for each message. */
export async function timeDecoding(messages: number, command: string, args: string[]) {
  const startMs = performance.now();
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let [lines, stderr] = [0, ''];
  child.stdout.on('data', (chunk: Buffer) => {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  });
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const [status] = await once(child, 'close');
  if (status !== 0 || lines !== messages)
    throw new Error(`${command} printed ${lines} lines and exited ${status}: ${stderr}`);
  return { seconds: (performance.now() - startMs) / 1000, stderr };
}

export const decodeArgs = (capture: string) => ['dist/cli.cjs', 'decode', '--format', 'jsonl', capture];
