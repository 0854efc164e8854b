import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openWatchingEngine } from '#main/api/watching-engine';
import { DataFolder } from '#main/desk/data-folder';
import { systemClock } from '#main/host/system-clock';
import { waitForStoppedJobs } from '#main/jobs/job';
import { Uploads } from '#main/jobs/uploads';
import { Captures } from '#main/support/captures';
import { Traces } from '#main/support/traces';
import { scratchFolder } from '../../support/cli';
import { pcap, Wire } from '../capture/build-capture';
import { busyCapture, incidentCapture } from './incident';

const workerFile = (name: string) => resolve(`dist/${name}.worker.cjs`);
const until = <Value>(check: () => Value) => vi.waitUntil(check, { timeout: 50_000 });

function closedAtEnd<Thing extends { close(): void }>(thing: Thing) {
  onTestFinished(() => {
    thing.close();
    waitForStoppedJobs();
  });
  return thing;
}

async function begin(captures: Captures, uploads: Uploads, name: string, bytes: Buffer, sizeBytes = bytes.length) {
  const { id } = uploads.begin(name, sizeBytes);
  const trace = captures.begin(id);
  await uploads.append(id, bytes);
  return trace;
}

test('a read-only window shows a capture while it arrives, can cancel it, and leaves the data folder alone', async () => {
  const [folder, uploads] = [new DataFolder(scratchFolder()), new Uploads(scratchFolder())];
  const engine = closedAtEnd(openWatchingEngine(folder, systemClock, 'A test'));
  const traces = closedAtEnd(new Traces(engine, uploads, workerFile));
  const before = readdirSync(folder.path);
  const trace = await begin(traces.captures, uploads, 'busy.pcap', busyCapture(300), 2 ** 25);

  const reader = await traces.reader(trace);
  await until(async () => (await reader.ask('orderChanges', 0)).orders.length > 100);
  expect(await traces.rows()).toMatchObject([{ name: 'busy.pcap', state: 'reading' }]);
  expect(() => traces.captures.begin(uploads.begin('second.pcap', 2 ** 25).id)).toThrow(
    'busy.pcap is still being read',
  );
  traces.captures.cancel(trace);
  expect(await traces.rows()).toMatchObject([{ state: 'canceled' }]);
  expect((await reader.ask('page', { filter: 'order == "BAA 0001"', routine: false }, 0, 10)).total).toBe(3);
  expect(readdirSync(folder.path)).toEqual(before);
  await expect(traces.reader('../journal')).rejects.toThrow('no longer here');
});

test('captures are kept, with what was wrong with each, until they are removed', async () => {
  const [root, uploads] = [scratchFolder(), new Uploads(scratchFolder())];
  const open = () => closedAtEnd(new Captures(root, uploads, systemClock, workerFile('trace-writer')));
  const captures = open();
  const cut = await begin(captures, uploads, 'cut.pcap', incidentCapture().subarray(0, -70));
  await begin(captures, uploads, 'web.pcap', pcap([new Wire({ gatewayPort: 80 }).out(Buffer.from('GET / HTTP/1.1'))]));
  expect(() => captures.begin(uploads.begin('empty.pcap', 0).id)).toThrow('empty.pcap is empty');
  await until(() => captures.rows().every(({ state }) => state === 'done'));

  const again = open();
  expect(Object.fromEntries(again.rows().map(({ name, notes }) => [name, notes.join()]))).toEqual({
    'cut.pcap': expect.stringMatching(/cut short.*reading stopped at offset/i),
    'web.pcap': expect.stringContaining('10.0.0.1:50000>10.0.0.2:80'),
  });
  await again.remove(cut);
  expect(open().rows()).toMatchObject([{ name: 'web.pcap' }]);
});
