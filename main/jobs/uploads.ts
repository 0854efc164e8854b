import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { appendFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MOST_UPLOAD_BYTES } from '#shared/ipc/job-calls';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';

const PREFIX = 'buttonwood-uploads-';
const MOST_UPLOADS = 16;

/** A file that a window has handed over. Its name is only ever shown, and is no part of its path. */
export interface Upload {
  readonly id: string;
  readonly name: string;
  readonly sizeBytes: number;
  readonly path: string;
  /** For whatever is made from the file. It goes when the upload does. */
  readonly folder: string;
}

/** Keeps uploads in a private temporary folder, so that a read-only window can use them too. */
export class Uploads {
  private readonly held = new Map<string, { readonly upload: Upload; receivedBytes: number }>();
  private root: string | undefined;

  constructor(private readonly parent = tmpdir()) {}

  begin(name: string, sizeBytes: number): Upload {
    if (sizeBytes > MOST_UPLOAD_BYTES)
      throw new UserError(`${name} is over ${MOST_UPLOAD_BYTES / 2 ** 30} GiB. Use the command line`);
    // Windows that closed part of the way through leave theirs behind.
    const [oldest] = [...this.held.values()].sort((a, b) => Number(isWhole(a)) - Number(isWhole(b)));
    if (oldest && this.held.size >= MOST_UPLOADS) this.discard(oldest.upload.id);
    try {
      this.root ??= freshRoot(this.parent);
      const id = randomUUID();
      const folder = join(this.root, id);
      mkdirSync(folder);
      const upload = { id, name, sizeBytes, folder, path: join(folder, 'upload') };
      // A reader may open it before the first piece has come.
      writeFileSync(upload.path, '');
      this.held.set(id, { upload, receivedBytes: 0 });
      return upload;
    } catch (error) {
      throw new UserError(`Cannot keep a copy of ${name} in ${this.parent}: ${causeOf(error)}`);
    }
  }

  /** An empty file still needs one empty piece. */
  async append(id: string, bytes: Buffer): Promise<void> {
    const held = this.held.get(id);
    if (!held) throw new UserError('The file is no longer held. Choose it again');
    const { name, path, sizeBytes } = held.upload;
    try {
      if (held.receivedBytes + bytes.length > sizeBytes) throw new Error('it has grown since it was chosen');
      await appendFile(path, bytes);
      held.receivedBytes += bytes.length;
    } catch (error) {
      this.discard(id);
      throw new UserError(`Cannot keep a copy of ${name} in ${this.parent}: ${causeOf(error)}`);
    }
  }

  /** Throws unless all of it has arrived, so that part of a file is never taken for the whole. */
  whole(id: string): Upload {
    const held = this.held.get(id);
    if (!held || !isWhole(held)) throw new UserError('The file has not arrived whole. Choose it again');
    return held.upload;
  }

  /** For a reader that follows the file as it grows. */
  arriving(id: string): Upload {
    const held = this.held.get(id);
    if (!held) throw new UserError('The file is no longer held. Choose it again');
    return held.upload;
  }

  discard(id: string): void {
    const folder = this.held.get(id)?.upload.folder;
    this.held.delete(id);
    if (folder) removeQuietly(folder);
  }

  close(): void {
    this.held.clear();
    try {
      if (this.root) rmSync(this.root, { recursive: true, force: true });
    } catch {
      // Windows refuses while a worker still has a file open. The next start removes it.
    }
  }
}

function isWhole({ upload, receivedBytes }: { upload: Upload; receivedBytes: number }): boolean {
  return receivedBytes === upload.sizeBytes;
}

function removeQuietly(path: string): void {
  rm(path, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
}

function isGone(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'ESRCH';
  }
}

/** A process that was killed could not tidy up, so its folder goes now. */
function freshRoot(parent: string): string {
  for (const name of readdirSync(parent).filter((each) => each.startsWith(PREFIX))) {
    if (isGone(Number.parseInt(name.slice(PREFIX.length), 10))) removeQuietly(join(parent, name));
  }
  return mkdtempSync(join(parent, `${PREFIX}${process.pid}-`));
}
