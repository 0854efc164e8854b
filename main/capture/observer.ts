import { dayAt } from '#shared/new-york-time';
import type { Direction } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { formatAddress } from '#shared/settings/address';
import type { Environment } from '#shared/settings/session-settings';
import { decode } from '../codec/decode';
import { printable } from '../codec/dissect';
import type { LogonSignal, SessionSignal } from '../dialects/dialect';
import { dialects } from '../dialects/dialects';
import type { EntryBody, LocalEvent } from '../journal/entry';
import type { Ledger } from '../ledger/ledger';
import type { Recorder } from '../ledger/recorder';
import type { Connection, SeenFrame, Traffic } from './traffic';

/** Where observed traffic is written: a journal's `Recorder`, or books that live only in memory. */
export type Scribe = Pick<Recorder, 'ledgerFor' | 'record'>;

/** Stands in for the time of a message that came with none. */
export const NO_TIME = 0;

const NO_REPLAY = -1;
const BARE_FRAMES = 'frames';

/** A connection, or a file of bare frames, and the login that it belongs to. */
interface Line {
  readonly ledger: Ledger;
  readonly connection: Connection | undefined;
  /** The client's logon, until it is answered. */
  asking: LogonSignal | undefined;
  firstEntryId: number;
  loggedOn: boolean;
  closed: boolean;
}

/** The session message in a frame, if it is one. Requests and replies are not decoded to find out. */
function signalIn(protocol: Protocol, frame: Buffer): SessionSignal | undefined {
  const spec = protocol.byTypeCode.get(frame.readUInt16BE(0));
  const line = spec?.from === 'both' || spec?.name.startsWith('Logon') ? decode(protocol, frame) : undefined;
  return line && dialects[protocol.id].signalOf(line);
}

/** The login that a frame logs on with, if it is a logon. */
export function loginIn(protocol: Protocol, frame: Buffer): string | undefined {
  const signal = signalIn(protocol, frame);
  return signal?.kind === 'logon' ? signal.login : undefined;
}

/**
 * Journals another program's traffic as a live session would journal its own, so that the same ledgers make orders of
 * it. One login is one source, however often it reconnects.
 */
export class Observer {
  private readonly lines = new Map<Connection | undefined, Line>();
  private readonly ledgersByLogin = new Map<string, Ledger[]>();
  /** Connections that were under way when the capture began, and so never showed their login. */
  private readonly nameless = new Set<Line>();
  /** The connection that last logged on. An older one that closes late says nothing about the session. */
  private readonly current = new Map<Ledger, Line>();
  private timeUs = NO_TIME;

  constructor(
    private readonly scribe: Scribe,
    private readonly environment: Environment = 'uat',
  ) {}

  observe(item: Traffic): void {
    if (item.kind === 'damage' || item.kind === 'no-traffic') return;
    this.timeUs = item.timeUs ?? this.timeUs;
    if (item.kind === 'frame') this.observeFrame(item);
    else if (item.kind === 'closed') this.close(item.connection, item.reason);
    else {
      const { offset, direction, bytes } = item;
      const from = direction ? `From the ${direction === 'out' ? 'client' : 'gateway'}, ` : '';
      const line = this.lines.get(item.connection) ?? this.join(item.protocol, item.connection);
      this.note(line, { kind: 'bad-bytes', offset, reason: from + item.reason, hex: bytes.toString('hex') });
    }
  }

  private observeFrame({ protocol, frame, connection, direction: seen }: SeenFrame): void {
    const signal = signalIn(protocol, frame);
    const logon = signal?.kind === 'logon' ? signal : undefined;
    const known = this.lines.get(connection);
    const direction: Direction = seen ?? (logon && known?.asking ? 'in' : 'out');
    const line =
      logon && (direction === 'out' || !known)
        ? this.logOn(protocol, connection, logon)
        : (known ?? this.join(protocol, connection));
    // A capture with a hole can lack the logon's reply.
    if (!line.loggedOn && direction === 'in' && !signal) this.accept(line);
    this.record(line, direction === 'out' ? { kind: 'out', frame, requestId: null } : { kind: 'in', frame });
    if (logon && direction === 'out') line.asking = logon;
    else if (logon) this.accept(line, logon.lastReceived);
  }

