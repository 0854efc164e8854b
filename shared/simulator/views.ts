/** What a tester sees of a simulated market. Prices are decimal strings, and times are the market clock's. */
import type { Side } from '../orders/terms';

export const phaseWords = {
  closed: 'Closed',
  'pre-open': 'Pre-open',
  early: 'Early session',
  open: 'Open',
  halted: 'Halted',
  recovering: 'Engine recovering',
} as const;

export type Phase = keyof typeof phaseWords;

export interface QuoteSide {
  readonly price: string;
  readonly qty: number;
}

export interface Quote {
  readonly bid: QuoteSide | null;
  readonly offer: QuoteSide | null;
}

/** A symbol, a series or a strategy, with its best displayed prices. */
export interface InstrumentView extends Quote {
  readonly instrument: string;
  readonly phase: Phase;
  readonly last: string | null;
  readonly volume: number;
}

export interface LevelView {
  readonly price: string;
  /** Displayed. */
  readonly qty: number;
  readonly hiddenQty: number;
  /** The part of both that belongs to clients, not to the house. */
  readonly clientQty: number;
  readonly orders: number;
}

export interface BookView extends InstrumentView {
  /** Best first. */
  readonly bids: readonly LevelView[];
  readonly offers: readonly LevelView[];
  /** The best prices on other exchanges. */
  readonly away: Quote;
}

export interface Party {
  readonly login: string;
  readonly firm: string;
  readonly clOrdId: string;
}

export interface OrderView extends Party {
  /** The venue's own name for the order, unique within the day. */
  readonly id: string;
  readonly instrument: string;
  readonly side: Side;
  /** The order type in words. */
  readonly type: string;
  readonly price: string | null;
  readonly orderQty: number;
  readonly leavesQty: number;
}

export interface TradeView {
  readonly id: string;
  readonly timeMs: number;
  readonly instrument: string;
  readonly price: string;
  readonly qty: number;
  /** `null` is the house, the tester or another exchange. */
  readonly buyer: Party | null;
  readonly seller: Party | null;
  readonly state: 'stands' | 'corrected' | 'busted';
  /** How it came about, in a word or two, unless by continuous matching: "Opening auction", "Routed". */
  readonly how: string;
}

/** Something that only one kind of venue can be told to do, such as sending an unsolicited ack. */
export interface Extra {
  readonly id: string;
  /** The words on its button. */
  readonly label: string;
  readonly on: 'order' | 'instrument';
}
