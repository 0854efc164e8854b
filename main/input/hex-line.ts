/** One line of hex text: a row of a dump, with its offset and perhaps a text column, or digits in any loose form. */

export type HexLine =
  | { readonly kind: 'bytes'; readonly bytes: Buffer }
  | {
      readonly kind: 'row';
      readonly offset: string;
      readonly radix: number;
      readonly indented: boolean;
      readonly inWords: boolean;
      readonly bytes: Buffer;
    }
  /** `hexdump` and `od` print a star for rows that repeat the one before. */
  | { readonly kind: 'repeat' }
  | { readonly kind: 'bad'; readonly reason: string };

/** xxd and tcpdump: a colon after the offset, and two spaces before the text. */
const COLON_ROW = /^(\s*)(?:0x)?([\da-f]{4,16}):\s+((?:(?:[\da-f]{2})+(?: |$))+)(?:\s.*)?$/i;

/** `hexdump -C`, Wireshark and `od -t x1`: single bytes, perhaps with a wider space after the eighth. */
const BYTE_ROW =
  /^(\s*)([\da-f]{3,15}0|[\da-f]{8}(?= {2}))\s+((?:[\da-f]{2} ){8} (?:[\da-f]{2}(?: |$)){1,8}|(?:[\da-f]{2}(?: |$))+)(?:[\s|>].*)?$/i;

/** Plain `hexdump`, `hexdump -x` and `od -x`: an offset, then 16-bit words with their bytes swapped. */
const WORD_ROW = /^()([\da-f]{7}|[\da-f]{5}0) +((?:[\da-f]{4}(?: +|$))+)(?:>.*<)?$/i;

/** What tshark prints around a followed stream, and `xxd -i` after its array. */
const CAPTION = /^(?:={9,}|(?:Follow|Filter|Node \d): .*|unsigned int \w+ = \d+;)$/;

/** `od` counts in octal. */
export const OD_OFFSET_DIGITS = 7;

/** What surrounds the digits of an array or a string copied from C, Python or JavaScript. */
const SOURCE_CODE = /\/\*.*?\*\/|(?:#|\/\/).*|^[\w\s[\]*]+=|\bb(?=["'])|<Buffer\b/g;
const SEPARATORS = /[\s,:;"'|{}[\]()<>-]+|\\$/;
const PREFIX = /0x|\\x/i;

/** Among loose digits, `0010 0a` is three bytes and not an offset with one. */
export function readHexLine(text: string, amongLoose: boolean): HexLine {
  if (text.trim() === '*') return { kind: 'repeat' };
  if (CAPTION.test(text)) return looseLine('');
  if (amongLoose && /^\s*\w+ \w/.test(text)) return looseLine(text);
  const words = WORD_ROW.exec(text);
  const [, indent, offset, digits] = words ?? COLON_ROW.exec(text) ?? BYTE_ROW.exec(text) ?? [];
  if (offset === undefined || digits === undefined) return looseLine(text);
  const bytes = Buffer.from(digits.replaceAll(' ', ''), 'hex');
  const radix = offset.length === OD_OFFSET_DIGITS && !words ? 8 : 16;
  return {
    kind: 'row',
    offset,
    radix,
    indented: indent !== '',
    inWords: words !== null,
    bytes: words ? bytes.swap16() : bytes,
  };
}

function looseLine(text: string): HexLine {
  let digits = '';
  for (const word of text.replace(SOURCE_CODE, ' ').split(SEPARATORS)) {
    const [bare = '', ...prefixed] = word.split(PREFIX);
    for (const part of [bare, ...prefixed.map((each) => (each.length === 1 ? `0${each}` : each))]) {
      const wrong = /[^\da-f]/iu.exec(part)?.[0];
      if (wrong) return { kind: 'bad', reason: `${JSON.stringify(wrong)} is not a hex digit` };
      if (part.length % 2 === 1) return { kind: 'bad', reason: 'an odd number of hex digits' };
      digits += part;
    }
  }
  return { kind: 'bytes', bytes: Buffer.from(digits, 'hex') };
}
