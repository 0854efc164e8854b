import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { buy } from '../../main/rig/stock-messages';
import { jsonLines, runCli, scratchFolder, startCli, startSim } from '../../support/cli';
import { sharedFiles } from '../../support/shared-files';

test('whatever the umask, a data folder and all that is written in it are private', async () => {
  const umask = process.umask(0);
  onTestFinished(() => void process.umask(umask));
  const folder = join(scratchFolder(), 'desk');
  const common = ['--protocol', 'utp-1.4', '--data-dir', folder];
  const { address } = await startSim('utp-1.4', '--data-dir', folder);
  const tap = await startCli(['tap', ...common, '--port', '0', '--upstream', address]).firstLine();
  const login = ['--connect', tap.replace('listening on ', ''), '--login', 'DESK1', '--firm', 'BWD', '--linger', '0.1'];
  expect(await runCli(['send', ...common, ...login], jsonLines(buy()))).toMatchObject({ status: 0 });
  await startCli(['serve', '--data-dir', folder]).firstLine();

  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['journal.db', 'journal.db-wal', 'simulator.db', 'taps']));
  expect([statSync(folder).mode & 0o777, sharedFiles(folder)]).toEqual([0o700, []]);
});
