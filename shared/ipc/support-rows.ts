/** What the engine shows the Support workspace. A trace is a journal to look into: the desk's, a capture's or a tap's. */
import type { Problem } from '../problem';
import type { ProtocolId } from '../protocol/protocol';
import type { FillRow, MessageDetail, MessageRow, OrderRow } from './rows';

export const DESK_TRACE = 'desk';

export interface TraceRow {
  readonly id: string;
  readonly kind: 'capture' | 'tap';
  readonly name: string;
  readonly state: 'reading' | 'listening' | 'done' | 'canceled' | 'failed';
  /** How much of a capture has been read. */
  readonly fraction?: number;
  /** Where a tap that this engine runs is listening. */
  readonly address?: string;
  /** What the reader has to say of the file itself, or why the work failed. */
  readonly notes: readonly string[];
}

export interface TraceProgress {
  readonly lastEntryId: number;
  /** Orders, findings and charts take in the entries up to this one. */
  readonly appliedId: number;
}

/** A stretch of the messages that pass a filter, newest first. */
export interface MessagePage {
  readonly rows: readonly MessageRow[];
  /** The list begins at this entry. Ask with it again, and no row moves. */
  readonly throughId: number;
  readonly total: number;
  /** How many matches have arrived since `throughId`. */
  readonly newer: number;
  /** The share of the journal searched so far. Until it is 1, `total` can grow. */
  readonly searched: number;
  /** Why part of the journal cannot be read, if that is so. */
  readonly damage: string | null;
}

export interface InspectedMessage extends MessageDetail {
  /** What breaks the specification. */
  readonly breaches: readonly Problem[];
}

export interface OrderChanges {
  readonly orders: readonly OrderRow[];
  readonly fills: readonly FillRow[];
  readonly revision: number;
  readonly more: boolean;
  /** Orders past the blotter's limit, which only their messages lead to. */
  readonly unlisted: number;
}

export interface LadderRung {
  readonly row: MessageRow;
  readonly hex: string;
  readonly sincePreviousUs: number;
}

export interface OrderLife {
  readonly order: OrderRow;
  readonly rungs: readonly LadderRung[];
  /** Steps left out of the middle of a very long life. */
  readonly skipped: number;
}

/** Columns of equal length, as a chart takes them. A latency is `null` where nothing was answered. */
export interface LineSeries {
  readonly timeS: number[];
  readonly outPerSecond: number[];
  readonly inPerSecond: number[];
  readonly medianUs: (number | null)[];
  readonly p99Us: (number | null)[];
}

export interface SideActivity {
  readonly count: number;
  readonly lastUs: number | null;
  readonly heartbeatUs: number | null;
}

/** One session, as far as its journal tells. */
export interface LineReport {
  readonly name: string;
  readonly protocol: ProtocolId;
  readonly login: string;
  /** Where it last logged on; empty if that is not known. */
  readonly address: string;
  readonly loggedOn: boolean;
  readonly profile: readonly string[];
  readonly lastOutSeq: number;
  readonly lastInSeq: number;
  readonly out: SideActivity;
  readonly in: SideActivity;
  readonly series: LineSeries;
  /** Over the span of `series`. */
  readonly medianUs: number | null;
  readonly p99Us: number | null;
  /** Commonest first. */
  readonly rejects: readonly { readonly reason: string; readonly count: number; readonly lastEntryId: number }[];
  /** Logons, refusals and disconnections, newest first. */
  readonly log: readonly MessageRow[];
}
