/** From a row's type, time in force and price to one of a ticket's order types. */
import { TimeInForce } from '../protocol/ugw/order-fields';
import { quoted } from '../spreadsheet/cells';
import type { RowReader } from './row-reader';
import { isMarketWord, type Time, timeNamed, typeNamed } from './words';

interface OrderType {
  readonly id: string;
  readonly name: string;
  readonly price: 'limit' | 'stop' | 'optional' | 'none';
  readonly times?: readonly string[];
  readonly marks: { readonly TimeInForce?: string };
}

/** What a session offers. */
export interface Offer<Type extends OrderType> {
  /** For messages: "UTPDirect 1.4". */
  readonly where: string;
  readonly types: readonly Type[];
  readonly times: readonly Time[];
  /** The types that a time in force makes of other types: a limit order at the close is an LOC. */
  readonly timed: Partial<Record<Time, Readonly<Record<string, string>>>>;
}

export interface RowType<Type> {
  readonly type: Type;
  /** The type as the row names it, before a time in force or a shown size makes another of it. */
  readonly named: Type;
  /** Absent where the type's own default stands. */
  readonly timeInForce?: string;
}

/** Both gateways use FIX's codes. Neither has one for the close, which is an order type. */
const timeCodes: Readonly<Record<Time, string | undefined>> = { ...TimeInForce, closing: undefined };

/** A blank price is never taken to mean "at the market": it is as likely to have been forgotten. */
function impliedType(row: RowReader): string | undefined {
  const { price } = row.cells;
  if (!price) return row.mistake('price', 'give a price, or MKT for a market order');
  return isMarketWord(price) ? 'market' : 'limit';
}

export function typeOfRow<Type extends OrderType>(row: RowReader, offer: Offer<Type>): RowType<Type> | undefined {
  const { tif = '' } = row.cells;
  const offered = (id: string): Type | undefined =>
    offer.types.find((type) => type.id === id) ??
    row.mistake('type', `${offer.where} has no ${id.replaceAll('-', ' ')} orders`);

  const id = row.cells.type ? row.word('type', typeNamed, 'Limit, Market or a name from the ticket') : impliedType(row);
  const time = row.word('tif', timeNamed, 'Day, IOC, GTC or OPG');
  if (time && !offer.times.includes(time)) row.mistake('tif', `${offer.where} has no ${tif.toUpperCase()} orders`);
  const named = id ? offered(id) : undefined;
  if (!named) return undefined;
  const shown = named.id === 'limit' && row.has('showSize') ? 'reserve' : named.id;
  const retyped = time && !row.hasMistake('tif') ? offer.timed[time]?.[shown] : undefined;
  const type = offered(retyped ?? shown);
  if (!type) return undefined;
  if (!time || retyped || row.hasMistake('tif')) return { type, named };

  const code = timeCodes[time];
  if (type.times && code && time !== 'opening') return { type, named, timeInForce: code };
  const own = type.marks.TimeInForce ?? TimeInForce.day;
  // An order for the opening is also one for the day, and sheets often say so.
  const agrees = code === own || (time === 'day' && own === TimeInForce.opening);
  if (!agrees) row.mistake('tif', `${quoted(tif)} does not go with the order type ${type.name}`);
  return { type, named };
}

/** The limit price as a ticket holds it: "" at the market. */
export function priceOfRow(row: RowReader, type: OrderType | undefined): string {
  const atMarket = isMarketWord(row.cells.price ?? '');
  if (type?.price === 'none' && !atMarket && row.has('price')) {
    row.mistake('price', `the order type ${type.name} takes no price; remove one or the other`);
  }
  if (type?.price === 'optional' && !row.cells.price) impliedType(row);
  if (type?.price === 'limit' && (atMarket || !row.cells.price))
    row.mistake('price', `the order type ${type.name} needs a limit price`);
  return atMarket || type?.price === 'none' ? '' : row.amount('price');
}
