import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, type Page } from '@playwright/test';

/** A server on loopback that stands for anywhere else, and counts who comes. */
async function elsewhere() {
  let visits = 0;
  const server = createServer((socket) => {
    socket.on('error', () => socket.destroy());
    // A browser may open a connection ahead of time, so it is requests that count.
    socket.once('data', () => {
      visits++;
      socket.destroy();
    });
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as { port: number }).port}/`, visits: () => visits };
}

/** On either host the page has no Node, runs no script but its own, and fetches nothing. */
export async function expectContained(page: Page) {
  const { url, visits } = await elsewhere();
  const found = await page.evaluate(async (target) => {
    const outcome = (element: HTMLImageElement | HTMLScriptElement) =>
      new Promise((resolve) => {
        Object.assign(element, { onload: () => resolve('loaded'), onerror: () => resolve('refused'), src: target });
        document.head.append(element);
      });
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.injected = true' }));
    return {
      globals: ['require', 'process', 'Buffer', 'module', 'global', 'injected'].filter((name) => name in window),
      fetch: await fetch(target, { mode: 'no-cors' }).then(
        () => 'loaded',
        () => 'refused',
      ),
      image: await outcome(new Image()),
      script: await outcome(document.createElement('script')),
    };
  }, url);
  expect({ ...found, visits: visits() }).toEqual({
    globals: [],
    fetch: 'refused',
    image: 'refused',
    script: 'refused',
    visits: 0,
  });
}

/** The debugger can put another page in the desktop window, which the page itself cannot. */
export async function expectOtherPageRefused(page: Page) {
  const home = page.url();
  const ask = () => page.evaluate(() => window.buttonwood('positions', {}).then(() => 'answered', String));
  await page.goto('data:text/html,elsewhere');
  expect(await ask()).toContain('Calls come only from the app’s own page');
  await page.goto(home);
  expect(await ask()).toBe('answered');
}

/** What only the desktop host can hold a page to. Playwright then waits for ever on the navigation, so this comes last. */
export async function expectHeldByDesktop(page: Page) {
  const { url, visits } = await elsewhere();
  const found = await page.evaluate(async (target) => {
    const refusal = (method: unknown, params: unknown) =>
      window.buttonwood(method, params).then(() => 'answered', String);
    const opened = window.open(target);
    location.href = target;
    return {
      opened,
      unknown: await refusal('constructor', {}),
      malformed: await refusal('submit', { session: 7 }),
      permission: (await navigator.permissions.query({ name: 'geolocation' })).state,
      address: await new Promise((resolve) => setTimeout(() => resolve(location.href), 500)),
    };
  }, url);
  expect({ ...found, visits: visits() }).toEqual({
    opened: null,
    unknown: expect.stringContaining('no such call'),
    malformed: expect.stringContaining('Malformed submit call'),
    permission: 'denied',
    address: 'buttonwood://app/',
    visits: 0,
  });
}
