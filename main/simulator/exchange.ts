import type { MessageLine } from '#shared/protocol/message';
import type { ProtocolId } from '#shared/protocol/protocol';
import type { Dialect } from '../dialects/dialect';
import { dialects } from '../dialects/dialects';
import type { Member, Venue, VenueOptions } from './venue';
import { venueFor } from './venues';

/** Everything that can change an exchange. The built-in simulator stores these, so they hold only JSON. */
export type Input =
  | { readonly kind: 'logon'; readonly line: MessageLine }
  | { readonly kind: 'request'; readonly login: string; readonly seq: number; readonly line: MessageLine }
  | { readonly kind: 'disconnect'; readonly login: string }
  | { readonly kind: 'advance' };

export interface Account extends Member {
  logon: MessageLine;
  connected: boolean;
  cancelOnDisconnect: boolean;
  lastReceivedSeq: number;
  /** Every reply of the day. Reply N is at index N - 1. */
  readonly replies: Buffer[];
}

/** One trading day of one venue: each login's sequence numbers and replies. It has no sockets and no clock. */
export class Exchange {
  readonly dialect: Dialect;
  readonly accounts = new Map<string, Account>();
  /** A running checksum of every reply, which tells whether a replay of the inputs came out the same. */
  digest = 0;
  readonly venue: Venue;

  constructor(protocol: ProtocolId, options: VenueOptions) {
    this.dialect = dialects[protocol];
    this.venue = venueFor(protocol, options);
  }

  apply(nowMs: number, input: Input): void {
    this.venue.advanceTo(nowMs);
    if (input.kind === 'logon') this.logOn(input.line);
    const account = 'login' in input ? this.accounts.get(input.login) : undefined;
    if (!account) return;
    if (input.kind === 'request') {
      account.lastReceivedSeq = input.seq;
      this.venue.request(account, input.line, nowMs);
    } else {
      account.connected = false;
      if (account.cancelOnDisconnect) this.venue.cancelOnDisconnect(account, nowMs);
    }
  }

  private logOn(line: MessageLine): void {
    const signal = this.dialect.signalOf(line);
    if (signal?.kind !== 'logon') return;
    const account = this.accounts.get(signal.login) ?? this.open(signal.login, line);
    account.logon = this.venue.acceptLogon(line, signal, account.lastReceivedSeq);
    const granted = this.dialect.signalOf(account.logon);
    account.cancelOnDisconnect = granted?.kind === 'logon' && granted.cancelOnDisconnect;
    account.connected = true;
  }

  private open(login: string, logon: MessageLine): Account {
    const replies: Buffer[] = [];
    const send = (line: MessageLine): void => {
      const frame = this.dialect.frameOf(line, replies.length + 1);
      replies.push(frame);
      for (const byte of frame) this.digest = (Math.imul(this.digest, 31) + byte) | 0;
    };
    const account = { login, logon, connected: false, cancelOnDisconnect: false, lastReceivedSeq: 0, replies, send };
    this.accounts.set(login, account);
    return account;
  }
}
