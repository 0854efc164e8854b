/** CSV, or rows copied from a spreadsheet, as rows of named cells. It knows nothing of what the cells mean. */
import Papa from 'papaparse';
import { grouped } from '../decimal';
import { UserError } from '../problem';
import { listed } from '../words';
import { cleanCell, quoted } from './cells';
import { type DateOrder, dateOrderOf } from './dates';
import { checkSheetSize } from './decode';
import { type Columns, findHeader, type Header, keysOf, withQuotesFlush } from './header';
import { type DecimalMark, decimalMarkOf } from './numbers';

const MOST_SHEET_ROWS = 50_000;

export type Cells<Key extends string> = Readonly<Partial<Record<Key, string>>>;

export interface SheetRow<Key extends string> {
  /** As a spreadsheet numbers it: from 1, counting titles, the header and blank rows. */
  readonly number: number;
  /** An empty cell is left out. */
  readonly cells: Cells<Key>;
  /** Why the cells may not be under their own headings. Such a row must not be used as it is. */
  readonly fault?: string;
}

/** How the sheet writes numbers and dates, for `readAmount`, `readCount` and `readDate`. */
export interface Notation {
  readonly decimalMark: DecimalMark;
  readonly dateOrder: DateOrder;
}

export interface Sheet<Key extends string> {
  /** The known columns that it has. */
  readonly keys: readonly Key[];
  readonly rows: readonly SheetRow<Key>[];
  readonly notation: Notation;
  /** What was passed over, for the user to see. */
  readonly notes: readonly string[];
}

const MOST_NAMED_IN_A_NOTE = 8;

/** Throws a `UserError` if the sheet as a whole cannot be read. */
export function readSheet<Key extends string>(source: string, columns: Columns<Key>): Sheet<Key> {
  checkSheetSize(source.length);
  const text = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  if (text.trim() === '') throw new UserError('There is nothing in it');
  const header = findHeader(text, columns);

  const rows: SheetRow<Key>[] = [];
  const passedOver: string[] = [];
  for (const { number, raw } of recordsBelow(header, text)) {
    const cells = raw.map(cleanCell);
    if (isDecoration(cells, header)) continue;
    if (isRemark(cells)) passedOver.push(String(number));
    else rows.push({ number, cells: named(cells, header), fault: faultOf(cells, header) });
  }
  if (rows.length > MOST_SHEET_ROWS) throw tooManyRows();
  if (rows.length === 0) throw new UserError(`There are no rows under the header in row ${header.rowNumber}`);

  const keys = keysOf(columns).filter((key) => header.keys.includes(key));
  const holding = (kind: 'amounts' | 'dates'): string[] =>
    keys.filter((key) => columns[key].holds === kind).flatMap((key) => rows.flatMap(({ cells }) => cells[key] ?? []));
  const unknown = header.headings.filter((heading, index) => heading !== '' && !header.keys[index]);
  return {
    keys,
    rows,
    notation: {
      decimalMark: decimalMarkOf(holding('amounts'), header.separator),
      dateOrder: dateOrderOf(holding('dates')),
    },
    notes: [...note('Columns not used', unknown.map(quoted)), ...note('Rows taken for totals or comments', passedOver)],
  };
}

function tooManyRows(): UserError {
  return new UserError(`There are more than ${grouped(MOST_SHEET_ROWS)} rows. Split them into smaller files`);
}

function note(lead: string, items: readonly string[]): string[] {
  const more = items.length - MOST_NAMED_IN_A_NOTE;
  const shown = more > 0 ? [...items.slice(0, MOST_NAMED_IN_A_NOTE), `${grouped(more)} more`] : items;
  return items.length > 0 ? [`${lead}: ${listed(shown, 'and')}`] : [];
}

function recordsBelow({ separator, rowNumber }: Header<string>, text: string): { number: number; raw: string[] }[] {
  const records: { number: number; raw: string[] }[] = [];
  let number = 0;
  Papa.parse<string[]>(`${withQuotesFlush(text, separator)}\n`, {
    delimiter: separator,
    newline: '\n',
    // The fast mode splits the whole text before it gives the first row.
    fastMode: false,
    step({ data: raw, errors }) {
      if (++number <= rowNumber) return;
      // An open quote swallows the rows after it, so nothing below it can be trusted.
      if (errors.length > 0) throw new UserError(`Row ${number} has a quotation mark that is not closed. Remove it`);
      if (raw.some((cell) => cell.trim() !== '')) records.push({ number, raw });
      // The slack is for totals and repeated headers, which do not count.
      if (records.length > MOST_SHEET_ROWS * 1.1) throw tooManyRows();
    },
  });
  return records;
}

/** A ruled line, a code fence, or the header again. */
function isDecoration(cells: readonly string[], { headings }: Header<string>): boolean {
  return (
    cells.every((cell) => /^(?:[-=_:]*|`{3}\w*)$/.test(cell)) ||
    headings.every((heading, index) => heading.toLowerCase() === (cells[index] ?? '').toLowerCase())
  );
}

/** "# a comment", or "Total" beside nothing but figures. */
function isRemark(cells: readonly string[]): boolean {
  const [first = '', ...rest] = cells.filter(Boolean);
  if (/^(?:grand |sub-?)?totals?:?$/i.test(first)) return !rest.some((cell) => /\p{L}/u.test(cell));
  return rest.length === 0 && /^(?:# |\/\/)/.test(first);
}

function named<Key extends string>(cells: readonly string[], { keys }: Header<Key>): Cells<Key> {
  const values: Partial<Record<Key, string>> = {};
  keys.forEach((key, index) => {
    if (key && cells[index]) values[key] = cells[index];
  });
  return values;
}

/** An unquoted 1,500 becomes two cells and moves the rest along, perhaps pushing only an empty one off the end. */
function faultOf(cells: readonly string[], { headings, separator }: Header<string>): string | undefined {
  const overflows = cells.findLastIndex(Boolean) > headings.findLastIndex(Boolean);
  const splitsNumber = (cell: string, index: number): boolean =>
    /^\$?\d+$/.test(cell) && /^(?:\d{1,4}|\d{3}\.\d+)$/.test(cells[index + 1] ?? '');
  const maybeSplit = separator === ',' && (overflows || cells.length > headings.length) && cells.some(splitsNumber);
  if (!overflows && !maybeSplit) return undefined;
  const remedy = maybeSplit ? 'a number with a comma in it needs quotes' : 'give each column a heading';
  return `${quoted(cells.join(separator))} has more cells than the header; ${remedy}`;
}
