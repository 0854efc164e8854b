import { refusal } from '../problem';
import { type Notation, readSheet, type Sheet, type SheetRow } from '../spreadsheet/sheet';
import { type BasketKey, basketColumns } from './columns';
import { type Destinations, type RowReading, readRow } from './read-row';

export type Basket = Sheet<BasketKey>;
export type BasketRow = SheetRow<BasketKey>;

/** Throws a `UserError` if the text as a whole is no basket. */
export function readBasket(text: string): Basket {
  return readSheet(text, basketColumns);
}

export function readBasketRow({ cells, fault }: BasketRow, notation: Notation, to: Destinations): RowReading {
  return fault ? { problems: [refusal('bad-row', fault)] } : readRow(cells, notation, to);
}
