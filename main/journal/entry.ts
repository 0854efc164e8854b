/** What the journal holds. These shapes are stored, so a released one may gain optional members and nothing else. */

import type { Problem } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import type { ProtocolId } from '#shared/protocol/protocol';
import type { Environment } from '#shared/settings/session-settings';
import type { CreditSign } from '#shared/settings/ugw-readings';

/** One login's stream of sequence numbers. Renaming a session or moving its address does not make a new one. */
export interface Source {
  readonly id: number;
  readonly environment: Environment;
  readonly protocol: ProtocolId;
  readonly login: string;
  name: string;
  /** Another program's traffic, from a tap or a capture. Its requests have no `queued` entry, and a gap stays a gap. */
  readonly observed?: boolean;
}

/** The things that happen here and are not frames. A request goes by the id of its `queued` entry. */
export type LocalEvent =
  | { readonly kind: 'queued'; readonly line: MessageLine; readonly resendOf?: string }
  | {
      readonly kind: 'refused';
      readonly type: string;
      readonly line?: MessageLine;
      readonly orderKey?: string;
      readonly problems: readonly Problem[];
    }
  /** With `owed` they are cancels that have to go again under another id. */
  | { readonly kind: 'withdrawn'; readonly requestIds: readonly number[]; readonly owed?: true }
  | { readonly kind: 'not-delivered'; readonly requestIds: readonly number[]; readonly cause: string }
  | { readonly kind: 'overdue'; readonly requestIds: readonly number[] }
  | { readonly kind: 'day-started'; readonly day: string }
  | { readonly kind: 'numbering-restarted'; readonly day: string }
  | { readonly kind: 'logged-on'; readonly address: string; readonly from: number; readonly gatewayLastSeq: number }
  /** Ids that requests we never saw may have used. */
  | { readonly kind: 'ids-retired'; readonly ids: readonly string[] }
  | { readonly kind: 'in-sync' }
  | { readonly kind: 'stale' | 'disconnected' | 'halted'; readonly reason: string }
  | { readonly kind: 'bad-bytes'; readonly offset: number; readonly reason: string; readonly hex: string }
  /** Two settings that orders depend on, so the journal has to have them. */
  | { readonly kind: 'underlyings'; readonly byRoot: Readonly<Record<string, string>> }
  | { readonly kind: 'credit-sign'; readonly sign: CreditSign }
  | { readonly kind: 'renumbered'; readonly nextSeq: number }
  /** A tester's bytes that are not one well-formed request. Every `out` entry can be decoded. */
  | { readonly kind: 'raw-sent'; readonly hex: string }
  | { readonly kind: 'armed'; readonly armed: boolean };

export type EntryBody =
  | { readonly kind: 'out'; readonly frame: Buffer; readonly requestId: number | null }
  | { readonly kind: 'in'; readonly frame: Buffer }
  | { readonly kind: 'event'; readonly event: LocalEvent };

/** How an entry stood in its stream. */
export type Standing =
  | 'applied'
  /** A logon or a logon reject. */
  | 'session'
  /** A heartbeat, a test request, or an event that only records that all went as usual. */
  | 'routine'
  | 'duplicate'
  | 'gap'
  | 'unnumbered'
  | 'unknown';

/** Stored beside an entry so that a page of messages needs no replay. State is never rebuilt from these. */
export interface Effect {
  readonly standing: Standing;
  readonly orderKey: string | null;
  readonly replyUs: number | null;
}

export interface Entry {
  readonly id: number;
  readonly sourceId: number;
  readonly timeUs: number;
  readonly body: EntryBody;
}

export interface StoredEntry extends Entry, Effect {
  /** The trading day that its source was in. */
  readonly day: string;
}

/** A source's state just after one entry. It only saves time: without it, a full replay gives the same. */
export interface Snapshot {
  readonly sourceId: number;
  readonly entryId: number;
  readonly day: string;
  readonly version: number;
  readonly state: string;
}

/** A piece of a source's state during the day: see `main/ledger/checkpoint.ts`. Like a snapshot, it only saves time. */
export interface CheckpointPart extends Omit<Snapshot, 'state'> {
  /** Set on the part that completes a checkpoint. */
  readonly state: string | null;
  readonly contents: string;
  readonly openOrders: Uint8Array;
  readonly closedOrders: Uint8Array;
  readonly digest: string;
}
