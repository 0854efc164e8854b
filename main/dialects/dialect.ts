/** The boundary between a gateway's protocol and the rest of the engine, which knows no message id. */

import type { ComplexSymbolRow } from '#shared/ipc/rows';
import type { Problem } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import type { CreditSign } from '#shared/settings/ugw-readings';
import type { Action, Notice, Report } from '../orders/events';
import type { Order } from '../orders/order';

export interface LogonSignal {
  readonly kind: 'logon';
  readonly login: string;
  /** The last sequence number that the sender has had from the other side. */
  readonly lastReceived: number;
  readonly profile: readonly string[];
  readonly cancelOnDisconnect: boolean;
}

export interface LogonRejectSignal {
  readonly kind: 'logon-reject';
  /** `passing` may be gone at the next attempt; `lasting` needs a call to the exchange. */
  readonly cause: 'sequence' | 'passing' | 'lasting';
  readonly reason: string;
  readonly lastSent: number;
}

/** A message of the session layer, which takes no sequence number. */
export type SessionSignal = LogonSignal | LogonRejectSignal | { readonly kind: 'heartbeat' | 'test-request' };

/** What earlier messages have told, for a request that names an order or a strategy without describing it. */
export interface Recall {
  order(clOrdId: string): Order | undefined;
  strategy(symbol: string): ComplexSymbolRow | undefined;
  /** A request that is not about an order, and is still unanswered. */
  errand(clOrdId: string): MessageLine | undefined;
  underlyings(): Readonly<Record<string, string>>;
  creditSign(): CreditSign;
}

/** Reads a protocol. It needs no settings, so it serves a journal or a capture as well as a live session. */
export interface Dialect {
  readonly protocol: Protocol;
  readonly heartbeat: MessageLine;
  readonly testRequest: MessageLine;
  sequenceOf(frame: Buffer): number;
  /** Encodes a message under a sequence number. */
  frameOf(line: MessageLine, seq: number): Buffer;
  signalOf(line: MessageLine): SessionSignal | undefined;
  /** Empty unless the message is a client's request. */
  actionsOf(line: MessageLine, recall?: Recall): Action[];
  /** Empty unless the message is a gateway's reply. */
  reportsOf(line: MessageLine): Report[];
  noticeOf(line: MessageLine, recall?: Recall): Notice | undefined;
  /** What the exchange would reject a request for, as far as that needs no settings and no order. */
  problemsOf(line: MessageLine, msOfDay: number): Problem[];
  /** Whether cancel on disconnect spares it, as other mass cancels may too. */
  survivesDisconnect(order: Order): boolean;
  /** The order as one message with its latest terms, for a ticket to amend; `null` if it is known only from replies. */
  restated(order: Order): MessageLine | null;
}

/** The ids that a session may give to its requests on one day, in the order of their use. */
export interface OrderIdRange {
  readonly count: number;
  at(ordinal: number): string;
  ordinalOf(id: string): number | undefined;
}

export interface Completion {
  readonly nextId: () => string;
  /** For a request that is not about an order, and so spends no order id. */
  readonly nextErrandId: () => number;
  /** The order that the request changes, where it is known. */
  readonly order: Order | undefined;
  /** The id by which to name that order, in place of any that the line gives. */
  readonly targetId: string | undefined;
}

export interface Known {
  readonly day: string;
  readonly recall: Recall;
}

/** What is known as a request's turn comes to leave the queue. */
export interface Departing {
  readonly order: Order | undefined;
  /** The name of the order's strategy; `awaited` while it is being asked for. */
  readonly strategy: ComplexSymbolRow | 'awaited' | undefined;
}

export interface BulkRequest {
  readonly id: string;
  readonly detail: string;
  readonly line: MessageLine;
  /** Which kill switch sends it, if either does. */
  readonly kills?: 'session' | 'firm';
}

/** Writes one session's messages. */
export interface Composer {
  /** Sessions of one market are within reach of each other's firm-wide cancels. */
  readonly market: string;
  readonly underlyings?: Readonly<Record<string, string>>;
  readonly creditSign?: CreditSign;
  logon(lastReceived: number): MessageLine;
  orderIds(day: string): OrderIdRange;
  /** Fills in what a request leaves out: the firm, its own id, the order it names. */
  complete(line: MessageLine, completion: Completion): MessageLine;
  /** What the exchange would reject a completed request for. */
  check(line: MessageLine, order: Order | undefined, msOfDay: number, known?: Known): Problem[];
  /** The request as it goes on the wire, or `undefined` while it has to wait for a reply to an earlier one. */
  depart(line: MessageLine, departing: Departing): MessageLine | undefined;
  /** Absent where the dialect has no strategies. */
  nameStrategy?(order: Order): MessageLine | undefined;
  /** Absent where the exchange has no risk mitigation. */
  askLimit?(underlying: string, firm: string): MessageLine;
  cancel(order: Order): MessageLine;
  reduce(order: Order, byQty: number): MessageLine;
  /** The same order again, without its id. */
  renew(line: MessageLine): MessageLine;
  bulkRequests(firm: string): BulkRequest[];
}
