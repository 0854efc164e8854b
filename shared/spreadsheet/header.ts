/** Finding a sheet's separator and header, and matching its headings to the columns that the caller knows. */
import Papa from 'papaparse';
import { UserError } from '../problem';
import { listed } from '../words';
import { cleanCell, quoted, vocabulary } from './cells';

export interface Column {
  readonly title: string;
  /** Its other names. Letter case, spaces and punctuation do not count. */
  readonly aliases: readonly string[];
  /** Names that count only where no heading has a plainer one: "Security" may be a symbol, or the name beside it. */
  readonly vague?: readonly string[];
  readonly required?: true;
  /** Cells of these kinds show how the sheet writes its decimals and dates. */
  readonly holds?: 'amounts' | 'dates';
}

export type Columns<Key extends string> = Readonly<Record<Key, Column>>;

export interface Header<Key extends string> {
  readonly separator: string;
  /** Counted from 1, like every row. */
  readonly rowNumber: number;
  readonly headings: readonly string[];
  /** The column under each heading, where it is a known one. */
  readonly keys: readonly (Key | undefined)[];
}

const separators = ['\t', ';', ',', '|'];
const HEADER_WITHIN_CHARACTERS = 65_536;
const UNIT = / ?[([]?(?:\$|\b(?:in )?USD)[)\]]?$| ?[([](?:shares|contracts)[)\]]$/i;

export function keysOf<Key extends string>(columns: Columns<Key>): Key[] {
  return Object.keys(columns) as Key[];
}

/** A space before an opening quote would make the quotes part of the value. */
export function withQuotesFlush(text: string, separator: string): string {
  return text.replace(new RegExp(`(^|[${separator}\\n]) +"`, 'g'), '$1"');
}

/** The header is the first row that names every required column, under whichever separator makes it do so. */
export function findHeader<Key extends string>(text: string, columns: Columns<Key>): Header<Key> {
  const known = keysOf(columns);
  const keyNamed = vocabulary(known.map((key) => [key, [columns[key].title, ...columns[key].aliases]] as const));
  const keyHinted = vocabulary(known.map((key) => [key, columns[key].vague ?? []] as const));
  const candidates = separators.flatMap((separator) => {
    const top = withQuotesFlush(text.slice(0, HEADER_WITHIN_CHARACTERS), separator);
    return Papa.parse<string[]>(top, { delimiter: separator, newline: '\n' }).data.map((cells, index) => {
      const headings = cells.map(cleanCell);
      const names = headings.map((heading) => heading.replace(/^# ?/, '').replace(UNIT, ''));
      const plain = names.map(keyNamed);
      const taken = new Set(plain);
      const keys = names.map(keyHinted).map((hinted, at) => plain[at] ?? (taken.has(hinted) ? undefined : hinted));
      const missing = known.filter((key) => columns[key].required && !keys.includes(key));
      return { separator, rowNumber: index + 1, headings, keys, missing };
    });
  });
  const [best] = candidates
    .filter(({ keys }) => keys.some(Boolean))
    .sort((a, b) => a.missing.length - b.missing.length || a.rowNumber - b.rowNumber);

  const required = known.filter((key) => columns[key].required);
  if (!best || (best.missing.length > 0 && best.keys.filter(Boolean).length < 2)) {
    const titles = required.map((key) => columns[key].title);
    throw new UserError(
      `There is no header. Put a row above the others that names the columns ${listed(titles, 'and')}`,
    );
  }
  if (best.missing.length > 0) {
    const names = best.missing.map((key) => `${columns[key].title} (or ${listed(columns[key].aliases.slice(0, 2))})`);
    throw new UserError(`The header in row ${best.rowNumber} has no column for ${listed(names, 'and')}`);
  }
  for (const key of known) {
    const rivals = best.headings.filter((_, index) => best.keys[index] === key).map(quoted);
    if (rivals.length < 2) continue;
    const what = `${listed(rivals.slice(0, 3), 'and')} could each be the ${columns[key].title} column`;
    throw new UserError(`In row ${best.rowNumber}, ${what}. Keep one, and rename or remove the rest`);
  }
  return best;
}
