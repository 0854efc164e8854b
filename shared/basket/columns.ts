import type { Column } from '../spreadsheet/header';
import type { Cells } from '../spreadsheet/sheet';

/** In the order that the preview shows them. "Amount" is no quantity, since it may be dollars. */
export const basketColumns = {
  side: {
    title: 'Side',
    aliases: ['B/S', 'Buy/Sell', 'Buy or sell', 'Order side'],
    vague: ['Action', 'Direction', 'Transaction', 'Instruction'],
    required: true,
  },
  quantity: {
    title: 'Quantity',
    aliases: ['Qty', 'Shares', 'Contracts', 'Order qty', 'Order quantity', 'Order size', 'Number of shares'],
    vague: ['Size', 'Units', 'Volume'],
    required: true,
  },
  symbol: {
    title: 'Symbol',
    aliases: ['Ticker', 'Sym', 'Ticker symbol', 'Stock symbol', 'Option symbol', 'OSI', 'OSI symbol', 'OCC symbol'],
    vague: ['Security', 'Stock', 'Instrument', 'Root', 'Underlying', 'Series', 'Contract', 'Option'],
    required: true,
  },
  expiry: {
    title: 'Expiry',
    aliases: ['Expiration', 'Exp', 'Expiry date', 'Expiration date', 'Exp date', 'Maturity', 'Strike date'],
    holds: 'dates',
  },
  strike: { title: 'Strike', aliases: ['Strike price', 'Strike px', 'Exercise price'], holds: 'amounts' },
  right: { title: 'Put/Call', aliases: ['Call/Put', 'P/C', 'C/P', 'Right', 'Put or call', 'Option type'] },
  price: {
    title: 'Price',
    aliases: ['Limit price', 'Limit', 'Px', 'Lmt', 'Lmt price', 'Limit px', 'Lmt px', 'Order price'],
    holds: 'amounts',
  },
  stopPrice: { title: 'Stop price', aliases: ['Stop', 'Stop px', 'Trigger price', 'Aux price'], holds: 'amounts' },
  type: { title: 'Order type', aliases: ['Ord type', 'Price type'], vague: ['Type'] },
  tif: { title: 'TIF', aliases: ['Time in force', 'Duration', 'Validity'] },
  openClose: { title: 'Open/Close', aliases: ['O/C', 'Open or close', 'Position effect'] },
  showSize: { title: 'Show size', aliases: ['Show', 'Display', 'Display size', 'Display qty', 'Max floor'] },
  minimum: { title: 'Minimum', aliases: ['Min', 'Min qty', 'Min size', 'Minimum size', 'Minimum quantity'] },
  offset: { title: 'Offset', aliases: ['Offset price'], holds: 'amounts' },
  account: {
    title: 'Account',
    aliases: ['Acct', 'Acc', 'A/C', 'Account id', 'Account no', 'Account number', 'Account #'],
  },
  capacity: { title: 'Capacity', aliases: ['Order capacity', 'Rule 80A', 'Customer or firm'] },
  firm: { title: 'Firm', aliases: ['Firm id', 'MPID', 'Mnemonic', 'TPID'] },
  clearingFirm: { title: 'Clearing firm', aliases: ['Clearing', 'CMTA'] },
  subId: { title: 'Sub id', aliases: ['Sender sub id', 'MMID'] },
} as const satisfies Record<string, Column>;

export type BasketKey = keyof typeof basketColumns;
export type BasketCells = Cells<BasketKey>;

export function isBasketKey(name: string | undefined): name is BasketKey {
  return name !== undefined && Object.hasOwn(basketColumns, name);
}
