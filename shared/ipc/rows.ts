/** What the engine shows a window. Everything here survives JSON: prices and ids are strings. */
import type { OrderStatus } from '../orders/status';
import type { OrderTerms, Side } from '../orders/terms';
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

export interface OrderRow extends OrderTerms {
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

export interface FillRow {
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

export interface DeskStatus {
  /** Why nothing can be sent from this window, if that is so. */
  readonly readOnly: string | null;
  /** Why the journal cannot be written, if it cannot. */
  readonly storeFailure: string | null;
}

/** What changed since a window last asked. */
export interface Batch {
  readonly status: DeskStatus;
  readonly sessions: readonly SessionRow[];
  readonly orders: readonly OrderRow[];
  readonly fills: readonly FillRow[];
  /** Orders that have left the blotter with their day. Their fills go with them. */
  readonly removedOrderKeys: readonly string[];
  readonly lastEntryId: number;
}
