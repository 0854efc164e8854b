/** No value that is read comes near this, and it keeps every later step quick. */
const MOST_CELL_CHARACTERS = 200;
const MOST_QUOTED_CHARACTERS = 60;
const FULL_WIDTH_OFFSET = 0xfee0;

/** A cell as it looks: without invisible marks, odd spaces, full-width forms, or the ="…" that keeps Excel's hands off. */
export function cleanCell(raw: string): string {
  return clipped(raw.trim(), MOST_CELL_CHARACTERS)
    .replace(/\p{Cf}/gu, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^="\s?(.*?)\s?"$/, '$1');
}

/** What is compared when a heading or a keyword is looked up: "Limit_Price" and "limit price" are one. */
function keyOf(words: string): string {
  return words.toLowerCase().replace(/[\s_\-./:'*&()[\]]/g, '');
}

/** Looks a value up by any of its spellings. */
export function vocabulary<Value>(
  entries: Iterable<readonly [Value, readonly string[]]>,
): (words: string) => Value | undefined {
  const values = new Map([...entries].flatMap(([value, names]) => names.map((name) => [keyOf(name), value] as const)));
  return (words) => values.get(keyOf(words));
}

/** The user's own text, for a message. */
export function quoted(text: string): string {
  return `"${clipped(text, MOST_QUOTED_CHARACTERS)}"`;
}

function clipped(text: string, mostCharacters: number): string {
  return text.length > mostCharacters ? `${text.slice(0, mostCharacters)}…` : text;
}
