import { unknownTypeName } from '#shared/protocol/protocol';
import { type Address, formatAddress } from '#shared/settings/address';
import type { SessionSettings } from '#shared/settings/session-settings';
import { decode } from '../codec/decode';
import { Framer, type FramingFault } from '../codec/framer';
import type { LogonRejectSignal, LogonSignal } from '../dialects/dialect';
import { Alarm } from '../host/clock';
import type { Host } from '../host/host';
import type { Link } from '../host/network';
import { nextExpectedSeq } from '../ledger/numbering';
import type { Stream } from './stream';

const CONNECT_TIMEOUT_MS = 5000;
const LOGON_TIMEOUT_MS = 5000;

/** Bytes that could not be understood, at an offset from the start of the connection. */
export type Undecodable = Pick<FramingFault, 'offset' | 'reason'>;

export interface ConnectionEvents {
  opened(): void;
  logon(signal: LogonSignal): void;
  logonReject(signal: LogonRejectSignal): void;
  heartbeat(): void;
  testRequest(): void;
  /** Any numbered message, applied or repeated. */
  reply(): void;
  unknown(fault: Undecodable): void;
  gap(expectedSeq: number, gotSeq: number): void;
  garbage(fault: Undecodable): void;
  /** Everything that arrived together has been journaled. */
  drained(): void;
  closed(reason: string): void;
}

/** One TCP connection: journals every frame that arrives, then says what it was. */
export class Connection {
  readonly link: Link;
  readonly address: string;
  private readonly framer: Framer;
  private readonly timeout: Alarm;
  private stage: 'connecting' | 'logging-on' | 'logged-on' | 'closed' = 'connecting';

  constructor(
    { clock, network }: Host,
    private readonly stream: Stream,
    { sourceAddress }: SessionSettings,
    address: Address,
    private readonly events: ConnectionEvents,
  ) {
    this.address = formatAddress(address);
    this.framer = new Framer(stream.ledger.dialect.protocol);
    this.timeout = new Alarm(clock, () => {
      const missing = this.stage === 'connecting' ? 'the connection was not accepted' : 'the logon was not answered';
      this.closed(`${missing} within ${LOGON_TIMEOUT_MS / 1000} s`);
    });
    this.timeout.start(CONNECT_TIMEOUT_MS);
    this.link = network.connect(address, sourceAddress, {
      opened: () => {
        this.stage = 'logging-on';
        this.timeout.restart(LOGON_TIMEOUT_MS);
        events.opened();
      },
      received: (chunk) => this.received(chunk),
      closed: (reason) => this.closed(reason),
    });
  }

  /** Whatever is still unread in the same chunk is dropped, and asked for again at the next logon. */
  close(): void {
    this.stage = 'closed';
    this.timeout.stop();
    this.link.close();
  }

  private closed(reason: string): void {
    const cutShort = this.framer.end();
    if (cutShort) this.keepEvidence(cutShort);
    const when = this.stage === 'logging-on' && !reason.includes('logon') ? ' before answering the logon' : '';
    this.events.closed(`${this.address}: ${reason}${when}`);
  }

  private received(chunk: Buffer): void {
    for (const cut of this.framer.push(chunk)) {
      if (this.stage === 'closed') break;
      if (cut.kind === 'fault') this.garbage(cut);
      else if (this.isPremature(cut.frame)) {
        this.garbage({ offset: cut.offset, reason: 'a reply came before the logon was answered', bytes: cut.frame });
      } else this.receivedFrame(cut.frame, cut.offset);
    }
    this.stream.recorder.commit();
    if (this.stage !== 'closed') this.events.drained();
  }

  /** Until the logon is answered, nothing says which day's or which login's numbers a reply carries. */
  private isPremature(frame: Buffer): boolean {
    if (this.stage === 'logged-on') return false;
    const { dialect } = this.stream.ledger;
    const line = decode(dialect.protocol, frame);
    return line !== undefined && !dialect.signalOf(line);
  }

  private garbage(fault: FramingFault): void {
    this.keepEvidence(fault);
    this.events.garbage(fault);
  }

  private receivedFrame(frame: Buffer, offset: number): void {
    const { ledger } = this.stream;
    const { dialect } = ledger;
    const { standing } = this.stream.record({ kind: 'in', frame });
    if (standing === 'gap') this.events.gap(nextExpectedSeq(ledger.numbering), dialect.sequenceOf(frame));
    else if (standing === 'unknown') {
      const reason = `unexpected message type ${unknownTypeName(frame.readUInt16BE(0))} of ${frame.length} bytes, skipped`;
      this.events.unknown({ offset, reason });
    } else if (standing === 'session' || standing === 'routine') this.receivedSignal(frame);
    else this.events.reply();
  }

  private receivedSignal(frame: Buffer): void {
    const { dialect } = this.stream.ledger;
    const line = decode(dialect.protocol, frame);
    const signal = line && dialect.signalOf(line);
    if (signal?.kind === 'logon' && this.stage === 'logging-on') {
      this.stage = 'logged-on';
      this.timeout.stop();
      this.events.logon(signal);
    } else if (signal?.kind === 'logon-reject') this.events.logonReject(signal);
    else if (signal?.kind === 'heartbeat') this.events.heartbeat();
    else if (signal?.kind === 'test-request') this.events.testRequest();
  }

  private keepEvidence({ offset, reason, bytes }: FramingFault): void {
    this.stream.event({ kind: 'bad-bytes', offset, reason, hex: bytes.toString('hex') });
  }
}
