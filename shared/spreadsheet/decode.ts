import { UserError } from '../problem';

/** Node and browsers both have it, though neither's types are in reach here. */
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

const MOST_SHEET_BYTES = 32 * 1024 * 1024;

const SAVE_AS_CSV = 'Save it as CSV, or copy its rows and paste them';

const otherFormats = [
  { what: 'a workbook or a zip archive', magic: [0x50, 0x4b, 0x03, 0x04] },
  { what: 'an Excel workbook', magic: [0xd0, 0xcf, 0x11, 0xe0] },
  { what: 'a PDF', magic: [0x25, 0x50, 0x44, 0x46] },
];

/** Call this before reading a file of known size, or as a stream grows. */
export function checkSheetSize(lengthBytes: number): void {
  if (lengthBytes <= MOST_SHEET_BYTES) return;
  throw new UserError(`The file is larger than ${MOST_SHEET_BYTES / 1024 / 1024} MB. Split it into smaller ones`);
}

/** Goes by the byte-order mark or, without one, by where the zero bytes fall in two ASCII characters. */
export function encodingOf(head: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second, third, fourth] = head;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return 'utf-8';
}

/**
 * A saved spreadsheet's text. What is neither UTF-8 nor UTF-16 is read as Windows-1252: every code page agrees with it
 * on ASCII, and only ASCII can go into an order.
 */
export function decodeSheet(bytes: Uint8Array): string {
  checkSheetSize(bytes.length);
  const other = otherFormats.find(({ magic }) => magic.every((byte, index) => bytes[index] === byte));
  if (other) throw new UserError(`This is ${other.what}. ${SAVE_AS_CSV}`);
  const text = decoded(bytes);
  if (text.slice(0, 8).includes('\0')) throw new UserError(`This is not a text file. ${SAVE_AS_CSV}`);
  return text;
}

function decoded(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const marked = encoding !== 'utf-8' || (bytes[0] === 0xef && bytes[1] === 0xbb);
  try {
    return new TextDecoder(encoding, { fatal: !marked }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
