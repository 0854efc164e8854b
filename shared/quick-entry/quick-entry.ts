import { isBasketKey } from '../basket/columns';
import { type Destinations, marketOf, type RowOrder, readRow } from '../basket/read-row';
import { typeNamed } from '../basket/words';
import { isError } from '../problem';
import type { Notation } from '../spreadsheet/sheet';
import { type Mistake, parseLine } from './parse';
import { nudgePrice } from './tick';

export type QuickReading =
  { readonly order: RowOrder; readonly warnings: readonly string[] } | { readonly mistake: Mistake };

/** The parser hands on numbers and dates in their plainest form. */
const notation: Notation = { decimalMark: 'point', dateOrder: 'unproved' };

/** The order that a typed line asks for, or its first mistake and the words at fault. */
export function readQuickEntry(line: string, destinations: Destinations): QuickReading {
  const { cells, spans, mistake } = parseLine(line);
  if (mistake) return { mistake };
  const { order, problems } = readRow(cells, notation, destinations);
  if (order) return { order, warnings: problems.map(({ message }) => message) };
  const unwritten = { start: line.length, end: line.length };
  const [first = { message: 'this is not an order', ...unwritten }] = problems
    .filter(isError)
    .map(({ field, message }) => ({ message, ...((isBasketKey(field) && spans[field]) || unwritten) }))
    .sort((a, b) => a.start - b.start);
  return { mistake: first };
}

/** The line with its price one tick up or down, and where that price now ends; `undefined` if it has none to move. */
export function nudgeLine(line: string, direction: 1 | -1): { line: string; caret: number } | undefined {
  const { cells, spans } = parseLine(line);
  const span = spans.price ?? spans.stopPrice;
  const schedule = typeNamed(cells.type ?? '') === 'rpi' ? 'rpi' : marketOf(cells);
  const price = span && nudgePrice(line.slice(span.start, span.end), direction, schedule);
  if (!span || !price) return undefined;
  return { line: line.slice(0, span.start) + price + line.slice(span.end), caret: span.start + price.length };
}
