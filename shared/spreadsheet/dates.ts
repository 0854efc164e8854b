/** Dates as spreadsheets and people write them, to YYYY-MM-DD. One that could be read two ways is refused. */
import { isDay } from '../new-york-time';
import type { Typed } from '../typed-numbers';
import { quoted } from './cells';

/** Whether 2/5/2027 has its month or its day first, as far as the sheet's other dates prove it. */
export type DateOrder = 'month-first' | 'day-first' | 'unproved';

const monthNames = 'january february march april may june july august september october november december'.split(' ');

const MIDNIGHT = /[ T](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? AM)$/i;
const YEAR_FIRST = /^(20\d\d)(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.]((?:20)?\d\d)$/;
const DAY_THEN_NAME = /^(?<day>\d\d?)[-/ ]?(?<month>[a-z]{3,9})\.?[-/ ]?'?(?<year>(?:20)?\d\d)$/i;
const NAME_THEN_DAY = /^(?<month>[a-z]{3,9})\.?[-/ ]?(?<day>\d\d?)(?:, ?|[-/ ])'?(?<year>(?:20)?\d\d)$/i;

/** From 1, for a month's name or its first three letters or more. */
export function monthNumber(name: string): number | undefined {
  const index = name.length < 3 ? -1 : monthNames.findIndex((month) => month.startsWith(name.toLowerCase()));
  return index < 0 ? undefined : index + 1;
}

function dayOf(year = '', month: string | number = '', day = ''): string | undefined {
  const text = `${year.padStart(4, '20')}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isDay(text) ? text : undefined;
}

function bothWays(cell: string): { monthFirst: string | undefined; dayFirst: string | undefined } {
  const [, first, second, year] = YEAR_LAST.exec(cell.replace(MIDNIGHT, '')) ?? [];
  return { monthFirst: dayOf(year, first, second), dayFirst: dayOf(year, second, first) };
}

export function dateOrderOf(dates: Iterable<string>): DateOrder {
  const seen = new Set<DateOrder>();
  for (const date of new Set(dates)) {
    const { monthFirst, dayFirst } = bothWays(date);
    if (!monthFirst !== !dayFirst) seen.add(monthFirst ? 'month-first' : 'day-first');
  }
  const [only = 'unproved'] = seen;
  return seen.size > 1 ? 'unproved' : only;
}

export function readDate(cell: string, order: DateOrder = 'unproved'): Typed<string> {
  const { monthFirst, dayFirst } = bothWays(cell);
  if (monthFirst && dayFirst && monthFirst !== dayFirst) {
    if (order !== 'unproved') return { value: order === 'month-first' ? monthFirst : dayFirst };
    return { error: `${quoted(cell)} could be ${monthFirst} or ${dayFirst}; write the one you mean` };
  }
  const text = cell.replace(MIDNIGHT, '');
  const iso = YEAR_FIRST.exec(text);
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  const value =
    monthFirst ??
    dayFirst ??
    (iso ? dayOf(iso[1], iso[2] ?? iso[4], iso[3] ?? iso[5]) : undefined) ??
    (named && dayOf(named.year, monthNumber(named.month ?? ''), named.day));
  if (value) return { value };
  // Day numbers count from 1900 or from 1904, and the file does not say which.
  if (/^\d{5}$/.test(text)) return { error: `${text} is a spreadsheet’s day number; format the column as dates` };
  return { error: `${quoted(cell)} is not a date, such as 2027-01-15` };
}
