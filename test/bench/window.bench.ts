/**
 * Key press to paint in the real desktop app, with 100,000 open options orders. A gateway in this process sends 2,000
 * messages a second: the acknowledgements of 100 new orders, and fills for the rest. About eight keys a second are typed
 * into the option ticket's price. Each is timed from the moment this process sends it, so a wait behind the engine
 * counts, until Chromium's Event Timing says that its frame was presented; that is given to the nearest 8 ms, and
 * never as less than 16. Under Xvfb the frames are drawn in software.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { grouped } from '#shared/decimal';
import { electronFor, MEGABYTE, MESSAGES_PER_SECOND, ORDERS, openBusyWindow } from './busy-window';
import { figure, median, percentile, size } from './measure';

const KEYS = ['1', '2', 'Up', 'Down', 'Backspace', 'Backspace', 'Backspace', 'Backspace', 'Backspace'];
const PRICE = `document.querySelector('form[aria-label="Option ticket"] [data-autofocus]')`;

const app = await openBusyWindow(electronFor('Key press to paint'));
await app.run(`{
  window.pressedMs = [];
  window.durations = new Map();
  addEventListener('keydown', ({ timeStamp }) => pressedMs.push(timeStamp), true);
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntriesByName('keydown')) durations.set(startTime, duration);
  }).observe({ type: 'event', durationThreshold: 16 });
  const tab = [...document.querySelectorAll('.dock-tab')].find(({ textContent }) => textContent === 'Option');
  tab.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
}`);
await app.until(`(${PRICE}.focus(), document.activeElement === ${PRICE})`);

async function type(count: number): Promise<number[]> {
  const sentMs: number[] = [];
  await app.run('pressedMs = []');
  for (let at = 0; at < count; at++) {
    sentMs.push(performance.timeOrigin + performance.now());
    void app.press(KEYS[at % KEYS.length]);
    // Uneven, so that the keys do not fall into step with the window's batches.
    await sleep(70 + ((at * 37) % 110));
  }
  await app.until(`pressedMs.length >= ${count}`);
  await sleep(500);
  const paintedMs = await app.run<number[]>(
    'pressedMs.map((ms) => performance.timeOrigin + ms + (durations.get(ms) ?? 16))',
  );
  if (paintedMs.length !== count) throw new Error(`${count} keys were pressed and ${paintedMs.length} were timed`);
  return paintedMs.map((ms, at) => ms - sentMs[at]);
}

const quiet = await type(size(45, 9));
const [before, startCount] = [await app.memory(), app.messageCount()];
const stopFlood = app.flood('fill');
let typing = true;
const ordering = (async () => {
  while (typing) await Promise.all([app.order(10), sleep(100)]);
})();
const busy = await type(size(180, 18));
typing = false;
await ordering;
stopFlood();
const behindMs = await app.catchUp();
const after = await app.memory();
await app.close();

const load = `${grouped(ORDERS)} orders and ${grouped(MESSAGES_PER_SECOND)} messages a second`;
figure(`Key press to paint with ${load}, 95th percentile`, percentile(busy, 95), 'ms', { under: 50 });
figure('The same, median', median(busy), 'ms');
figure('The same, slowest', Math.max(...busy), 'ms');
figure('With no messages arriving, 95th percentile', percentile(quiet, 95), 'ms');
figure('Until the window showed the last message', behindMs, 'ms');
figure(`Engine's heap with ${grouped(ORDERS)} orders`, before.engineBytes / MEGABYTE, 'MB');
figure(`Window's heap with ${grouped(ORDERS)} orders`, before.pageBytes / MEGABYTE, 'MB');
const grownBytes = after.engineBytes + after.pageBytes - before.engineBytes - before.pageBytes;
figure('Added to the two heaps by each of those messages', grownBytes / (app.messageCount() - startCount), 'bytes');
