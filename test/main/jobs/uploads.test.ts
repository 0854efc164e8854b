import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Uploads } from '#main/jobs/uploads';
import { scratchFolder } from '../../support/cli';

test('a file counts only once all of it has come, and its name is no part of its path', async () => {
  const parent = scratchFolder();
  const uploads = new Uploads(parent);
  const { id } = uploads.begin('../day.dat', 4);
  await uploads.append(id, Buffer.from('ab'));
  expect(() => uploads.whole(id)).toThrow('not arrived whole');
  await uploads.append(id, Buffer.from('cd'));
  expect(readFileSync(uploads.whole(id).path, 'utf8')).toBe('abcd');
  uploads.close();
  expect(readdirSync(parent)).toEqual([]);
});

test('more bytes than were announced, or than the limit, are refused', async () => {
  const uploads = new Uploads(scratchFolder());
  await expect(uploads.append(uploads.begin('a', 1).id, Buffer.from('ab'))).rejects.toThrow('has grown');
  expect(() => uploads.begin('a', 9 * 2 ** 30)).toThrow('over 8 GiB');
});

test('the copies that a killed process left are removed, and a running one’s are not', async () => {
  const parent = scratchFolder();
  const [dead, alive] = [spawnSync(process.execPath, ['-v']).pid, process.pid].map(
    (pid) => `buttonwood-uploads-${pid}-x`,
  );
  for (const name of [dead, alive]) mkdirSync(join(parent, `${name}`));
  new Uploads(parent).begin('a', 0);
  await vi.waitFor(() => expect(readdirSync(parent)).not.toContain(dead), { timeout: 20_000 });
  expect(readdirSync(parent)).toContain(alive);
});
