/** The bytes of a file that holds frames, whether raw or written out as hex, gzipped or not. */
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { encodingOf, TextStream } from './text';

/** Input that stopped making sense part of the way through. What came before it has been delivered. */
export class DamagedInput extends Error {}

const SNIFF_BYTES = 8;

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
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, whole()];
}

export async function* wireBytes(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [head, chunks] = await peek(input, SNIFF_BYTES);
  if (head[0] === 0x1f && head[1] === 0x8b) yield* wireBytes(gunzipped(chunks));
  else yield* isText(head) ? hexBytes(chunks) : chunks;
}

async function* gunzipped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  try {
    yield* pipeline(Readable.from(chunks), createGunzip(), () => undefined);
  } catch (error) {
    throw new DamagedInput(`the gzip data is damaged or cut short (${error instanceof Error ? error.message : error})`);
  }
}

/** Every frame has a control byte in its header, since none is long enough for its length to be printable. */
function isText(head: Buffer): boolean {
  const start = head.subarray(0, SNIFF_BYTES);
  const wide = encodingOf(start) !== 'utf-8';
  if (start[0] === 0xff || start[0] === 0xfe) return wide;
  const text = new TextStream().push(start);
  return wide ? /^[\s\da-fx#]{4}$/i.test(text) : !/(?!\s)\p{Cc}/u.test(start.toString('utf8'));
}

/** Pairs of hex digits, with any spacing, commas, colons, `0x` or `\x` between them, and `#` comments. */
async function* hexBytes(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const stream = new TextStream();
  let lineNumber = 1;
  let rest = '';
  function* convert(text: string): Generator<Buffer> {
    for (const line of text.split(/\r\n?|\n/)) {
      const words = line.replace(/#.*/, '').split(/[\s,:;"]+|0x|\\x/i);
      const bad = words.find((word) => !/^([\da-f]{2})*$/i.test(word));
      if (bad !== undefined) {
        const wrong = /[^\da-f]/i.exec(bad)?.[0];
        throw new DamagedInput(
          `line ${lineNumber}: ${wrong ? `"${wrong}" is not a hex digit` : 'an odd number of hex digits'}`,
        );
      }
      yield Buffer.from(words.join(''), 'hex');
      lineNumber++;
    }
    lineNumber--;
  }
  for await (const chunk of chunks) {
    rest += stream.push(chunk);
    const end = wholePrefixLength(rest);
    yield* convert(rest.slice(0, end));
    rest = rest.slice(end);
  }
  yield* convert(rest + stream.end());
}

const LONG_LINE_CHARACTERS = 1 << 16;

/** How much can be converted without cutting a line or, in one very long line, a pair of digits. */
function wholePrefixLength(text: string): number {
  const lineStart = text.lastIndexOf('\n') + 1;
  if (text.length - lineStart < LONG_LINE_CHARACTERS) return lineStart;
  const wordStart = Math.max(lineStart, ...[' ', ',', ':', '\r'].map((separator) => text.lastIndexOf(separator) + 1));
  return text.length - wordStart < LONG_LINE_CHARACTERS ? wordStart : text.length - ((text.length - wordStart) % 2);
}
