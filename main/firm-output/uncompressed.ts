import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { causeOf } from '#shared/words';
import { DamagedInput, peek } from '../input/wire-bytes';

/** Goes by the content, since a browser may unpack a download and keep its name. */
export async function* uncompressed(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [head, chunks] = await peek(input, 2);
  if (head[0] !== 0x1f || head[1] !== 0x8b) return yield* chunks;
  try {
    yield* pipeline(Readable.from(chunks), createGunzip({ chunkSize: 1 << 18 }), () => undefined);
  } catch (error) {
    throw new DamagedInput(`the gzip data is damaged or cut short (${causeOf(error)})`);
  }
}
