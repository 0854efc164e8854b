import type { Listing } from './config';
import type { BookView, Extra, InstrumentView, OrderView, Phase, TradeView } from './views';

export const MOST_ORDERS_SHOWN = 1000;

interface ClockView {
  readonly day: string;
  readonly nowMs: number;
  readonly speed: number;
  readonly paused: boolean;
}

/** A request that manual mode is holding. */
export interface HeldView {
  readonly id: number;
  readonly timeMs: number;
  readonly login: string;
  /** The message id. */
  readonly type: string;
  readonly summary: string;
  /** Whether it would leave an order to fill. */
  readonly fillable: boolean;
  readonly pended: boolean;
}

export interface ClientView {
  readonly login: string;
  /** `null` while it is away. */
  readonly peer: string | null;
  readonly lastReceived: number;
  readonly lastSent: number;
  /** Requests that the throttle is holding back. */
  readonly queued: number;
  readonly cancelOnDisconnect: boolean;
  readonly silent: boolean;
  readonly delayMs: number;
  readonly splitsFrames: boolean;
  readonly repliesToLose: number;
  readonly dropsAfterLoss: boolean;
  /** The code with which its next logon will be refused. */
  readonly refusal: number | null;
}

export interface LogView {
  readonly id: number;
  readonly timeMs: number;
  readonly text: string;
}

/** One gateway and its market, at one moment. */
export interface Snapshot {
  readonly clock: ClockView;
  readonly address: string | null;
  readonly phase: Phase;
  readonly manual: boolean;
  readonly extras: readonly Extra[];
  readonly listings: readonly Listing[];
  readonly instruments: readonly InstrumentView[];
  /** Of the instrument that was asked for, or else of the first. */
  readonly book: BookView | null;
  readonly orders: readonly OrderView[];
  /** The latest in that instrument, and the latest of clients in any; newest first. */
  readonly trades: readonly TradeView[];
  readonly held: readonly HeldView[];
  readonly clients: readonly ClientView[];
  readonly log: readonly LogView[];
}
