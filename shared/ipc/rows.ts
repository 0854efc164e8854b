/** What the engine shows a window. Everything here survives JSON: prices and ids are strings. */

import type { MitigationState } from '../orders/mitigation';
import type { OrderStatus } from '../orders/status';
import type { Leg, OrderLeg, OrderTerms, Side } from '../orders/terms';
import type { Direction, MessageLine } from '../protocol/message';
import type { ProtocolId } from '../protocol/protocol';
import type { Environment, SessionSettings } from '../settings/session-settings';

export const sessionStateWords = {
  off: 'Disconnected',
  waiting: 'Reconnecting',
  connecting: 'Connecting',
  'logging-on': 'Logging on',
  recovering: 'Recovering',
  ready: 'Connected',
  stale: 'Not answering',
  halted: 'Stopped',
} as const;

export type SessionState = keyof typeof sessionStateWords;

/** One way out of a halt. */
export interface HaltChoice {
  readonly id: string;
  readonly label: string;
  /** What it does, and what it can lose. */
  readonly consequence: string;
  /** The number to log on from, taking the gateway's word for the rest; absent to just try again. */
  readonly logonFrom?: number;
}

/** The session has stopped and will not reconnect until the user chooses how. */
export interface Halt {
  readonly reason: string;
  readonly choices: readonly HaltChoice[];
}

export interface SessionRow {
  readonly settings: SessionSettings;
  readonly state: SessionState;
  /** The state's cause or address, in words. */
  readonly detail: string;
  readonly halt: Halt | null;
  readonly armed: boolean;
  readonly lastOutSeq: number;
  readonly lastInSeq: number;
  readonly queued: number;
  readonly sentInLastSecond: number;
  readonly unknownMessages: number;
  /** What the gateway agreed to at the last logon. */
  readonly profile: readonly string[];
  readonly cancelsOnDisconnect: boolean;
  /** The session's clock minus the machine's; not zero on the built-in simulator. */
  readonly clockOffsetMs: number;
}

/** One link of an order's chain: the order itself, or a request to change it. */
export interface ChainLink {
  readonly clOrdId: string;
  readonly request: string;
  readonly outcome: string;
}

export interface LegRow extends OrderLeg {
  /** Contracts or shares, not strategies. */
  readonly cumQty: number;
  readonly avgPx: string | null;
}

export interface OrderRow extends OrderTerms {
  readonly legs?: readonly LegRow[];
  /** Where the exchange shows a re-pricing order. Its own limit and leaves are unchanged. */
  readonly display?: { readonly price: string; readonly qty: number };
  readonly key: string;
  readonly session: string;
  readonly environment: Environment;
  readonly protocol: ProtocolId;
  readonly timeUs: number;
  readonly status: OrderStatus;
  readonly open: boolean;
  /** The exchange may know better than this row does. */
  readonly unconfirmed: boolean;
  readonly clOrdId: string;
  readonly firstClOrdId: string;
  readonly exchangeOrderId: string;
  readonly cumQty: number;
  readonly leavesQty: number;
  readonly avgPx: string | null;
  /** What an unanswered amendment asks for. */
  readonly pending: Pick<OrderTerms, 'orderQty' | 'price'> | null;
  readonly replacements: number;
  readonly note: string;
  /** Known only from replies, so it cannot be amended here. */
  readonly foreign: boolean;
  readonly resendable: boolean;
  /** The last journal entry that touched it. */
  readonly lastEntryId: number;
}

export interface OrderDetail {
  /** The message that holds the order's latest terms. */
  readonly line: MessageLine | null;
  readonly tradedQty: number;
  readonly chain: readonly ChainLink[];
  readonly messages: readonly MessageRow[];
}

/** A trade's one split among accounts. */
export interface Allocation {
  readonly id: string;
  /** The reply's status has no documented values, so `answered` may be a refusal: `detail` has its words. */
  readonly state: 'pending' | 'answered' | 'not-delivered';
  readonly detail: string;
}

