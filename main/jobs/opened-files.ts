import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { OpenedFile } from '#shared/ipc/job-calls';
import { causeOf } from '#shared/words';
import type { Uploads } from './uploads';

const PIECE_BYTES = 4 << 20;

/** Files that the user opened from outside the window. Only a host can offer one: a window never names a path. */
export class OpenedFiles {
  private readonly waiting: OpenedFile[] = [];
  private taker: ((file: OpenedFile) => void) | undefined;

  constructor(private readonly uploads: Uploads) {}

  /** Never rejects: the window is told why a file could not be read. */
  async offer(path: string): Promise<void> {
    const name = basename(path);
    const file = await this.copy(path, name).then(
      (uploadId) => ({ name, uploadId }),
      (error: unknown) => ({ name, error: causeOf(error) }),
    );
    if (this.taker) this.taker(file);
    else this.waiting.push(file);
    this.taker = undefined;
  }

  /** Only the last to ask is answered, since an earlier one may be a page that has since been reloaded. */
  next(): OpenedFile | Promise<OpenedFile> {
    return (
      this.waiting.shift() ??
      new Promise((resolve) => {
        this.taker = resolve;
      })
    );
  }

  close(): void {
    this.taker = undefined;
  }

  private async copy(path: string, name: string): Promise<string> {
    const { id } = this.uploads.begin(name, (await stat(path)).size);
    try {
      await this.uploads.append(id, Buffer.alloc(0));
      for await (const piece of createReadStream(path, { highWaterMark: PIECE_BYTES }))
        await this.uploads.append(id, piece);
      return this.uploads.whole(id).id;
    } catch (error) {
      this.uploads.discard(id);
      throw error;
    }
  }
}
