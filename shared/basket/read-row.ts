/** A row of cells as an order, through the same ticket and rules as one entered by hand. */
import { toUnits } from '../decimal';
import type { Side } from '../orders/terms';
import { isError, type Problem, refusal } from '../problem';
import type { MessageLine } from '../protocol/message';
import { blankOptionTicket, type OptionTicket } from '../protocol/ugw/option-ticket';
import { optionTypeWords } from '../protocol/ugw/order-types';
import { readOptionTicket } from '../protocol/ugw/read-option-ticket';
import type { TicketContext as OptionContext } from '../protocol/ugw/ticket';
import { orderTypeWords } from '../protocol/utp/order-types';
import { readStockTicket, type TicketContext as StockContext } from '../protocol/utp/read-stock-ticket';
import { blankStockTicket, type StockTicket } from '../protocol/utp/stock-ticket';
import type { Notation } from '../spreadsheet/sheet';
import { type BasketCells, type BasketKey, basketColumns, isBasketKey } from './columns';
import { isOptionRow, optionColumnOf, optionTicketOfRow, withRightInPlace } from './option-row';
import { RowReader } from './row-reader';
import { stockColumnOf, stockTicketOfRow } from './stock-row';

export type Market = 'stock' | 'option';

/** Where each kind of row would go. `base` supplies the account, capacity and the like wherever a row does not. */
export interface Destinations {
  readonly stock?: StockContext & { readonly base?: StockTicket };
  readonly option?: OptionContext & { readonly base?: OptionTicket };
}

export type RowOrder = {
  readonly line: MessageLine;
  readonly side: Side;
  /** "Buy 500 IBM at 214.35". */
  readonly action: string;
  /** "Limit Day". */
  readonly typeWords: string;
  /** At the limit price, in 10^-8 dollars. */
  readonly valueUnits: bigint | undefined;
} & (
  | { readonly market: 'stock'; readonly ticket: StockTicket }
  | { readonly market: 'option'; readonly ticket: OptionTicket }
);

export interface RowReading {
  /** Absent if any problem is an error. */
  readonly order?: RowOrder;
  /** Each names its column in `field`, if it has one. */
  readonly problems: readonly Problem[];
}

const columnsOf = { stock: stockColumnOf, option: optionColumnOf };

export function marketOf(cells: BasketCells): Market {
  return isOptionRow(cells) ? 'option' : 'stock';
}

/** Files a problem with a message field under the column that feeds it. */
export function underColumn(market: Market, problem: Problem): Problem {
  return problem.field ? { ...problem, field: columnsOf[market][problem.field] ?? 'type' } : problem;
}

/** "Price: …" */
export function describeRowProblem({ field, message }: Problem): string {
  return isBasketKey(field) ? `${basketColumns[field].title}: ${message}` : message;
}

export function readRow(cells: BasketCells, notation: Notation, { stock, option }: Destinations): RowReading {
  const row = new RowReader(withRightInPlace(cells), notation);
  const market = marketOf(cells);
  if (stock && market === 'stock') {
    const ticket = stockTicketOfRow(row, stock.protocol, stock.base ?? blankStockTicket);
    const { line, action, order, notional, problems } = readStockTicket(ticket, stock);
    // The session names the firm where a row does not.
    const own = problems.filter(({ field }) => field !== 'OnBehalfOfCompID' || ticket.firm !== '');
    const typeWords = orderTypeWords(order);
    const valueUnits = notional ? toUnits(notional) : undefined;
    return judged(row, own, { market, ticket, line, side: ticket.side, action, typeWords, valueUnits });
  }
  if (option && market === 'option') {
    const ticket = optionTicketOfRow(row, option.venue, option.base ?? blankOptionTicket);
    const { line, action, order, premium, problems } = readOptionTicket(ticket, option);
    const typeWords = `${optionTypeWords(order)}, to ${ticket.openClose === 'C' ? 'close' : 'open'}`;
    const valueUnits = premium ? toUnits(premium) : undefined;
    return judged(row, problems, { market, ticket, line, side: ticket.side, action, typeWords, valueUnits });
  }
  const needs = {
    stock: 'with no expiry, strike, and put or call this is a stock, and needs an equities session',
    option: 'this is an option, and needs an options session',
  };
  return { problems: [refusal('wrong-market', needs[market], 'symbol')] };
}

/** A cell that could not be read leaves a hole in the ticket, and the ticket's complaints about that hole are noise. */
const dependents: Partial<Record<BasketKey, readonly BasketKey[]>> = {
  expiry: ['symbol'],
  strike: ['symbol'],
  right: ['symbol'],
  type: ['price', 'tif'],
  stopPrice: ['price'],
  price: ['stopPrice'],
  quantity: ['showSize', 'minimum'],
};

function judged(row: RowReader, found: readonly Problem[], order: RowOrder): RowReading {
  const problems = [...row.mistakes];
  const said = new Set<string | undefined>(
    problems.flatMap(({ field }) => (isBasketKey(field) ? [field, ...(dependents[field] ?? [])] : [])),
  );
  for (const problem of found.map((each) => underColumn(order.market, each))) {
    const repeats = problems.some((earlier) => earlier.field === problem.field && isError(earlier));
    if (!said.has(problem.field) && !repeats) problems.push(problem);
  }
  return problems.some(isError) ? { problems } : { order, problems };
}
