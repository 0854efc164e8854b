import { isDeepStrictEqual } from 'node:util';
import { MINUTE_MS } from '#shared/new-york-time';
import type { ProtocolId } from '#shared/protocol/protocol';
import { type Address, parseAddress } from '#shared/settings/address';
import { type SessionSettings, usesBuiltInSimulator } from '#shared/settings/session-settings';
import type { UncheckedLine } from '../codec/encode';
import { every, type StopTimer } from '../host/clock';
import type { Host } from '../host/host';
import type { Journal } from '../journal/journal';
import type { Books } from '../ledger/books';
import { Checkpointer, type CheckpointPace } from '../ledger/checkpointer';
import type { Ledger } from '../ledger/ledger';
import { Recorder } from '../ledger/recorder';
import { Guard } from '../limits/guard';
import { KillSwitch } from '../limits/kill-switch';
import { Exposures } from '../positions/exposures';
import { Session } from '../session/session';
import { Stream } from '../session/stream';
import { Signal } from '../signal';
import { askForName, askQuestions, followUp } from './follow-ups';
import { type Submission, type Submitted, submit } from './order-entry';

/** The simulator inside the app, as its sessions see it. */
export interface BuiltInMarket {
  addressOf(protocol: ProtocolId): Address | undefined;
  now(): number;
}

export interface DeskParts {
  readonly host: Host;
  readonly journal: Journal;
  /** Already caught up with the journal. */
  readonly books: Books;
  readonly builtIn?: BuiltInMarket;
  readonly checkpointPace?: CheckpointPace;
}

/** The trading engine: a journal, the books derived from it, and the sessions that add to it. */
export class Desk {
  readonly sessionsChanged = new Signal();
  readonly books: Books;
  readonly recorder: Recorder;
  readonly checkpointer: Checkpointer;
  readonly exposures: Exposures;
  readonly guard: Guard;
  readonly killSwitch: KillSwitch;
  sessions: readonly Session[] = [];
  private readonly stopRolling: StopTimer;

  constructor(private readonly parts: DeskParts) {
    this.books = parts.books;
    this.recorder = new Recorder(parts.journal, parts.books, parts.host.clock);
    this.checkpointer = new Checkpointer(parts.books, this.recorder, parts.host.clock, parts.checkpointPace);
    this.exposures = new Exposures(parts.books, parts.host.clock);
    this.guard = new Guard(parts.books, this.recorder, this.exposures, parts.host.clock);
    this.killSwitch = new KillSwitch(this, parts.host.clock);
    this.stopRolling = every(parts.host.clock, MINUTE_MS, () => this.tendSessionless());
  }

  session(name: string): Session | undefined {
    return this.sessions.find(({ settings }) => settings.name === name);
  }

  /** Takes up the sessions that the desk starts with, and closes what the last process left open. */
  start(settings: readonly SessionSettings[]): readonly Session[] {
    for (const each of settings) this.addSession(each);
    this.tendSessionless();
    return this.sessions;
  }

  addSession(settings: SessionSettings, position = this.sessions.length): Session {
    const { host, builtIn } = this.parts;
    const simulated = usesBuiltInSimulator(settings) ? builtIn : undefined;
    const stream = new Stream(this.recorder.ledgerFor(settings), this.recorder, () => (simulated ?? host.clock).now());
    closeAbandonedLine(stream);
    const session = new Session(settings, {
      host,
      stream,
      addresses: () =>
        settings.addresses.flatMap((text) => parseAddress(text) ?? simulated?.addressOf(settings.protocol) ?? []),
      neighbours: () => this.books.ledgers.filter(({ source }) => source.environment === settings.environment),
    });
    const byRoot = session.composer.underlyings ?? {};
    if (!isDeepStrictEqual(byRoot, stream.ledger.errands.underlyings)) stream.event({ kind: 'underlyings', byRoot });
    const sign = session.composer.creditSign;
    if (sign && sign !== stream.ledger.errands.creditSign) stream.event({ kind: 'credit-sign', sign });
    session.changed.on(() => this.sessionsChanged.emit());
    session.caughtUp.on(() => followUp(session, this));
    this.sessions = [...this.sessions.slice(0, position), session, ...this.sessions.slice(position)];
    this.sessionsChanged.emit();
    return session;
  }

  removeSession(session: Session, reason: string): void {
    session.close(reason);
    this.sessions = this.sessions.filter((other) => other !== session);
    this.sessionsChanged.emit();
  }

  submit(session: Session, line: UncheckedLine, submission?: Submission): Submitted {
    const submitted = submit(session, this, line, submission);
    const order = session.ledger.orders.get(submitted.orderKey ?? '');
    if (session.state !== 'ready' || !order?.terms.legs) return submitted;
    if (order.changes.length > 0) askForName(session, this, order);
    else askQuestions(session, this);
    return submitted;
  }

  /** Sends and commits now what would otherwise wait for the end of this turn of the event loop. */
  flush(): void {
    for (const session of this.sessions) session.sender.pump();
    this.recorder.commit();
  }

  close(): void {
    this.stopRolling();
    this.killSwitch.close();
    this.checkpointer.close();
    for (const session of this.sessions) session.close('Buttonwood was closed');
    this.recorder.close();
  }

  /** Logins that a script used, or whose session was removed, still have orders that must expire with their day. */
  private tendSessionless(): void {
    const hasSession = (ledger: Ledger): boolean => this.sessions.some((session) => session.ledger === ledger);
    for (const ledger of this.books.ledgers.filter((each) => !hasSession(each))) {
      const stream = new Stream(ledger, this.recorder, () => this.parts.host.clock.now());
      closeAbandonedLine(stream);
      if (!ledger.orders.isEmpty) stream.rollDay();
    }
  }
}

/** Journals what a process that was killed never could: that its line is down and its queue never left. */
function closeAbandonedLine(stream: Stream): void {
  const { line, requests } = stream.ledger;
  stream.notDelivered(requests.queued(), 'It was still queued when Buttonwood stopped');
  if (line.state === 'down' || line.state === 'halted') return;
  stream.event({ kind: 'disconnected', reason: 'Buttonwood stopped without closing the line' });
}
