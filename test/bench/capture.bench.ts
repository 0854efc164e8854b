/**
 * `decode --format jsonl` against tshark, on a pcapng of a million UTPDirect messages: orders, acks and fills, one to a
 * packet. tshark loads the generated Lua dissector and prints the same fields with `-T fields`. Each is timed once on
 * the wall clock, from its start to its exit, writing to a pipe, and must print a line for every message.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { decode } from '#main/codec/decode';
import { protocols } from '#shared/protocol/protocols';
import { ack, fill, logon, order } from '../main/capture/messages';
import { decodeArgs, GATEWAY_PORT, timeDecoding, writeCapture } from './capture-file';
import { figure, notTaken, size } from './measure';

const messages = size(1_000_000, 10_000);
const capture = writeCapture(messages);

function tsharkArgs() {
  const lua = `${capture}.lua`;
  writeFileSync(lua, execFileSync(process.execPath, ['dist/cli.cjs', 'dissector']));
  const frames = [logon(), order(0, 0), ack(0, 0), fill(0, 0, 100, 0)];
  const names = new Set(frames.flatMap((frame) => Object.keys(decode(protocols['utp-1.4'], frame)?.fields ?? {})));
  const fields = ['frame.time_epoch', 'tcp.srcport', ...['type', ...names].map((name) => `utpdirect.${name}`)];
  const reading = ['-n', '-X', `lua_script:${lua}`, '-d', `tcp.port==${GATEWAY_PORT},utpdirect`, '-r', capture];
  return [...reading, '-Y', 'utpdirect', '-T', 'fields', ...fields.flatMap((field) => ['-e', field])];
}

const ours = await timeDecoding(messages, process.execPath, decodeArgs(capture));
figure('decode to JSON lines', ours.seconds, 's');
if (spawnSync('tshark', ['--version']).status === 0) {
  const theirs = await timeDecoding(messages, 'tshark', tsharkArgs());
  figure('tshark', theirs.seconds, 's');
  figure('speed against tshark', theirs.seconds / ours.seconds, 'times', { atLeast: 5 });
} else notTaken('speed against tshark', 'tshark is not installed');
