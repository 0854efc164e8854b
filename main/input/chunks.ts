import { once } from 'node:events';
import { createGunzip } from 'node:zlib';
import { causeOf } from '#shared/words';

/** Deflate expands a thousandfold at most, so this bounds what one step can unpack. */
const GZIP_STEP_BYTES = 16 * 1024;

/** Looks at the start of a stream without using it up. */
export async function peek(
  chunks: AsyncIterable<Buffer>,
  lengthBytes: number,
): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < lengthBytes) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head, whole()];
}

/** Input that stopped making sense part of the way through. What came before it has been delivered. */
export class DamagedInput extends Error {}

/** Goes by the content, since a browser may unpack a download and keep its name. Throws `DamagedInput`. */
export async function* uncompressed(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [head, chunks] = await peek(input, 2);
  if (!isGzip(head)) return yield* chunks;
  yield* gunzipped(chunks, (reason) => {
    throw new DamagedInput(reason);
  });
}

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Unpacks as far as it can. A piped stream would throw away what it had unpacked but not yet handed on. */
export async function* gunzipped(
  chunks: AsyncIterable<Buffer>,
  damaged: (reason: string, offset: number) => void,
): AsyncGenerator<Buffer> {
  // Text made from larger pieces goes to the heap for large objects, which is much slower.
  const gunzip = createGunzip({ chunkSize: 64 * 1024 });
  const unpacked: Buffer[] = [];
  let offset = 0;
  let failure: string | undefined;
  let wake = (): void => undefined;
  gunzip.on('data', (chunk: Buffer) => {
    unpacked.push(chunk);
    offset += chunk.length;
  });
  const over = once(gunzip, 'end')
    .catch((error: unknown) => {
      failure = causeOf(error);
    })
    .finally(() => wake());
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length && !failure && !gunzip.readableEnded; at += GZIP_STEP_BYTES) {
        await new Promise<void>((resolve) => {
          wake = resolve;
          gunzip.write(chunk.subarray(at, at + GZIP_STEP_BYTES), () => resolve());
        });
        yield* unpacked.splice(0);
      }
      if (failure) break;
    }
    gunzip.end();
    await over;
    yield* unpacked;
    if (failure) damaged(`the gzip data is damaged or cut short (${failure})`, offset);
  } finally {
    gunzip.destroy();
  }
}
