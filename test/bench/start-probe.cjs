// Electron's entry for the start benchmark. It runs the built app, or opens an empty window, and says when that is up.
const { app, BrowserWindow } = require('electron');

const isEmpty = process.argv.includes('--empty');

/** Runs in the page. */
async function painted(selectors) {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  while (!selectors.every((selector) => document.querySelector(selector))) await frame();
  await frame();
}

app.once('web-contents-created', (_event, contents) => {
  contents.once('dom-ready', async () => {
    const ticket = ['form[aria-label="Stock ticket"] input', 'button[aria-label$=": Connected"]'];
    await contents.executeJavaScript(`(${painted})(${JSON.stringify(isEmpty ? ['body'] : ticket)})`);
    console.log('painted');
    if (isEmpty) return;
    const { problems } = await contents.executeJavaScript(
      `window.buttonwood('submit', ${process.env.FIRST_ORDER}).then(JSON.parse)`,
    );
    console.log(problems.some(({ severity }) => severity === 'error') ? `refused ${problems[0].message}` : 'accepted');
  });
});

if (isEmpty) {
  app.setPath('userData', process.env.USER_DATA);
  app.whenReady().then(() => new BrowserWindow({ width: 1520, height: 900 }).loadURL('data:text/html,<p>Empty'));
} else require('../../dist/desktop.cjs');
