/**
 * One order at a time, from the call of `Desk.submit` to the return of the socket's write: completed, checked against
 * the rules and the default limits, and committed with `synchronous = FULL`. The peer inserts the same bytes in a
 * one-table SQLite file on the same disk, synced the same way, and writes them to another process over loopback.
 * The two take turns, with a pause before each, and the first fifth of the turns only warm up.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DatabaseSync } from '@photostructure/sqlite';
import { systemHost } from '#main/host/host';
import type { Network } from '#main/host/network';
import { liveDesk, restingOrder } from './live-desk';
import { figure, median, percentile, size } from './measure';

const turns = size(2500, 500);
const PAUSE_MS = 2;
const SINK = `require('net').createServer((peer) => peer.resume())
  .listen(0, '127.0.0.1', function () { console.log(String(this.address().port)); })`;

let onWritten = (_bytes: Buffer) => {};
const network: Network = {
  ...systemHost.network,
  connect(...args) {
    const link = systemHost.network.connect(...args);
    const write = (bytes: Buffer) => {
      link.write(bytes);
      onWritten(bytes);
    };
    return { ...link, write };
  },
};
const { desk, folder, stopSimulator } = await liveDesk(1, 1000, { ...systemHost, network });

const database = new DatabaseSync(join(folder.path, 'bare.db'));
database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON');
database.exec('CREATE TABLE frames (frame BLOB)');
const insert = database.prepare('INSERT INTO frames VALUES (?)');
const sink = spawn(process.execPath, ['-e', SINK], { stdio: ['ignore', 'pipe', 'inherit'] });
process.once('exit', () => sink.kill());
const [port] = await once(sink.stdout, 'data');
const socket = connect(Number(port), '127.0.0.1').setNoDelay(true);
await once(socket, 'connect');

const [ours, bare] = [[], []];
for (let turn = 0; turn < turns; turn++) {
  const line = restingOrder(turn);
  await setTimeout(PAUSE_MS);
  const frame = await new Promise<Buffer>((resolve) => {
    const startMs = performance.now();
    onWritten = (bytes) => {
      ours[turn] ??= performance.now() - startMs;
      resolve(bytes);
    };
    const { problems } = desk.submit(desk.sessions[0], line);
    if (problems.length > 0) throw new Error(problems[0].message);
  });
  await setTimeout(PAUSE_MS);
  const startMs = performance.now();
  insert.run(frame);
  socket.write(frame);
  bare.push(performance.now() - startMs);
}
desk.close();
stopSimulator();
database.close();
socket.destroy();
sink.kill();

const [ourUs, bareUs] = [ours, bare].map((samples) => samples.slice(turns / 5).map((ms) => ms * 1000));
figure('Door to socket, median', median(ourUs), 'µs');
figure('Door to socket, 99th percentile', percentile(ourUs, 99), 'µs');
figure('Bare synced insert and write, median', median(bareUs), 'µs');
figure('Buttonwood against the bare work', median(ourUs) / median(bareUs), 'times', { atMost: 2 });