  private logOn(protocol: Protocol, connection: Connection | undefined, logon: LogonSignal): Line {
    const login = printable(logon.login) || (connection?.name ?? BARE_FRAMES);
    const ledgers = this.ledgersByLogin.get(login) ?? [];
    // The two versions of UTPDirect frame alike, and a short connection may not show which it speaks.
    const known = ledgers.find(({ dialect }) => dialect.protocol.terminator === protocol.terminator);
    const ledger = known ?? this.adopt(protocol, connection, logon, login) ?? this.ledgerFor(protocol, login);
    if (!known) this.ledgersByLogin.set(login, [...ledgers, ledger]);
    return this.open(ledger, connection);
  }

  /** A logon may be the reconnection of a connection whose own logon came before the capture began. */
  private adopt(
    protocol: Protocol,
    next: Connection | undefined,
    logon: LogonSignal,
    name: string,
  ): Ledger | undefined {
    const alike = [...this.nameless].filter(
      ({ connection, ledger }) =>
        ledger.dialect.protocol.terminator === protocol.terminator &&
        connection?.client.host === next?.client.host &&
        connection?.gateway.port === next?.gateway.port,
    );
    const continues = ({ ledger }: Line): boolean =>
      logon.lastReceived > 0 && logon.lastReceived === ledger.numbering.lastInSeq;
    const line = alike.find(continues) ?? alike.find((each) => each.closed || each.connection === next);
    if (!line) return undefined;
    this.nameless.delete(line);
    return this.scribe.ledgerFor({ ...line.ledger.source, name });
  }

  private join(protocol: Protocol, connection: Connection | undefined): Line {
    const line = this.open(this.ledgerFor(protocol, connection?.name ?? BARE_FRAMES), connection);
    this.nameless.add(line);
    this.accept(line);
    return line;
  }

  private ledgerFor(protocol: Protocol, login: string): Ledger {
    const { environment } = this;
    return this.scribe.ledgerFor({ environment, protocol: protocol.id, login, name: login, observed: true });
  }

  /** As on a live session, a new day starts with a connection and never in the middle of one. */
  private open(ledger: Ledger, connection: Connection | undefined): Line {
    const line: Line = { ledger, connection, asking: undefined, firstEntryId: 0, loggedOn: false, closed: false };
    this.lines.set(connection, line);
    const day = dayAt(this.timeUs / 1000);
    if (day > ledger.day) {
      this.note(line, { kind: 'day-started', day });
      this.note(line, { kind: 'numbering-restarted', day });
    }
    return line;
  }

  private accept(line: Line, gatewayLastSeq?: number): void {
    const { ledger, connection, asking } = line;
    const requestIds = [...ledger.requests.unanswered()]
      .filter(({ sent, delivered }) => !delivered && sent && sent.seq > (gatewayLastSeq ?? sent.seq))
      // A client that does not wait for the reply has requests on their way that the gateway's figure cannot cover.
      .filter(({ id }) => id < line.firstEntryId)
      .map(({ id }) => id);
    if (requestIds.length > 0) {
      this.note(line, { kind: 'not-delivered', requestIds, cause: 'The next logon showed that it never arrived' });
    }
    this.note(line, {
      kind: 'logged-on',
      address: connection ? formatAddress(connection.gateway) : '',
      from: asking?.lastReceived ?? NO_REPLAY,
      gatewayLastSeq: gatewayLastSeq ?? ledger.numbering.lastOutSeq,
    });
    this.note(line, { kind: 'in-sync' });
    this.current.set(ledger, line);
    line.asking = undefined;
    line.loggedOn = true;
  }

  private close(connection: Connection, reason: string): void {
    const line = this.lines.get(connection);
    if (!line) return;
    this.lines.delete(connection);
    line.closed = true;
    const current = this.current.get(line.ledger);
    if (!current || current.closed) this.note(line, { kind: 'disconnected', reason });
  }

  private note(line: Line, event: LocalEvent): void {
    this.record(line, { kind: 'event', event });
  }

  private record(line: Line, body: EntryBody): void {
    const { id } = this.scribe.record(line.ledger, this.timeUs, body);
    line.firstEntryId ||= id;
  }
}
