/**
 * What importing a capture of a million messages does to trading. `buttonwood serve` is driven through the calls that
 * a window makes, and an order is timed from its `submit` call until its bytes reach a gateway over loopback, journal
 * write included. One goes every 20 ms: first on an idle desk, and then from the start of the upload until the capture
 * has been examined, while its messages, orders and findings are polled as the Support workspace polls them.
 */
import { once } from 'node:events';
import { createReadStream, statSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { createBirpc } from 'birpc';
import WebSocket from 'ws';
import { tcpNetwork } from '#main/host/tcp-network';
import { UPLOAD_CHUNK_BYTES } from '#shared/ipc/job-calls';
import { startCommand } from '../e2e/hosts';
import { ScriptedGateway } from '../main/rig/scripted-gateway';
import { buy, out } from '../main/rig/stock-messages';
import { writeCapture } from './capture-file';
import { figure, median, percentile, scratchFolder, size } from './measure';

const ORDER_GAP_MS = 20;
const POLL_MS = 150;
const messages = size(1_000_000, 20_000);
const capture = writeCapture(messages);

const gateway = new ScriptedGateway();
const closeGateway = await gateway.listen(tcpNetwork);
const { child, line: url } = await startCommand(['serve', '--data-dir', scratchFolder()]);
const socket = new WebSocket(`${url.replace('http', 'ws')}calls`);
await once(socket, 'open');
const { call } = createBirpc(
  {},
  {
    post: (data) => socket.send(data),
    on: (listener) => socket.on('message', (data) => listener(String(data))),
    serialize: JSON.stringify,
    deserialize: JSON.parse,
  },
);

async function command(name: string, params: object) {
  const { problems } = await call(name, params);
  if (problems.some(({ severity }) => severity === 'error')) throw new Error(JSON.stringify(problems));
}

async function orderLatenciesMs(goOn: (count: number) => boolean) {
  const samples: number[] = [];
  while (goOn(samples.length)) {
    const arrived = new Promise<number>((resolve) => {
      gateway.onRequest = ({ ClientOrderID }) => {
        resolve(performance.now());
        gateway.say(...out(ClientOrderID));
      };
    });
    const line = buy({ OrderQty: 100 + gateway.requests.length });
    const startMs = performance.now();
    await command('submit', { session: 'UAT', line, token: String(gateway.requests.length), confirmed: true });
    samples.push((await arrived) - startMs);
    await pause(ORDER_GAP_MS);
  }
  return samples;
}

async function importCapture() {
  const { uploadId } = await call('beginUpload', { name: 'session.pcapng', sizeBytes: statSync(capture).size });
  const { trace } = await call('beginCapture', { uploadId });
  const upload = async () => {
    for await (const chunk of createReadStream(capture, { highWaterMark: UPLOAD_CHUNK_BYTES }))
      await call('uploadChunk', { uploadId, base64: chunk.toString('base64') });
  };
  const watch = async () => {
    for (let afterRevision = 0; ; await pause(POLL_MS)) {
      const [{ state, notes }] = await call('traces', {});
      const { appliedId, lastEntryId } = await call('traceProgress', { trace });
      afterRevision = (await call('traceOrders', { trace, afterRevision })).revision;
      await call('messagePage', { trace, filter: '', routine: false, start: 0, count: 100 });
      await call('findings', { trace });
      if (state === 'reading' || (state === 'done' && appliedId < lastEntryId)) continue;
      if (lastEntryId < messages) throw new Error(`Only ${lastEntryId} entries were imported. ${notes}`);
      return;
    }
  };
  await Promise.all([upload(), watch()]);
}

try {
  const settings = { name: 'UAT', environment: 'uat', protocol: 'utp-1.4', login: 'U1', firms: ['BWD'] };
  await command('saveSession', { settings: { ...settings, addresses: [gateway.address] } });
  await command('connect', { session: 'UAT' });
  while (gateway.signals.length === 0) await pause(POLL_MS);
  await pause(1000);
  const usual = (await orderLatenciesMs((count) => count < size(400, 60))).slice(size(150, 20));

  let seconds = 0;
  const startMs = performance.now();
  const [during] = await Promise.all([
    orderLatenciesMs(() => seconds === 0),
    importCapture().then(() => {
      seconds = (performance.now() - startMs) / 1000;
    }),
  ]);
  figure('import, until orders and findings are whole', seconds, 's');
  figure('order to the wire on an idle desk, median', median(usual), 'ms');
  figure('order to the wire on an idle desk, 99th percentile', percentile(usual, 99), 'ms');
  figure('order to the wire during the import, median', median(during), 'ms');
  figure('order to the wire during the import, 99th percentile', percentile(during, 99), 'ms');
  figure('median during the import, against the usual', median(during) / median(usual), 'times', { atMost: 2 });
} finally {
  socket.close();
  closeGateway();
  child.kill();
  await once(child, 'exit');
}
