import { UserError } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import type { ProtocolId } from '#shared/protocol/protocol';
import type { LoginConfig } from '#shared/simulator/config';
import type { Dialect } from '../dialects/dialect';
import { dialects } from '../dialects/dialects';
import type { CarriedOrder, Member, Venue, VenueControl, VenueOptions } from './venue';
import { venueFor } from './venues';

const MOST_HELD_REQUESTS = 1000;
const MNEMONIC_NOT_ALLOWED = { code: 4003, pillarReason: 'R006', text: 'Mnemonic invalid for connection' };
const TOO_MANY_HELD = { code: 4000, pillarReason: 'R077', text: 'Too many held requests' };

export type Answer =
  { readonly with: 'ack' | 'pending' } | { readonly with: 'reject'; readonly code?: number; readonly text?: string };

/** Everything that can change an exchange. The built-in simulator stores these, so they hold only JSON. */
export type Input =
  | { readonly kind: 'advance' }
  | { readonly kind: 'logon'; readonly line: MessageLine }
  | { readonly kind: 'request'; readonly login: string; readonly seq: number; readonly line: MessageLine }
  | { readonly kind: 'disconnect'; readonly login: string }
  | { readonly kind: 'carry'; readonly logon: MessageLine; readonly order: CarriedOrder }
  | { readonly kind: 'manual'; readonly on: boolean }
  | { readonly kind: 'answer'; readonly request: number; readonly answer: Answer }
  | { readonly kind: 'control'; readonly control: VenueControl }
  /** A reply that no order caused. Without a line, its sequence number is spent on nothing. */
  | { readonly kind: 'send'; readonly login: string; readonly line?: MessageLine };

export interface Account extends Member {
  logon: MessageLine;
  connected: boolean;
  cancelOnDisconnect: boolean;
  lastReceivedSeq: number;
  /** Every reply of the day. Reply N is at index N - 1. */
  readonly replies: Buffer[];
}

export interface HeldRequest {
  readonly id: number;
  readonly timeMs: number;
  readonly account: Account;
  readonly line: MessageLine;
  pended: boolean;
}

export interface ExchangeOptions extends VenueOptions {
  /** Any login is accepted, for any firm, unless this is given. */
  readonly logins?: readonly LoginConfig[];
}

/** One trading day of one venue: each login's sequence numbers and replies. It has no sockets and no clock. */
export class Exchange {
  readonly dialect: Dialect;
  readonly venue: Venue;
  readonly accounts = new Map<string, Account>();
  /** The requests that wait for the tester in manual mode, oldest first. */
  readonly held = new Map<number, HeldRequest>();
  manual = false;
  /** A running checksum of every reply, which tells whether a replay of the inputs came out the same. */
  digest = 0;
  private nowMs = 0;
  private heldCount = 0;

  constructor(
    protocol: ProtocolId,
    private readonly options: ExchangeOptions,
  ) {
    this.dialect = dialects[protocol];
    this.venue = venueFor(protocol, options);
  }

  /** Throws a `UserError` for a tester's input that cannot be carried out; only time has then passed. */
  apply(timeMs: number, input: Input): void {
    this.nowMs = Math.max(this.nowMs, timeMs);
    this.venue.advanceTo(this.nowMs);
    switch (input.kind) {
      case 'advance':
        break;
      case 'logon':
        this.logOn(input.line);
        break;
      case 'request':
        this.request(this.account(input.login), input.seq, input.line);
        break;
      case 'disconnect':
        this.disconnect(this.account(input.login));
        break;
      case 'carry':
        this.venue.carryIn(this.accountFor(input.order.login, input.logon), input.order);
        break;
      case 'manual':
        this.manual = input.on;
        if (!input.on) for (const id of this.held.keys()) this.answer(id, { with: 'ack' });
        break;
      case 'answer':
        this.answer(input.request, input.answer);
        break;
      case 'control':
        this.venue.control(input.control);
        break;
      case 'send':
        if (input.line) this.account(input.login).send(input.line);
        else this.account(input.login).replies.push(Buffer.alloc(0));
        break;
    }
  }

  account(login: string): Account {
    const account = this.accounts.get(login);
    if (!account) throw new UserError(`${login} has not logged on today`);
    return account;
  }

  /** The inputs that bring this day's GTC orders into the next. */
  carryOver(): Input[] {
    return this.venue.carryOver().map((order) => ({ kind: 'carry', logon: this.account(order.login).logon, order }));
  }

  private request(account: Account, seq: number, line: MessageLine): void {
    const { venue, nowMs } = this;
    const firms = this.options.logins?.find(({ login }) => login === account.login)?.firms;
    const refuse = ({ code, pillarReason, text }: typeof TOO_MANY_HELD): void =>
      venue.reject(account, line, {
        code,
        text: this.dialect.protocol.id === 'ugw' ? text : `${pillarReason}: ${text}`,
      });
    account.lastReceivedSeq = seq;
    if (firms && this.dialect.actionsOf(line).some(({ firm }) => firm !== '' && !firms.includes(firm))) {
      refuse(MNEMONIC_NOT_ALLOWED);
    } else if (!this.manual) venue.request(account, line, nowMs);
    else if (this.held.size >= MOST_HELD_REQUESTS) refuse(TOO_MANY_HELD);
    else this.held.set(++this.heldCount, { id: this.heldCount, timeMs: nowMs, account, line, pended: false });
  }

  private answer(id: number, answer: Answer): void {
    const request = this.held.get(id);
    if (!request) return;
    const { account, line, pended } = request;
    if (answer.with === 'pending') {
      if (!pended) this.venue.pend(account, line);
      request.pended = true;
      return;
    }
    if (answer.with === 'reject') this.venue.reject(account, line, answer);
    else this.venue.request(account, line, this.nowMs, pended);
    this.held.delete(id);
  }

  private disconnect(account: Account): void {
    account.connected = false;
    if (account.cancelOnDisconnect) this.venue.cancelOnDisconnect(account, this.nowMs);
  }

  private logOn(line: MessageLine): void {
    const signal = this.dialect.signalOf(line);
    if (signal?.kind !== 'logon') return;
    const logon = this.venue.acceptLogon(line, signal, this.accounts.get(signal.login)?.lastReceivedSeq ?? 0);
    const granted = this.dialect.signalOf(logon);
    const account = this.accountFor(signal.login, logon);
    account.logon = logon;
    account.cancelOnDisconnect = granted?.kind === 'logon' && granted.cancelOnDisconnect;
    account.connected = true;
  }

  private accountFor(login: string, logon: MessageLine): Account {
    const known = this.accounts.get(login);
    if (known) return known;
    const replies: Buffer[] = [];
    const send = (line: MessageLine): void => {
      const frame = this.dialect.frameOf(line, replies.length + 1);
      replies.push(frame);
      let { digest } = this;
      for (let at = 0; at < frame.length; at++) digest = (Math.imul(digest, 31) + (frame[at] ?? 0)) | 0;
      this.digest = digest;
    };
    const account = { login, logon, connected: false, cancelOnDisconnect: false, lastReceivedSeq: 0, replies, send };
    this.accounts.set(login, account);
    return account;
  }
}
