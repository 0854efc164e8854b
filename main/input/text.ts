/** Text as people really save it: UTF-8 or UTF-16, with or without a byte-order mark, and with any line ending. */
import { isAscii } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { grouped } from '#shared/decimal';
import { UserError } from '#shared/problem';
import { encodingOf } from '#shared/spreadsheet/decode';

export const MOST_LINE_CHARACTERS = 65_536;

export function decodeText(bytes: Buffer): string {
  const decoder = new TextStream();
  return decoder.push(bytes) + decoder.end();
}

/** Decodes a stream whose encoding is told from its first bytes. */
export class TextStream {
  private held: Buffer = Buffer.alloc(0);
  private decoding: { readonly decoder: StringDecoder; readonly swap: boolean } | undefined;
  /** Most files are ASCII from end to end, which needs no decoding. */
  private allAscii = true;

  push(chunk: Buffer): string {
    this.held = Buffer.concat([this.held, chunk]);
    return this.decoding || this.held.length >= 4 ? this.drain() : '';
  }

  end(): string {
    return this.drain() + (this.decoding?.decoder.end() ?? '');
  }

  private drain(): string {
    const encoding = this.decoding ? undefined : encodingOf(this.held);
    this.decoding ??= {
      decoder: new StringDecoder(encoding === 'utf-8' ? 'utf8' : 'utf16le'),
      swap: encoding === 'utf-16be',
    };
    const { decoder, swap } = this.decoding;
    const usable = this.held.subarray(0, swap ? this.held.length & ~1 : undefined);
    this.held = this.held.subarray(usable.length);
    this.allAscii &&= (encoding ?? 'utf-8') === 'utf-8' && isAscii(usable);
    if (this.allAscii) return usable.toString('latin1');
    return decoder.write(swap ? usable.swap16() : usable).replaceAll('\uFEFF', '');
  }
}

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** The lines that are not blank, in batches as they arrive. */
export async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Line[]> {
  const stream = new TextStream();
  let rest = '';
  let number = 0;
  let afterReturn = false;
  const split = (arrived: string): Line[] => {
    // A CRLF may be cut in two by the end of a chunk.
    const text = afterReturn ? arrived.replace(/^\n/, '') : arrived;
    if (arrived !== '') afterReturn = arrived.endsWith('\r');
    const pieces = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    pieces[0] = rest + pieces[0];
    rest = pieces.pop() ?? '';
    const lines: Line[] = [];
    for (const piece of pieces) {
      const line = { number: ++number, text: piece.trim() };
      if (line.text !== '') lines.push(line);
    }
    return lines;
  };
  for await (const chunk of chunks) {
    yield split(stream.push(chunk));
    if (rest.length > MOST_LINE_CHARACTERS) {
      throw new UserError(`Line ${number + 1} is longer than ${grouped(MOST_LINE_CHARACTERS)} characters`);
    }
  }
  yield split(`${stream.end()}\n`);
}
