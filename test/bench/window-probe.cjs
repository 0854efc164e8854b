// Runs the built desktop app, and lets a benchmark work its window. Playwright would keep a hidden page running as if it were shown.
const { resolve } = require('node:path');
const { app, BrowserWindow } = require('electron');

const window = () => BrowserWindow.getAllWindows()[0];

const commands = {
  run: (script) => window()?.webContents.executeJavaScript(script),
  hide: () => window().hide(),
  press(keyCode) {
    for (const type of ['keyDown', ...(keyCode.length === 1 ? ['char'] : []), 'keyUp'])
      window().webContents.sendInputEvent({ type, keyCode });
  },
  async memory() {
    globalThis.gc();
    const pageBytes = await commands.run('gc(), performance.memory.usedJSHeapSize');
    const residentBytes = app.getAppMetrics().reduce((sum, { memory }) => sum + memory.workingSetSize * 1024, 0);
    return { engineBytes: process.memoryUsage().heapUsed, pageBytes, residentBytes };
  },
};

process.on('message', async ({ id, command, argument }) => {
  try {
    process.send({ id, result: await commands[command](argument) });
  } catch (error) {
    process.send({ id, error: String(error) });
  }
});
process.on('disconnect', () => app.exit());

require(resolve(require('../../package.json').main));
