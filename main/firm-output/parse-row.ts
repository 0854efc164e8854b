/** One line of a Firm Output file, as NYSE wrote it or as a spreadsheet saved it again. */
import Papa from 'papaparse';
import type { Format, RecordType } from '#shared/firm-output/fields';
import { type FieldName, isRecordType, isRounded, layouts, recordTypes } from '#shared/firm-output/record';
import { isDay } from '#shared/new-york-time';

export type Row =
  | { readonly kind: 'record'; readonly type: RecordType; readonly values: string[]; readonly damage?: string }
  | { readonly kind: 'bad'; readonly message: string }
  | { readonly kind: 'blank' }
  /** It does not begin with a known record type. */
  | { readonly kind: 'other'; readonly cells: string[] };

const CLOCK = String.raw`(?:[01]\d|2[0-3])[0-5]\d[0-5]\d`;

const forms: Readonly<Record<Exclude<Format, 'text' | 'id'>, { readonly pattern: string; readonly words: string }>> = {
  integer: { pattern: String.raw`\d{1,32}`, words: 'a whole number' },
  price: { pattern: String.raw`-?(?:\d{1,12}(?:\.\d{1,8})?|\.\d{1,8})`, words: 'a price with up to eight decimals' },
  time: { pattern: String.raw`${CLOCK}\.\d{9}`, words: 'a time, HHMMSS.sssssssss' },
  seconds: { pattern: CLOCK, words: 'a time, HHMMSS' },
  date: { pattern: String.raw`20\d\d(?:0[1-9]|1[0-2])[0-3]\d`, words: 'a date, YYYYMMDD' },
};

const matchers = new Map(Object.entries(forms).map(([format, { pattern }]) => [format, new RegExp(`^${pattern}$`)]));

/** Without these a row cannot be told from one that was cut off, and would be misread. */
function requiredIn(type: RecordType): FieldName[] {
  switch (type) {
    case 'OAK':
    case 'CRAK':
      return ['EventTimestamp', 'ClientOrderID', 'OrderQty'];
    case 'INF':
    case 'AWF':
    case 'EB':
      return ['EventTimestamp', 'ClientOrderID', 'Side', 'ExecQty', 'ExecutionPrice'];
    case 'CC':
      return ['EventTimestamp', 'ClientOrderID'];
    default:
      return ['EventTimestamp'];
  }
}

/** ASCII with nothing to trim or unquote, and no plus sign, which may be the mark of a rounded id. */
const PLAIN_TEXT = '[!#-*\\--~]+(?: [!#-*\\--~]+)*';

/** A code never has a decimal point, though a spreadsheet may give it one. */
const PLAIN_CODE = String.raw`[\w/]+`;

/** Matches a row that needs no mending. One such test is several times faster than a look at each field. */
function cleanRowPattern(type: RecordType): RegExp {
  const required = requiredIn(type);
  const tail = layouts[type].fields.slice(1).reduceRight((rest, { name, format, explain }, index, fields) => {
    const value = format === 'text' || format === 'id' ? (explain ? PLAIN_CODE : PLAIN_TEXT) : forms[format].pattern;
    const cell = required.includes(name) ? `,${value}${rest}` : `,(?:${value})?${rest}`;
    return fields.slice(index).some((field) => required.includes(field.name)) ? cell : `(?:${cell}|$)`;
  }, ',*$');
  return new RegExp(`^${type}${tail}`);
}

const cleanRows = new Map(recordTypes.map((type) => [type as string, { type, pattern: cleanRowPattern(type) }]));

export function parseRow(text: string): Row {
  const clean = cleanRows.get(text.slice(0, text.indexOf(',')));
  if (clean?.pattern.test(text)) return { kind: 'record', type: clean.type, values: valuesOf(text, clean.type) };

  const separator = /[,;\t|]/.exec(text)?.[0] ?? ',';
  const cells = cellsOf(text, separator);
  const type = cells[0]?.toUpperCase() ?? '';
  if (isRecordType(type)) return mendedRow(type, cells, separator);
  return cells.some(Boolean) ? { kind: 'other', cells } : { kind: 'blank' };
}

const COMMA = 0x2c;

