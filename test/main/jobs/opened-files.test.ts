import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OpenedFiles } from '#main/jobs/opened-files';
import { Uploads } from '#main/jobs/uploads';
import { scratchFolder } from '../../support/cli';

test('a file waits for a window, which gets a copy of it or the reason why not', async () => {
  const folder = scratchFolder();
  const uploads = new Uploads(folder);
  const files = new OpenedFiles(uploads);
  writeFileSync(join(folder, 'day.dat'), 'OAK');
  await files.offer(join(folder, 'day.dat'));
  const { name, uploadId } = await files.next();
  writeFileSync(join(folder, 'day.dat'), 'changed');
  expect([name, readFileSync(uploads.whole(uploadId).path, 'utf8')]).toEqual(['day.dat', 'OAK']);

  void files.next();
  const afterReload = files.next();
  await files.offer(join(folder, 'gone.pcap'));
  expect(await afterReload).toEqual({ name: 'gone.pcap', error: expect.any(String) });
});
