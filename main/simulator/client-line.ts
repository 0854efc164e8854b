import { grouped } from '#shared/decimal';
import type { MessageLine } from '#shared/protocol/message';
import { causeOf } from '#shared/words';
import { decode } from '../codec/decode';
import { Framer } from '../codec/framer';
import type { LogonSignal } from '../dialects/dialect';
import type { Link } from '../host/network';
import type { Account } from './exchange';
import type { Gateway } from './gateway';
import { noFaults, Outlet } from './outlet';
import { Throttle } from './throttle';

const LOGON_LIMIT_MS = 5000;
const HALF_FRAME_LIMIT_MS = 5000;
const UNREAD_LIMIT_MS = 10_000;
/** Replies wait in the day's list while this much is unsent, so a client that never reads costs no more memory. */
const MOST_UNSENT_BYTES = 1024 * 1024;
const MOST_QUEUED_REQUESTS = 100_000;
const REPLIES_PER_WRITE = 1000;

/** One client's connection to the simulator: the session layer, from the gateway's side. */
export class ClientLine {
  account: Account | undefined;
  private readonly framer: Framer;
  private readonly outlet: Outlet;
  private readonly throttle: Throttle<MessageLine>;
  private faults = noFaults();
  private closed = false;
  private mute = false;
  private heardMs: number;
  private halfFrameMs: number | undefined;
  private tested = false;
  private deliveredCount = 0;
  /** After a logon with -1 the client's next number is taken as it comes. */
  private anySeq = false;
  /** Messages of the session layer, which go ahead of any replies that wait. */
  private signals: Buffer[] = [];

  constructor(
    private readonly gateway: Gateway,
    link: Link,
    readonly peer: string,
  ) {
    const { clock, exchange, throttle } = gateway;
    this.framer = new Framer(exchange.dialect.protocol);
    this.outlet = new Outlet(link, clock);
    this.throttle = new Throttle(clock, throttle, (line) => this.guarded(() => this.request(line)));
    this.heardMs = clock.elapsedMs();
  }

  get queuedCount(): number {
    return this.throttle.queuedCount;
  }

  get silent(): boolean {
    return this.mute;
  }

  /** A silent gateway keeps the connection, and neither acts on a request nor writes. */
  setSilent(silent: boolean): void {
    this.mute = silent;
    this.heardMs = this.gateway.clock.elapsedMs();
    this.throttle.setStopped(silent);
  }

  received(chunk: Buffer): void {
    for (const cut of this.framer.push(chunk)) {
      this.halfFrameMs = undefined;
      if (cut.kind === 'fault') this.drop(`bad bytes at offset ${cut.offset}: ${cut.reason}`);
      else this.guarded(() => this.receivedFrame(cut.frame));
    }
    if (this.framer.end()) this.halfFrameMs ??= this.gateway.clock.elapsedMs();
  }

  lost(reason: string): void {
    const cutShort = this.framer.end();
    this.drop(cutShort ? `${reason}, and ${cutShort.reason}` : reason);
  }

  /** Writes what the exchange has for this client. Returns whether more is waiting. */
  deliver(): boolean {
    const { outlet, faults } = this;
    const replies = this.account?.replies ?? [];
    if (this.mute) return false;
    if (outlet.unsentBytes < MOST_UNSENT_BYTES) outlet.write(this.signals.splice(0), faults);
    while (this.deliveredCount < replies.length && outlet.unsentBytes < MOST_UNSENT_BYTES) {
      const batch = replies.slice(this.deliveredCount, this.deliveredCount + REPLIES_PER_WRITE);
      this.deliveredCount += batch.length;
      faults.repliesToLose -= batch.splice(0, faults.repliesToLose).length;
      if (faults.dropsAfterLoss && faults.repliesToLose === 0) {
        faults.dropsAfterLoss = false;
        this.mute = true;
        this.drop('the tester dropped the line, and its last replies were lost');
        return false;
      }
      outlet.write(batch, faults);
    }
    return this.deliveredCount < replies.length || this.signals.length > 0;
  }