export interface FillRow {
  readonly series?: string;
  /** Shares in each unit of `qty`. */
  readonly multiplier: number;
  /** The leg that traded, whose symbol, series and side this row has. */
  readonly legRef?: string;
  /** The exchange-wide id of the trade, which an allocation names. */
  readonly tradeId?: string;
  readonly allocation?: Allocation;
  /** Of a kind that can be allocated, today, and not yet allocated. */
  readonly allocatable?: boolean;
  readonly key: string;
  readonly orderKey: string;
  readonly entryId: number;
  readonly session: string;
  readonly timeUs: number;
  readonly symbol: string;
  readonly side: Side;
  readonly qty: number;
  readonly price: string;
  readonly state: 'good' | 'busted' | 'corrected';
  /** The price as first reported. */
  readonly firstPrice: string;
  readonly execId: string;
  readonly clOrdId: string;
  readonly account: string;
  readonly liquidity: string;
  readonly market: string;
}

export interface MessageRow {
  readonly id: number;
  readonly timeUs: number;
  readonly session: string;
  /** `null` for a local event, which has no bytes. */
  readonly direction: Direction | null;
  readonly seq: number | null;
  readonly type: string;
  readonly summary: string;
  readonly tone: 'plain' | 'quiet' | 'warning' | 'bad';
  readonly orderKey: string | null;
  /** For the first reply to a request: how long it took. */
  readonly replyUs: number | null;
}

export interface DissectedField {
  readonly name: string;
  readonly offset: number;
  readonly lengthBytes: number;
  readonly raw: string;
  readonly meaning: string;
  /** The value is not one that the specification lists. */
  readonly suspect: boolean;
}

export interface MessageDetail {
  readonly row: MessageRow;
  readonly hex: string;
  readonly fields: readonly DissectedField[];
  readonly line: MessageLine | null;
}

export interface BulkActionRow {
  readonly id: string;
  readonly name: string;
  readonly detail: string;
  /** It also reaches orders that other connections of the firm entered. */
  readonly firmWide: boolean;
  /** Our open orders that it would cancel, on any session. */
  readonly orderKeys: readonly string[];
  /** Our open orders within its reach that it would leave. */
  readonly sparedKeys: readonly string[];
}

/** A complex symbol that the exchange gave today, with its legs in the exchange's order and sense. */
export interface ComplexSymbolRow {
  readonly symbol: string;
  readonly legs: readonly Leg[];
  /** The reply that gave it, with its legs as a buyer of the symbol trades them. */
  readonly line: MessageLine;
}

/** One underlying's risk mitigation, as one session knows it. */
export interface MitigationRow {
  readonly key: string;
  readonly session: string;
  readonly firm: string;
  readonly underlying: string;
  readonly state: MitigationState;
  /** One of `riskTypes`, by its code. */
  readonly type: string | null;
  readonly limit: number | null;
  /** When the exchange last spoke of this underlying by name. */
  readonly confirmedUs: number | null;
  /** False after a request for the whole firm, until a query shows what it did. */
  readonly verified: boolean;
  /** A request is on its way. */
  readonly pending: boolean;
  /** The journal entry of the alert that closed it, while it stays closed. A new value is a new alert. */
  readonly alertId: number | null;
  /** Re-enabling was refused. Only the exchange's trade desk can lift a global breach. */
  readonly probableGlobalBreach: boolean;
  readonly note: string;
  /** In the limit's own unit, from this session's fills: the busiest 100 ms since the limit was set, and the latest. */
  readonly gauge: { readonly peak: number; readonly latest: number; readonly latestUs: number } | null;
}

export interface DeskStatus {
  /** Why nothing can be sent from this window, if that is so. */
  readonly readOnly: string | null;
  /** Why the journal cannot be written, if it cannot. */
  readonly storeFailure: string | null;
  readonly killed: boolean;
  /** Rises with every change of limits, opening positions or the kill switch, and with every refusal by a limit. */
  readonly deskRevision: number;
}

/** What changed since a window last asked. */
export interface Batch {
  readonly status: DeskStatus;
  readonly sessions: readonly SessionRow[];
  readonly orders: readonly OrderRow[];
  readonly fills: readonly FillRow[];
  /** Every row, when any has changed. */
  readonly mitigation?: readonly MitigationRow[];
  /** Orders that have left the blotter with their day. Their fills go with them. */
  readonly removedOrderKeys: readonly string[];
  readonly lastEntryId: number;
}
