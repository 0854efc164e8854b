/**
 * Two copies of the real desktop app run side by side, one shown and one hidden, each with 100,000 open orders and 2,000
 * messages a second arriving, for ten minutes or for BUTTONWOOD_WATCH_MINUTES. The messages are display-price updates,
 * which change orders and add none: a new order or fill is kept for the day, and `window` gives its cost. Memory is the
 * engine's and the window's JavaScript heaps after a full collection, and the resident size of all the app's processes.
 * Growth is from the end of the first tenth of the time to the end.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { electronFor, MEGABYTE, type Memory, openBusyWindow } from './busy-window';
import { figure, size } from './measure';

const minutes = Number(process.env.BUTTONWOOD_WATCH_MINUTES ?? size(10, 0.05));
if (!(minutes > 0)) throw new Error('BUTTONWOOD_WATCH_MINUTES is a number of minutes above zero');
const electron = electronFor('Memory of a busy window');

async function watch(state: 'shown' | 'hidden') {
  const app = await openBusyWindow(electron);
  if (state === 'hidden') await app.hide();
  await app.until(`document.hidden === ${state === 'hidden'}`);
  const stopFlood = app.flood('displayPrice');
  await sleep(minutes * 6000);
  const first = await app.memory();
  await sleep(minutes * 54_000);
  const last = await app.memory();
  stopFlood();
  const behindMs = await app.catchUp();
  await app.close();
  return { state, first, last, behindMs };
}

const heaps = ({ engineBytes, pageBytes }: Memory) => engineBytes + pageBytes;

for (const { state, first, last, behindMs } of await Promise.all([watch('shown'), watch('hidden')])) {
  const growth = (of: (memory: Memory) => number) => 100 * (of(last) / of(first) - 1);
  figure(`Heaps after ${minutes} minutes, window ${state}`, heaps(last) / MEGABYTE, 'MB');
  figure('Their growth', growth(heaps), '%', { atMost: 10 });
  figure('Resident size', last.residentBytes / MEGABYTE, 'MB');
  figure(
    'Its growth',
    growth(({ residentBytes }) => residentBytes),
    '%',
  );
  figure('Until the window had the last message', behindMs, 'ms');
}
