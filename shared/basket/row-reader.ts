import { toUnits } from '../decimal';
import { type Problem, refusal } from '../problem';
import { quoted } from '../spreadsheet/cells';
import { readAmount, readCount } from '../spreadsheet/numbers';
import type { Notation } from '../spreadsheet/sheet';
import type { Typed } from '../typed-numbers';
import { type BasketCells, type BasketKey, basketColumns, isBasketKey } from './columns';

const FORMULA_ERROR = /^(?:#(?:N\/A|NAME\?|[A-Z/0]+!|#+)|N\/A)$/i;
const ROUNDED_ID = /^\d[.,]\d+E\+\d+$/i;

/** Reads one row's cells as a ticket holds them, and keeps each mistake under its column. */
export class RowReader {
  readonly mistakes: Problem[] = [];

  constructor(
    readonly cells: BasketCells,
    readonly notation: Notation,
  ) {
    for (const [key, cell] of Object.entries(cells)) {
      if (isBasketKey(key) && FORMULA_ERROR.test(cell)) this.mistake(key, `the cell holds ${cell} in place of a value`);
    }
  }

  /** Only a cell's first mistake is kept, since the later ones follow from it. */
  mistake(key: BasketKey, message: string): undefined {
    if (!this.hasMistake(key)) this.mistakes.push(refusal('bad-value', message, key));
    return undefined;
  }

  hasMistake(key: BasketKey): boolean {
    return this.mistakes.some(({ field }) => field === key);
  }

  take<Value>(key: BasketKey, typed: Typed<Value>): Value | undefined {
    return 'value' in typed ? typed.value : this.mistake(key, typed.error);
  }

  /** `undefined` for an empty cell, as for a wrong one. */
  word<Value>(key: BasketKey, named: (words: string) => Value | undefined, examples: string): Value | undefined {
    const cell = this.cells[key];
    return cell ? (named(cell) ?? this.mistake(key, `${quoted(cell)} is not known; write ${examples}`)) : undefined;
  }

  /** An id or an account, exactly as written. */
  text(key: BasketKey): string | undefined {
    const cell = this.cells[key];
    if (!cell || !ROUNDED_ID.test(cell)) return cell;
    return this.mistake(key, `the spreadsheet has rounded this to ${cell}; format the column as text`);
  }

  /** "" for an empty cell, as for a wrong one. */
  amount(key: BasketKey): string {
    const cell = this.cells[key];
    const value = cell && this.take(key, readAmount(cell, this.notation.decimalMark));
    return (value?.startsWith('-') ? this.mistake(key, 'it cannot be negative') : value) ?? '';
  }

  count(key: BasketKey): string {
    const cell = this.cells[key];
    const value = cell ? this.take(key, readCount(cell, this.notation.decimalMark)) : undefined;
    if (value === undefined || value >= 0) return String(value ?? '');
    return this.mistake(key, 'it cannot be negative; the side says whether to buy or sell') ?? '';
  }

  /** Sheets often put a zero where a number does not apply. */
  has(key: BasketKey): boolean {
    const cell = this.cells[key];
    const read = readAmount(cell || '0', 'point');
    return 'error' in read || toUnits(read.value) !== 0n;
  }

  /** A ticket ignores what its order type does not use. In a row that would drop an instruction without a word. */
  refuseUnused(keys: readonly (BasketKey | false)[], order: string): void {
    for (const key of keys) {
      if (key && this.has(key)) this.mistake(key, `${order} takes no ${basketColumns[key].title.toLowerCase()}`);
    }
  }
}
