import type { MessageLine } from '#shared/protocol/message';
import { decode } from '../codec/decode';
import { Framer } from '../codec/framer';
import type { LogonSignal } from '../dialects/dialect';
import type { Link } from '../host/network';
import type { Account } from './exchange';
import type { Gateway } from './gateway';

const LOGON_LIMIT_MS = 5000;
const HEARTBEAT_MS = 60_000;
/** Replies wait in the day's list while this much is unsent, so a client that never reads costs no more memory. */
const MOST_UNSENT_BYTES = 1024 * 1024;
const REPLIES_PER_WRITE = 1000;

const INVALID_SEQUENCE = 2;
const SESSION_EXISTS = 3;

/** One client's connection to the simulator: the session layer, from the gateway's side. */
export class ClientLine {
  private readonly framer: Framer;
  private account: Account | undefined;
  private closed = false;
  private heardMs: number;
  private tested = false;
  private deliveredCount = 0;
  /** After a logon with -1 the client's next number is taken as it comes. */
  private anySeq = false;
  private preamble: Buffer[] = [];

  constructor(
    private readonly gateway: Gateway,
    private readonly link: Link,
    private readonly peer: string,
  ) {
    this.framer = new Framer(gateway.exchange.dialect.protocol);
    this.heardMs = gateway.clock.elapsedMs();
  }

  received(chunk: Buffer): void {
    for (const cut of this.framer.push(chunk)) {
      if (this.closed) return;
      if (cut.kind === 'fault') this.drop(`bad bytes at offset ${cut.offset}: ${cut.reason}`);
      else this.receivedFrame(cut.frame);
    }
  }

  /** Writes what the exchange has for this client. Returns whether more is waiting. */
  deliver(): boolean {
    const replies = this.account?.replies ?? [];
    if (this.preamble.length > 0) this.link.write(Buffer.concat(this.preamble.splice(0)));
    while (this.deliveredCount < replies.length && this.link.unsentBytes() < MOST_UNSENT_BYTES) {
      const batch = replies.slice(this.deliveredCount, this.deliveredCount + REPLIES_PER_WRITE);
      this.link.write(Buffer.concat(batch));
      this.deliveredCount += batch.length;
    }
    return this.deliveredCount < replies.length;
  }

  checkSilence(): void {
    const silentMs = this.gateway.clock.elapsedMs() - this.heardMs;
    if (!this.account) {
      if (silentMs >= LOGON_LIMIT_MS) this.drop('no logon within five seconds');
    } else if (silentMs >= 2 * HEARTBEAT_MS) this.drop('no answer to a test request');
    else if (silentMs >= HEARTBEAT_MS && !this.tested) {
      this.tested = true;
      this.send(this.gateway.exchange.dialect.testRequest);
    }
  }

  drop(reason: string): void {
    if (this.closed) return;
    this.closed = true;
    // What the client has earned so far, a logon reject included, goes out before the line closes.
    this.gateway.flush();
    this.link.close();
    this.gateway.lineClosed(this, `${this.account?.login ?? this.peer} disconnected: ${reason}`);
    if (this.account) this.gateway.apply({ kind: 'disconnect', login: this.account.login });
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
    else if (signal?.kind === 'test-request') this.send(dialect.heartbeat);
    else if (!signal) this.request(this.account, line, dialect.sequenceOf(frame));
  }

  private logOn(line: MessageLine, { login, lastReceived }: LogonSignal): void {
    const { exchange } = this.gateway;
    const known = exchange.accounts.get(login);
    const sentCount = known?.replies.length ?? 0;
    if (known?.connected) this.refuse(known, SESSION_EXISTS, 'Client session already exists');
    else if (lastReceived > sentCount || lastReceived < -1)
      this.refuse(known, INVALID_SEQUENCE, 'Invalid sequence number');
    else {
      this.gateway.apply({ kind: 'logon', line });
      this.account = exchange.accounts.get(login);
      this.anySeq = lastReceived === -1;
      this.deliveredCount = this.anySeq ? sentCount : lastReceived;
      if (this.account) this.send(this.account.logon);
      this.gateway.log(`${login} logged on from ${this.peer}`);
    }
  }

  private refuse(account: Account | undefined, code: number, text: string): void {
    const counts = {
      LastMsgSeqNumReceived: account?.lastReceivedSeq ?? 0,
      LastMsgSeqNumSent: account?.replies.length ?? 0,
    };
    this.send({ type: 'L.1', fields: { ...counts, RejectType: code, Text: text } });
    this.drop(`logon refused (${text})`);
  }

  /** Skipping numbers is discouraged but allowed (section 7.2.2). Using one twice is the error that ends a session. */
  private request({ login, lastReceivedSeq }: Account, line: MessageLine, seq: number): void {
    if (seq <= lastReceivedSeq && !this.anySeq) {
      this.drop(`sequence number ${seq} is not above the last one, ${lastReceivedSeq}`);
      return;
    }
    this.anySeq = false;
    this.gateway.apply({ kind: 'request', login, seq, line });
  }

  private send(line: MessageLine): void {
    this.preamble.push(this.gateway.exchange.dialect.frameOf(line, 0));
  }
}
