/** A basket's row on its way from the preview to the exchange. */
import type { RowOutcome } from '../ipc/basket-calls';
import { isBuy } from '../orders/terms';
import { isError, type Problem } from '../problem';
import type { Notation } from '../spreadsheet/sheet';
import { type BasketRow, readBasketRow } from './read-basket';
import { type Destinations, marketOf, type RowReading, readRow, underColumn } from './read-row';

/**
 * A `held` row waits for its warnings to be confirmed. An `unknown` one was handed to an engine that never answered,
 * and counts as sent.
 */
export type Stage = 'wrong' | 'ready' | 'left-out' | 'held' | 'refused' | 'sent' | 'unknown';

export interface Entry extends BasketRow, RowReading {
  readonly stage: Stage;
  /** The user has changed it since it was read. */
  readonly edited?: true;
  readonly orderKey?: string;
}

export function hasLeft({ stage }: Entry): boolean {
  return stage === 'sent' || stage === 'unknown';
}

/** Judges a row afresh, forgetting what the engine said of it. */
export function entryOf(row: BasketRow & Pick<Entry, 'edited'>, notation: Notation, to: Destinations): Entry {
  const { number, fault, edited } = row;
  // Cells that may have slipped under the wrong heading have to be typed again, with the row as it came in view.
  const cells = fault && !edited ? { side: row.cells.side ?? '', symbol: row.cells.symbol ?? '' } : row.cells;
  const { order, problems } = edited ? readRow(cells, notation, to) : readBasketRow(row, notation, to);
  const asItCame: Problem[] = fault && edited ? [{ code: 'bad-row', message: fault, severity: 'warning' }] : [];
  const stage = order ? 'ready' : 'wrong';
  return { number, cells, fault, edited, order, problems: [...problems, ...asItCame], stage };
}

export function answered(entry: Entry, outcome: RowOutcome): Entry {
  const held = outcome.problems.some(({ code }) => code === 'needs-confirmation');
  const problems = outcome.problems
    .filter(({ code }) => code !== 'needs-confirmation')
    .map((problem) => underColumn(marketOf(entry.cells), problem));
  const stage = problems.some(isError) ? 'refused' : held ? 'held' : 'sent';
  return { ...entry, stage, problems, orderKey: outcome.orderKey };
}

export interface SideTotal {
  count: number;
  /** In 10^-8 dollars, of the orders that have a price. */
  units: bigint;
  unpriced: number;
}

export interface Tally {
  readonly stages: Readonly<Record<Stage, number>>;
  /** Of the rows that have gone or may go. */
  readonly buys: Readonly<SideTotal>;
  readonly sells: Readonly<SideTotal>;
}

export function tallyOf(entries: readonly Entry[]): Tally {
  const stages = { wrong: 0, ready: 0, 'left-out': 0, held: 0, refused: 0, sent: 0, unknown: 0 };
  const buys = { count: 0, units: 0n, unpriced: 0 };
  const sells = { ...buys };
  for (const { stage, order } of entries) {
    stages[stage]++;
    if (!order || stage === 'left-out' || stage === 'refused') continue;
    const total = isBuy(order.side) ? buys : sells;
    total.count++;
    if (order.valueUnits === undefined) total.unpriced++;
    else total.units += order.valueUnits;
  }
  return { stages, buys, sells };
}
