import type { MessageLine } from '#shared/protocol/message';
import type { LogonSignal } from '../dialects/dialect';

/** A login, as a venue sees it. */
export interface Member {
  readonly login: string;
  /** The logon reply that it was last given, which holds its profile and subscriptions. */
  readonly logon: MessageLine;
  /** Numbers a reply and keeps it, whether or not the member is connected. */
  send(line: MessageLine): void;
}

export interface VenueOptions {
  readonly seed: number;
  /** Whether the house quotes and trades. */
  readonly liquidity: boolean;
}

/**
 * One market's rules. A venue reads no clock and draws only on its seed, so the same inputs always give the same
 * bytes; that is how the built-in simulator gets its day back after a kill.
 */
export interface Venue {
  /** The reply to a logon, with the profile that the venue grants. */
  acceptLogon(logon: MessageLine, signal: LogonSignal, lastReceived: number): MessageLine;
  request(member: Member, line: MessageLine, nowMs: number): void;
  cancelOnDisconnect(member: Member, nowMs: number): void;
  /** Runs whatever was due up to this time, each at its own time. */
  advanceTo(nowMs: number): void;
}