  checkTimeLimits(): void {
    const { clock, heartbeatMs, exchange } = this.gateway;
    const nowMs = clock.elapsedMs();
    const silentMs = nowMs - this.heardMs;
    if (this.mute) return;
    if (nowMs - (this.halfFrameMs ?? nowMs) >= HALF_FRAME_LIMIT_MS) this.drop('half a frame, then nothing for 5 s');
    else if (this.outlet.stalledMs() >= UNREAD_LIMIT_MS) this.drop('it has read nothing for 10 s');
    else if (!this.account) {
      if (silentMs >= LOGON_LIMIT_MS) this.drop('no logon within five seconds');
    } else if (silentMs >= 2 * heartbeatMs) this.drop('no answer to a test request');
    else if (silentMs >= heartbeatMs && !this.tested) {
      this.tested = true;
      this.signal(exchange.dialect.testRequest);
    }
  }

  /** Sends a message that takes no sequence number. */
  signal(line: MessageLine): void {
    // One answer serves a client that asks faster than it reads.
    if (this.signals.length < REPLIES_PER_WRITE) this.signals.push(this.gateway.exchange.dialect.frameOf(line, 0));
  }

  /** Requests that the throttle still holds are forgotten, as the next logon reply will show. */
  drop(reason: string): void {
    if (this.closed) return;
    this.closed = true;
    this.throttle.setStopped(true);
    // What the client has earned so far, a logon reject included, goes out before the line closes.
    this.gateway.flush();
    this.outlet.close();
    this.gateway.lineClosed(this, `${this.account?.login ?? this.peer} disconnected: ${reason}`);
    if (this.account) this.gateway.apply({ kind: 'disconnect', login: this.account.login });
  }

  /** Whatever one client sends, the others and the app around the simulator go on. */
  private guarded(handle: () => void): void {
    try {
      if (!this.closed) handle();
    } catch (error) {
      this.drop(`the simulator could not handle its message: ${causeOf(error)}`);
    }
  }

  private receivedFrame(frame: Buffer): void {
    const { dialect } = this.gateway.exchange;
    const line = decode(dialect.protocol, frame);
    const signal = line && dialect.signalOf(line);
    this.heardMs = this.gateway.clock.elapsedMs();
    this.tested = false;
    if (!line || dialect.protocol.byId.get(line.type)?.from === 'exchange') {
      this.drop(`message type 0x${frame.toString('hex', 0, 2)} is not one that a client sends`);
    } else if (!this.account) {
      if (signal?.kind === 'logon') this.logOn(line, signal);
      else this.drop(`${line.type} came before the logon`);
    } else if (signal?.kind === 'logon') this.drop('a second logon on one connection');
    else if (signal?.kind === 'test-request') this.signal(dialect.heartbeat);
    else if (this.queuedCount >= MOST_QUEUED_REQUESTS) {
      this.drop(`${grouped(MOST_QUEUED_REQUESTS)} of its requests are waiting for the throttle`);
    } else if (!signal) this.throttle.offer(line);
  }

  private logOn(line: MessageLine, signal: LogonSignal): void {
    const { gateway } = this;
    const { login, lastReceived } = signal;
    const refusal = gateway.doorkeeper.refusal(signal, this.peer, gateway.exchange.accounts.get(login));
    if (refusal) {
      this.signal(refusal);
      this.drop(`the logon of ${login || 'a blank login'} was refused (${refusal.fields.Text})`);
      return;
    }
    gateway.apply({ kind: 'logon', line });
    this.account = gateway.exchange.account(login);
    this.faults = gateway.faultsOf(login);
    this.anySeq = lastReceived === -1;
    this.deliveredCount = this.anySeq ? this.account.replies.length : lastReceived;
    this.signal(this.account.logon);
    gateway.log(`${login} logged on from ${this.peer}`);
  }

  /** Skipping numbers is discouraged but allowed (section 7.2.2). Using one twice is the error that ends a session. */
  private request(line: MessageLine): void {
    if (!this.account) return;
    const { login, lastReceivedSeq } = this.account;
    const seq = Number(line.fields.MsgSeqNum);
    const inOrder = this.anySeq || seq > lastReceivedSeq;
    if (!inOrder && !this.gateway.exchange.venue.waivesSequence(line)) {
      this.drop(`sequence number ${seq} is not above the last one, ${lastReceivedSeq}`);
      return;
    }
    this.anySeq = false;
    this.gateway.apply({ kind: 'request', login, seq: inOrder ? seq : lastReceivedSeq, line });
  }
}
