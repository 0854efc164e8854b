/** The one way in for every file that holds messages: pcap, pcapng, hex text or raw frames, gzipped or not. */
import type { Protocol } from '#shared/protocol/protocol';
import { gunzipped, isGzip, peek } from '../input/chunks';
import { hexBytes, isText, TEXT_HEAD_BYTES } from '../input/hex-text';
import { CaptureReader } from './capture-reader';
import { detect } from './detect';
import { SAMPLE_BYTES } from './limits';
import { refuseOtherFormats } from './other-formats';
import { BARE_HEAD_BYTES, bareFormat } from './packets/bare-packets';
import type { PacketFormat } from './packets/packet-format';
import { pcapFormat } from './packets/pcap';
import { pcapngFormat } from './packets/pcapng';
import { StreamCutter } from './stream-cutter';
import type { Side } from './tcp/tcp-connection';
import type { Damage, Traffic } from './traffic';

/** Gzip and hex may wrap each other, as in a zipped dump of a zipped capture, but not without end. */
const MOST_WRAPPINGS = 3;

/** What unwrapping met, to be acted on in its place among the messages: a bad line of hex, say. */
type Mark = Damage | { readonly kind: 'turn'; readonly side: Side; readonly offset: number };

export interface ReadOptions {
  /** Detected for each connection if left out. */
  readonly protocol?: Protocol;
  /** Stops the reading, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Told how much of the input, as it is stored, has been read. */
  readonly progress?: (readBytes: number) => void;
}

/** Yields a batch for each chunk of input, and goes on after a fault wherever it can. Memory does not grow with the input. */
export async function* readTraffic(input: AsyncIterable<Buffer>, options: ReadOptions = {}): AsyncGenerator<Traffic[]> {
  const batch: Traffic[] = [];
  const emit = (item: Traffic): void => void batch.push(item);
  const marks: Mark[] = [];
  const { format, chunks } = await unwrapped(counting(input, options), marks);

  const [sample, whole] = await peek(chunks, format || options.protocol ? 0 : SAMPLE_BYTES);
  const reader = format
    ? new CaptureReader(format, options.protocol, emit)
    : new BareFrames(detect([sample.subarray(0, SAMPLE_BYTES)], options.protocol).protocol, emit);
  let offset = 0;
  for await (const chunk of whole) {
    options.signal?.throwIfAborted();
    let at = 0;
    for (const mark of marks.splice(0, marks.findLastIndex((each) => each.offset < offset + chunk.length) + 1)) {
      const end = Math.max(at, mark.offset - offset);
      reader.push(chunk.subarray(at, end));
      if (mark.kind === 'damage') emit(mark);
      else if (reader instanceof BareFrames) reader.side = mark.side;
      at = end;
    }
    reader.push(chunk.subarray(at));
    offset += chunk.length;
    if (batch.length > 0) yield batch.splice(0);
    if (reader instanceof CaptureReader && reader.stopped) break;
  }
  reader.end();
  yield [...batch, ...marks.filter((mark) => mark.kind === 'damage')];
}

/** Frames with no packets around them. Where two directions take turns, a message of one may span a turn of the other. */
class BareFrames {
  side: Side = 0;
  private offset = 0;
  private readonly cutters: readonly [StreamCutter, StreamCutter];

  constructor(protocol: Protocol, emit: (item: Traffic) => void) {
    this.cutters = [new StreamCutter(protocol, emit), new StreamCutter(protocol, emit)];
  }

  push(bytes: Buffer): void {
    this.cutters[this.side].push(bytes, undefined, this.offset);
    this.offset += bytes.length;
  }

  end(): void {
    for (const cutter of this.cutters) cutter.end();
  }
}

async function* counting(input: AsyncIterable<Buffer>, { signal, progress }: ReadOptions): AsyncGenerator<Buffer> {
  let readBytes = 0;
  for await (const chunk of input) {
    signal?.throwIfAborted();
    readBytes += chunk.length;
    progress?.(readBytes);
    yield chunk;
  }
}

async function unwrapped(
  input: AsyncIterable<Buffer>,
  marks: Mark[],
): Promise<{ format: PacketFormat | undefined; chunks: AsyncIterable<Buffer> }> {
  const damaged = (reason: string, offset: number): void => void marks.push({ kind: 'damage', reason, offset });
  let wrapped = input;
  let wasHex = false;
  for (let wrappings = 0; ; wrappings++) {
    const [head, chunks]: [Buffer, AsyncIterable<Buffer>] = await peek(
      wrapped,
      wasHex ? BARE_HEAD_BYTES : TEXT_HEAD_BYTES,
    );
    refuseOtherFormats(head);
    const format = pcapFormat(head) ?? pcapngFormat(head) ?? (wasHex ? bareFormat(head) : undefined);
    if (format || wrappings === MOST_WRAPPINGS) return { format, chunks };
    if (isGzip(head)) wrapped = gunzipped(chunks, damaged);
    else if (!wasHex && isText(head)) {
      wrapped = hexBytes(chunks, damaged, (side, offset) => marks.push({ kind: 'turn', side, offset }));
      wasHex = true;
    } else return { format, chunks };
  }
}
