import type { FieldValues, MessageLine } from '#shared/protocol/message';
import type { OptionVenue } from '#shared/settings/ugw-readings';
import type { Listing } from '#shared/simulator/config';
import type { BookView, Extra, InstrumentView, OrderView, Phase, Quote, TradeView } from '#shared/simulator/views';
import type { LogonSignal } from '../dialects/dialect';

/** A login, as a venue sees it. */
export interface Member {
  readonly login: string;
  /** The logon reply that it was last given, which holds its profile and subscriptions. */
  readonly logon: MessageLine;
  /** Numbers a reply and keeps it, whether or not the member is connected. */
  send(line: MessageLine): void;
}

export type { Listing };

export interface VenueOptions {
  readonly seed: number;
  /** Whether there is a house, an away quote and price bands. */
  readonly liquidity: boolean;
  /** `defaultListings` unless given. */
  readonly listings?: readonly Listing[];
  /** Equities symbols that take Day orders only, and mnemonics that may trade nothing else. */
  readonly testSymbols?: readonly string[];
  readonly testFirms?: readonly string[];
  /** The options exchange whose rules apply. Unless given, those of the one that each request names. */
  readonly optionVenue?: OptionVenue;
}

/**
 * One market's rules. A venue reads no clock and draws only on its seed, so the same inputs always give the same
 * bytes; that is how the built-in simulator gets its day back after a kill.
 */
export interface Venue extends Steerable, Observable {
  /** The reply to a logon, with the profile that the venue grants. */
  acceptLogon(logon: MessageLine, signal: LogonSignal, lastReceived: number): MessageLine;
  /** `pended` says that `pend` has already acknowledged this request. */
  request(member: Member, line: MessageLine, nowMs: number, pended?: boolean): void;
  cancelOnDisconnect(member: Member, nowMs: number): void;
  /**
   * Runs whatever was due up to this time, each at its own time. It is called before every other input, and never
   * with an earlier time or another day. Many small steps must come to the same as one large one.
   */
  advanceTo(nowMs: number): void;
}

/** What a tester does to a market. `order` and `trade` are ids from the views, and are known to exist. */
export type VenueControl =
  /** Trades an open order against nobody: all that is left unless `qty` is given, at its limit unless `price` is. */
  | { readonly kind: 'fill'; readonly order: string; readonly qty?: number; readonly price?: string }
  | { readonly kind: 'cancel'; readonly order: string }
  | { readonly kind: 'bust'; readonly trade: string }
  | { readonly kind: 'correct'; readonly trade: string; readonly price: string }
  | { readonly kind: 'halt' | 'resume'; readonly instrument: string }
  /** `retain` is live order retention. */
  | { readonly kind: 'engine-failure'; readonly retain: boolean }
  | { readonly kind: 'away-quote'; readonly instrument: string; readonly quote: Quote }
  /** `target` is an order's id or an instrument, as the extra asks. */
  | { readonly kind: 'extra'; readonly id: string; readonly target: string };

/** A good-till-canceled order on its way to the next day. It is stored, so it holds only JSON. */
export interface CarriedOrder {
  readonly login: string;
  readonly line: MessageLine;
  /** Whatever else the venue needs, such as the quantity traded. */
  readonly state: FieldValues;
}

/** How a venue is driven by something other than its clients. */
export interface Steerable {
  readonly extras: readonly Extra[];
  /** Throws a `UserError`, before it changes anything, if it cannot be done. */
  control(control: VenueControl): void;
  /** Sends the "pending" reply to a held cancel or replace. A request that has no such reply gets none. */
  pend(member: Member, line: MessageLine): void;
  /** Rejects a held request. `code` and `text` are the tester's, and have defaults. */
  reject(member: Member, line: MessageLine, why: { readonly code?: number; readonly text?: string }): void;
  /** Whether the gateway takes this request under any sequence number. */
  waivesSequence(line: MessageLine): boolean;
  /** The orders that outlive the day, oldest first. */
  carryOver(): CarriedOrder[];
  /** Takes one of them into a new day, without a reply. */
  carryIn(member: Member, order: CarriedOrder): void;
}

/** Looking is not an input, so it must change nothing: it creates no book and draws no random number. */
export interface Observable {
  /** The market as a whole. */
  phase(): Phase;
  instruments(): InstrumentView[];
  /** `undefined` for text that names no instrument. An unused instrument shows what its first order would meet. */
  book(instrument: string, depth: number): BookView | undefined;
  /** The open orders, oldest first. */
  orders(): Iterable<OrderView>;
  /** The day's trades, newest first. */
  trades(): Iterable<TradeView>;
}