/** Most fields are empty, and skipping those by hand is a good deal faster than `split`. */
function valuesOf(text: string, type: RecordType): string[] {
  const values = new Array<string>(layouts[type].fields.length);
  for (let index = 0, start = 0; index < values.length; index++) {
    if (start >= text.length || text.charCodeAt(start) === COMMA) {
      values[index] = '';
      start++;
    } else {
      const comma = text.indexOf(',', start);
      const end = comma < 0 ? text.length : comma;
      values[index] = text.slice(start, end);
      start = end + 1;
    }
  }
  return values;
}

/** NYSE quotes nothing, so where quotes do not pair up they are part of some free text. */
function cellsOf(text: string, separator: string): string[] {
  const quoted = text.includes('"') ? Papa.parse<string[]>(text, { delimiter: separator, newline: '\n' }) : undefined;
  const cells = (quoted?.errors.length === 0 && quoted.data[0]) || text.split(separator);
  // ="0042" is how an export keeps a spreadsheet from reading digits as a number.
  return cells.map((cell) =>
    cell
      .replaceAll('\0', '')
      .trim()
      .replace(/^="(.*)"$/, '$1'),
  );
}

function mendedRow(type: RecordType, cells: readonly string[], separator: string): Row {
  const { fields } = layouts[type];
  const required = requiredIn(type);
  const values: string[] = [type];
  const damage: string[] = [];
  for (const [index, { name, format, explain }] of fields.entries()) {
    if (index === 0) continue;
    const cell = cells[index] ?? '';
    const isText = format === 'text' || format === 'id';
    const where = `${type} field ${index + 1}, ${name}`;
    if (cell === '' && required.includes(name)) {
      return {
        kind: 'bad',
        message: `${where}, is ${index < cells.length ? 'empty' : 'missing: the row stops short'}`,
      };
    }
    if (isRounded(cell) && (isText || (format === 'integer' && !name.endsWith('Qty')))) {
      damage.push(`${where}, is damaged: a spreadsheet rounded it to ${cell}`);
      values.push(cell);
    } else if (cell === '' || isText) {
      if (cell.includes('\uFFFD')) damage.push(`${where}, is damaged: it was saved in neither UTF-8 nor UTF-16`);
      values.push(explain ? cell.replace(/^(\d+)[.,]0+$/, '$1') : cell);
    } else {
      const value = respelled(cell, format, separator !== ',');
      if (!matchers.get(format)?.test(value))
        return { kind: 'bad', message: `${where}: "${cell.slice(0, 40)}" is not ${forms[format].words}` };
      values.push(value);
    }
  }
  const surplus = cells.findIndex((cell, index) => index >= fields.length && cell !== '');
  if (surplus >= 0) {
    const message = `${type} has ${fields.length} fields, but field ${surplus + 1} is not empty. A comma in free text may have shifted the row`;
    return { kind: 'bad', message };
  }
  return { kind: 'record', type, values, damage: damage.join('; ') || undefined };
}

/** Undoes a spreadsheet's way with numbers. What could mean two things is left as it is, and so refused. */
function respelled(cell: string, format: keyof typeof forms, decimalComma: boolean): string {
  switch (format) {
    case 'integer':
      return /^\d{1,3}([,'\s]\d{3})+$/.test(cell) ? cell.replace(/\D/g, '') : cell.replace(/[.,]0{1,2}$/, '');
    case 'price': {
      const bare = cell.replace(/^\$\s*/, '');
      if (/^\d{1,3}(,\d{3})+\.\d+$/.test(bare)) return bare.replaceAll(',', '');
      if (/^\d{1,3}([.\s]\d{3})+,\d+$/.test(bare)) return bare.replace(/[.\s]/g, '').replace(',', '.');
      return decimalComma || !/,\d{3}$/.test(bare) ? bare.replace(',', '.') : bare;
    }
    case 'time':
    case 'seconds': {
      const [, clock, fraction = ''] = /^(\d{1,6}|\d\d?:\d\d:\d\d)(?:[.,](\d{1,9}))?$/.exec(cell) ?? [];
      if (clock === undefined) return cell;
      const whole = clock.replaceAll(':', '').padStart(6, '0');
      return format === 'time' ? `${whole}.${fraction.padEnd(9, '0')}` : whole;
    }
    case 'date':
      return isDay(cell.replaceAll('/', '-')) ? cell.replace(/\D/g, '') : cell;
  }
}
