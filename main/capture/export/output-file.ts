import { closeSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { UserError } from '#shared/problem';
import { meaningOf } from '#shared/protocol/fields';
import { causeOf } from '#shared/words';

const BUFFER_BYTES = 256 * 1024;

const fileErrors = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder is a file',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
  EEXIST: 'a file has that name',
  ENOSPC: 'the disk is full',
};

/** Runs a step of writing to a path, and puts its failure into words. */
export function writing<Result>(path: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? String(error.code) : '';
    throw new UserError(`Cannot write ${path}: ${meaningOf(fileErrors, code) ?? causeOf(error)}`);
  }
}

/** Fills a file that only this user can read. It takes its name once it is whole, so a failure replaces nothing. */
export async function fillFile(path: string, fill: (write: (bytes: Buffer) => void) => Promise<void>): Promise<void> {
  // A device or a pipe must be written to, and never replaced.
  const inPlace = writing(path, () => statSync(path, { throwIfNoEntry: false })?.isFile() === false);
  const target = inPlace ? path : `${path}.part`;
  const descriptor = writing(path, () => openSync(target, 'w', 0o600));
  const buffered: Buffer[] = [];
  let bufferedBytes = 0;
  const flush = (): void => {
    writing(path, () => writeFileSync(descriptor, Buffer.concat(buffered.splice(0))));
    bufferedBytes = 0;
  };
  try {
    await fill((bytes) => {
      buffered.push(bytes);
      bufferedBytes += bytes.length;
      if (bufferedBytes >= BUFFER_BYTES) flush();
    })
      .then(flush)
      .finally(() => closeSync(descriptor));
    if (!inPlace) writing(path, () => renameSync(target, path));
  } finally {
    if (!inPlace) rmSync(target, { force: true });
  }
}
