/** Start-of-day positions from a spreadsheet, or from rows typed in the same shape. */
import { csvLines, unescapedCell } from '../csv';
import { asPrice, exactScale } from '../decimal';
import { MOST_OPENING_POSITIONS } from '../ipc/guard-calls';
import { UserError } from '../problem';
import { STANDARD_CONTRACT_SIZE, seriesWords } from '../protocol/ugw/series';
import { typedSeries } from '../protocol/ugw/typed-series';
import { isSymbol, normalizeSymbol } from '../protocol/utp/symbol';
import { quoted } from '../spreadsheet/cells';
import type { Columns } from '../spreadsheet/header';
import { type DecimalMark, readAmount, readCount } from '../spreadsheet/numbers';
import { type Cells, readSheet } from '../spreadsheet/sheet';
import type { Typed } from '../typed-numbers';
import type { OpeningPosition } from './position';

type Key = 'account' | 'instrument' | 'qty' | 'price' | 'multiplier' | 'side';

const columns: Columns<Key> = {
  account: { title: 'Account', aliases: ['acct', 'portfolio', 'book'] },
  instrument: { title: 'Symbol', aliases: ['instrument', 'ticker', 'security', 'series'], required: true },
  qty: {
    title: 'Quantity',
    aliases: ['qty', 'position', 'net', 'shares', 'contracts'],
    required: true,
    holds: 'amounts',
  },
  price: {
    title: 'Price',
    aliases: ['average', 'average price', 'avg price', 'avg px', 'average cost', 'avg cost'],
    required: true,
    holds: 'amounts',
  },
  multiplier: { title: 'Multiplier', aliases: ['contract size'] },
  side: { title: 'Side', aliases: ['long/short', 'l/s', 'direction'] },
};

/** A stock symbol or an option series, as the blotter writes it. */
export function typedInstrument(typed: string): Typed<{ instrument: string; isOption: boolean }> {
  const symbol = normalizeSymbol(typed);
  if (isSymbol(symbol) && symbol.length <= 11) return { value: { instrument: symbol, isOption: false } };
  const series = typedSeries(typed);
  if ('error' in series) return { error: `${quoted(typed)} is not a stock symbol. For an option, ${series.error}` };
  return { value: { instrument: seriesWords(series.value), isOption: true } };
}

function must<Value>(key: Key, typed: Typed<Value>): Value {
  if ('error' in typed) throw new UserError(`${columns[key].title}: ${typed.error}`);
  return typed.value;
}

/** Some back offices give every quantity as positive, with a column that says long or short. */
function signed(qty: number, side: string | undefined): Typed<number> {
  if (side === undefined) return { value: qty };
  if (/^(s|short|sell)$/i.test(side)) return { value: -Math.abs(qty) };
  if (!/^(l|long|b|buy)$/i.test(side)) return { error: `"${side}" is neither long nor short` };
  return qty < 0 ? { error: 'it says long, but the quantity is negative' } : { value: qty };
}

function positionOf(cells: Cells<Key>, mark: DecimalMark): OpeningPosition {
  const given = (key: Key): string => must(key, cells[key] ? { value: cells[key] } : { error: 'it is empty' });
  const { instrument, isOption } = must('instrument', typedInstrument(given('instrument')));
  const qty = must('side', signed(must('qty', readCount(given('qty'), mark)), cells.side));
  const price = must('price', readAmount(given('price'), mark));
  if (price.startsWith('-') || exactScale(price) > 8)
    must('price', { error: 'give a price from zero up, with at most eight decimals' });
  const usual = isOption ? STANDARD_CONTRACT_SIZE : 1;
  const multiplier = cells.multiplier === undefined ? usual : must('multiplier', readCount(cells.multiplier, mark));
  if (multiplier < 1) must('multiplier', { error: 'give a number from 1 up' });
  return { account: unescapedCell(cells.account ?? ''), instrument, qty, price: asPrice(price), multiplier };
}

export interface OpeningsReading {
  readonly positions: readonly OpeningPosition[];
  /** With any of these, none of the positions may be used. */
  readonly errors: readonly string[];
  readonly notes: readonly string[];
}

export function readOpenings(text: string): OpeningsReading {
  const positions: OpeningPosition[] = [];
  const errors: string[] = [];
  const attempt = (where: string, read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      errors.push(where + error.message);
    }
  };
  let notes: readonly string[] = [];
  if (text.trim() !== '' && text.trim() !== openingsAsText([]).trim()) {
    attempt('', () => {
      const sheet = readSheet(text, columns);
      if (sheet.rows.length > MOST_OPENING_POSITIONS)
        throw new UserError(`There are more than ${MOST_OPENING_POSITIONS} positions`);
      notes = sheet.notes;
      for (const { number, cells, fault } of sheet.rows) {
        if (fault) errors.push(`Row ${number}: ${fault}`);
        else attempt(`Row ${number}, `, () => positions.push(positionOf(cells, sheet.notation.decimalMark)));
      }
    });
  }
  return { positions, errors, notes };
}

export function openingsAsText(positions: readonly OpeningPosition[]): string {
  const rows = positions.map(({ account, instrument, qty, price, multiplier }) => [
    account,
    instrument,
    qty,
    price,
    multiplier,
  ]);
  return csvLines([['Account', 'Symbol', 'Quantity', 'Price', 'Multiplier'], ...rows]);
}
