/** The bytes that hex text stands for, in the forms that tools print and people paste. */

import { encodingOf } from '#shared/spreadsheet/decode';
import { type HexLine, OD_OFFSET_DIGITS, readHexLine } from './hex-line';
import { MOST_LINE_CHARACTERS, TextStream } from './text';

/** Enough of a file to tell text from frames. */
export const TEXT_HEAD_BYTES = 8;

/** The most that one star of a dump may stand for. */
const MOST_REPEATED_BYTES = 1024 * 1024;

/** Every frame has a control byte in its header, since none is long enough for its length to be printable. */
export function isText(head: Buffer): boolean {
  const start = head.subarray(0, TEXT_HEAD_BYTES);
  const wide = encodingOf(start) !== 'utf-8';
  if (start[0] === 0xff || start[0] === 0xfe) return wide;
  // Without a byte-order mark, a UTPDirect header such as 00 41 00 54 is also two characters of UTF-16.
  if (wide) return /^[\s\da-fx#\\]{4}$/i.test(new TextStream().push(start));
  return !/(?!\s)\p{Cc}/u.test(start.toString('utf8'));
}

/** Is told where a view of both directions of a stream turns from one to the other. */
type Turned = (side: 0 | 1, offset: number) => void;

/** A line that is not hex is reported and passed over. */
export async function* hexBytes(
  chunks: AsyncIterable<Buffer>,
  damaged: (reason: string, offset: number) => void,
  turned: Turned = () => undefined,
): AsyncGenerator<Buffer> {
  const stream = new TextStream();
  const reader = new HexReader(damaged, turned);
  let rest = '';
  for await (const chunk of chunks) {
    // A CRLF may be cut in two by the end of a chunk, so a last CR waits.
    const lines = (rest + stream.push(chunk)).split(/\r\n|\r(?!$)|\n/);
    rest = lines.pop() ?? '';
    for (const line of lines) {
      reader.readLine(line);
      if (reader.readyBytes > MOST_REPEATED_BYTES) yield reader.take();
    }
    if (rest.length > MOST_LINE_CHARACTERS) {
      const length = wholePrefixLength(rest);
      reader.read(rest.slice(0, length));
      rest = rest.slice(length);
    }
    yield reader.take();
  }
  for (const line of (rest + stream.end()).split(/\r\n?|\n/)) reader.readLine(line);
  reader.end();
  yield reader.take();
}

/** How much of one very long line can be read without cutting a pair of digits from each other or their prefix. */
function wholePrefixLength(text: string): number {
  const wordStart = Math.max(...[' ', ',', ':', '\\', '0x'].map((separator) => text.lastIndexOf(separator)));
  if (wordStart > 0) return wordStart;
  const digitsStart = /^(?:0x|[^\da-f])*/i.exec(text)?.[0].length ?? 0;
  return text.length - ((text.length - digitsStart) % 2);
}

/** Where a dump has got to. Wireshark's view of a stream interleaves two, and indents the second. */
interface Dump {
  nextOffset: number;
  lastRow: Buffer;
  repeating: boolean;
  radix: number;
  readonly side: 0 | 1;
  readonly mayBePadded?: boolean;
}

/** `od -x` and `hexdump` look alike, and only the offset straight after the first row shows which way they count. */
function positionIn(dump: Dump, offset: string): number {
  const followsFirstRow = dump.nextOffset > 0 && dump.nextOffset === dump.lastRow.length && !dump.repeating;
  if (followsFirstRow && offset.length === OD_OFFSET_DIGITS && /^[0-7]+$/.test(offset)) {
    const paddingBytes = dump.nextOffset - Number.parseInt(offset, 8);
    if (paddingBytes === 0 || paddingBytes === 1) dump.radix = 8;
  }
  return Number.parseInt(offset, dump.radix);
}

class HexReader {
  readyBytes = 0;
  private ready: Buffer[] = [];
  private offset = 0;
  private lineNumber = 1;
  private readonly dumps = new Map<boolean, Dump>();
  private dump: Dump | undefined;
  private bad: { readonly first: number; last: number; readonly reason: string } | undefined;

  private side: 0 | 1 = 0;
  private inCopy = false;

  constructor(
    private readonly damaged: (reason: string, offset: number) => void,
    private readonly turned: Turned,
  ) {}

  take(): Buffer {
    this.readyBytes = 0;
    // The line after the last row of words may say that its last byte was padding.
    return Buffer.concat(this.ready.splice(0, this.ready.length - (this.dump?.mayBePadded ? 1 : 0)));
  }

  readLine(text: string): void {
    // tshark prints a message that came in several packets once more, whole, under the last of them.
    this.inCopy = this.inCopy ? text.trim() !== '' : text.startsWith('Reassembled TCP');
    if (!this.inCopy && !this.endsDump(text.trim())) this.read(text);
    this.lineNumber++;
  }

  read(text: string): void {
    const line = readHexLine(text, this.offset > 0 && this.dumps.size === 0);
    if (line.kind === 'row') this.readRow(line);
    else if (line.kind === 'bytes') this.add(line.bytes);
    else if (line.kind === 'bad') this.noteBad(line.reason);
    else if (this.dump) this.dump.repeating = true;
    else this.noteBad('"*" is not a hex digit');
  }

  end(): void {
    this.reportBadLines();
    this.dump = undefined;
  }

  private reportBadLines(): void {
    if (!this.bad) return;
    const { first, last, reason } = this.bad;
    this.damaged(`line ${first}: ${reason}${last > first ? `; skipped as far as line ${last}` : ''}`, this.offset);
    this.bad = undefined;
  }

  private noteBad(reason: string): void {
    this.bad ??= { first: this.lineNumber, last: this.lineNumber, reason };
    this.bad.last = this.lineNumber;
  }

  private readRow({ offset, radix, indented, inWords, bytes }: HexLine & { kind: 'row' }): void {
    const isFirst = /^0+$/.test(offset);
    const known = isFirst ? undefined : this.dumps.get(indented);
    // Words just above a dump are its title, as tshark and tcpdump print one for each packet.
    if (!known) this.bad = undefined;
    // A paste may lose the indent of its first row, so only an indented first row starts a second direction.
    const side = indented && isFirst ? 1 : 0;
    const dump = known ?? { nextOffset: Number.parseInt(offset, radix), lastRow: bytes, repeating: false, radix, side };
    if (dump.side !== this.side) this.turned(dump.side, this.offset);
    this.side = dump.side;
    const position = positionIn(dump, offset);
    this.repeatUpTo(dump, position);
    if (position !== dump.nextOffset) {
      this.noteBad(
        `the offset ${offset} does not follow from the rows above, which end at ${dump.nextOffset.toString(dump.radix)}`,
      );
    }
    this.add(bytes);
    this.dump = {
      ...dump,
      nextOffset: position + bytes.length,
      lastRow: bytes,
      mayBePadded: inWords,
    };
    this.dumps.set(indented, this.dump);
  }

  /** `hexdump` and `od` end with the length alone, which is one less than the rows hold if they padded a word. */
  private endsDump(text: string): boolean {
    const { dump } = this;
    if (!dump || !/^[\da-f]{6,8}$/i.test(text)) return false;
    const length = positionIn(dump, text);
    this.repeatUpTo(dump, length);
    if (length === dump.nextOffset - 1) this.ready.push((this.ready.pop() ?? Buffer.alloc(0)).subarray(0, -1));
    else if (length !== dump.nextOffset) return false;
    this.dump = undefined;
    return true;
  }

  private repeatUpTo(dump: Dump, position: number): void {
    const lengthBytes = position - dump.nextOffset;
    if (dump.repeating && lengthBytes > 0 && lengthBytes <= MOST_REPEATED_BYTES) {
      this.add(Buffer.alloc(lengthBytes, dump.lastRow));
      dump.nextOffset = position;
    }
    dump.repeating = false;
  }

  private add(bytes: Buffer): void {
    if (bytes.length === 0) return;
    this.reportBadLines();
    this.ready.push(bytes);
    this.readyBytes += bytes.length;
    this.offset += bytes.length;
  }
}
