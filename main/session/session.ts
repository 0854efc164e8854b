import type { Halt, SessionState } from '#shared/ipc/rows';
import type { MessageLine } from '#shared/protocol/message';
import type { Address } from '#shared/settings/address';
import type { SessionSettings } from '#shared/settings/session-settings';
import type { Composer, LogonRejectSignal, LogonSignal } from '../dialects/dialect';
import { composerFor } from '../dialects/dialects';
import { Alarm, every, type StopTimer } from '../host/clock';
import type { Host } from '../host/host';
import type { Ledger } from '../ledger/ledger';
import { Signal } from '../signal';
import { Connection, type Undecodable } from './connection';
import { costOfDrop } from './cost-of-drop';
import { haltForLogonReject, haltForLogonReply, haltForRepeatedFailure, plainHalt } from './halts';
import { retireHiddenIds } from './hidden-ids';
import { Liveness } from './liveness';
import { OrderIds } from './order-ids';
import { RecentFailures } from './recent-failures';
import { Redial } from './redial';
import { ReplayWatch } from './replay-watch';
import { type Outlet, Sender } from './sender';
import type { Stream } from './stream';

const CHECK_MS = 500;
const QUIET_MS = 250;
/** When the replay has something to settle: unseen requests' ids, or whether a request really never arrived. */
const LONG_QUIET_MS = 1000;

export interface SessionSurroundings {
  readonly host: Host;
  readonly stream: Stream;
  readonly addresses: () => readonly Address[];
  readonly neighbours: () => readonly Ledger[];
}

/** One login's life: connecting, logging on, recovering, watching the line, and stopping to ask. */
export class Session {
  readonly changed = new Signal();
  /** Replies have been applied, and the session is in step with its gateway. */
  readonly caughtUp = new Signal();
  readonly undecodable = new Signal<Undecodable>();
  readonly stream: Stream;
  readonly composer: Composer;
  readonly ids: OrderIds;
  readonly sender: Sender;
  readonly redial: Redial;

  state: SessionState = 'off';
  detail = 'Not connected';
  halt: Halt | null = null;
  /** A production session sends nothing but cancels until this is set. It never survives a restart. */
  armed = false;
  /** For a tester: rewrites the logon as it leaves. */
  alterLogon: ((logon: MessageLine) => MessageLine) | undefined;

  private readonly host: Host;
  private readonly dialAlarm: Alarm;
  private readonly stopChecks: StopTimer;
  private failures = new RecentFailures();
  private connection: Connection | undefined;
  private liveness: Liveness | undefined;
  private replayWatch: ReplayWatch | undefined;
  private loggedOnMs: number | undefined;
  /** The user's choice for the next logon. It holds until one succeeds. */
  private chosenFrom: number | undefined;
  private askedFrom = 0;

  constructor(
    /** Only the tickets' defaults ever change, and nothing here reads those. */
    public settings: SessionSettings,
    { host, stream, addresses, neighbours }: SessionSurroundings,
  ) {
    this.host = host;
    this.stream = stream;
    this.composer = composerFor(settings);
    this.ids = new OrderIds(this.composer, stream.ledger, neighbours);
    this.redial = new Redial(addresses);
    this.sender = new Sender(
      stream,
      this.composer,
      this.ids,
      host.clock,
      settings.messagesPerSecond,
      () => this.outlet(),
      () => this.liveness?.sent(),
    );
    this.dialAlarm = new Alarm(host.clock, () => this.dial());
    this.stopChecks = every(host.clock, CHECK_MS, () => this.check());
    stream.rollDay();
    retireHiddenIds(stream, this.ids);
  }

  get ledger(): Ledger {
    return this.stream.ledger;
  }

  get isIdle(): boolean {
    return this.state === 'off' || this.state === 'halted';
  }

  /** With `logonFrom`, the user has chosen where to resume and accepts the gateway's numbers. */
  connect(logonFrom?: number): void {
    if (!this.isIdle && this.state !== 'waiting') return;
    this.halt = null;
    this.chosenFrom = logonFrom;
    this.failures = new RecentFailures();
    this.redial.reset();
    this.dial();
  }

  disconnect(reason: string): void {
    if (this.connection) this.hangUp(reason);
    this.dialAlarm.stop();
    this.halt = null;
    this.become('off', reason);
  }

  close(reason: string): void {
    this.disconnect(reason);
    this.stopChecks();
  }

  arm(armed: boolean): void {
    this.armed = armed;
    this.stream.event({ kind: 'armed', armed });
    if (!armed) this.stream.notDelivered(this.ledger.requests.queued('ordinary'), 'The session was disarmed');
    this.changed.emit();
  }

  /** Timers run late after a sleep and at midnight, so a request brings the session up to date itself. */
  refresh(): void {
    this.liveness?.checkForSleep();
    this.stream.rollDay();
  }

  private dial(): void {
    this.dialAlarm.stop();
    const { address } = this.redial;
    if (!address) return;
    const connection = new Connection(this.host, this.stream, this.settings, address, {
      opened: () => this.logOn(connection),
      logon: (signal) => this.loggedOn(signal, connection),
      logonReject: (signal) => this.refused(signal, connection),
      heartbeat: () => {
        this.liveness?.received(true);
        this.replayWatch?.heartbeat();
      },
      testRequest: () => {
        this.liveness?.received(false);
        this.send(this.ledger.dialect.heartbeat);
      },
      reply: () => this.heardReply(),
      unknown: (fault) => {
        this.heardReply();
        this.undecodable.emit(fault);
      },
      gap: (expectedSeq, gotSeq) =>
        this.failed(`gap ${expectedSeq}`, `Reply ${gotSeq} arrived where ${expectedSeq} was due`, gotSeq),
      garbage: (fault) => {
        this.undecodable.emit(fault);
        this.failed('garbage', `Bad bytes from the gateway at offset ${fault.offset}: ${fault.reason}`);
      },
      drained: () => this.drained(),
      closed: (reason) => this.dropAndRetry(reason),
    });
    this.connection = connection;
    this.become('connecting', connection.address);
  }

  private logOn(connection: Connection): void {
    const { stream, ledger } = this;
    stream.rollDay();
    if (ledger.numbering.day !== ledger.day) stream.event({ kind: 'numbering-restarted', day: ledger.day });
    this.askedFrom = this.chosenFrom ?? ledger.numbering.lastInSeq;
    const logon = this.composer.logon(this.askedFrom);
    this.send(this.alterLogon?.(logon) ?? logon);
    this.become('logging-on', connection.address);
  }

  private loggedOn({ lastReceived }: LogonSignal, { address }: Connection): void {
    const { stream, ledger, host } = this;
    // A gateway that echoes our -1 has not told us its count, and has agreed to take ours.
    const gatewayLastSeq = lastReceived < 0 ? ledger.numbering.lastOutSeq : lastReceived;
    const halt = this.chosenFrom === undefined ? haltForLogonReply(gatewayLastSeq, ledger.numbering) : undefined;
    if (halt) {
      this.stopAndAsk(halt);
      return;
    }
    const lost = [...ledger.requests.unanswered()].filter(
      ({ sent, delivered }) => !delivered && (sent?.seq ?? 0) > gatewayLastSeq,
    );
    const firstLogon = !ledger.numbering.everLoggedOn;
    stream.notDelivered(lost, 'The gateway says that it never arrived');
    stream.event({ kind: 'logged-on', address, from: this.askedFrom, gatewayLastSeq });
    if (ledger.numbering.unseenRequests > 0) stream.takeBackCancels();
    this.ids.markKnown();
    this.chosenFrom = undefined;
    this.loggedOnMs = host.clock.elapsedMs();
    this.liveness = this.watchLiveness();
    this.become('recovering', address);

    const unsettled = lost.length > 0 || ledger.numbering.unseenRequests > 0;
    const quietMs = unsettled ? LONG_QUIET_MS : gatewayLastSeq === 0 ? 0 : QUIET_MS;
    const testRequest = (): void => this.send(ledger.dialect.testRequest);
    this.replayWatch = new ReplayWatch(host.clock, quietMs, testRequest, () => this.recovered(address, firstLogon));
    this.sender.pumpSoon();
  }

  private recovered(address: string, firstLogon: boolean): void {
    const { unseenRequests } = this.ledger.numbering;
    this.replayWatch = undefined;
    if (unseenRequests > 0) {
      const reserveToo = !firstLogon || this.stream.recorder.failure !== null;
      this.stream.event({ kind: 'ids-retired', ids: this.ids.toRetire(unseenRequests, reserveToo) });
    }
    if (this.state === 'recovering') this.inSync(address);
  }

  private inSync(address: string): void {
    this.stream.event({ kind: 'in-sync' });
    this.become('ready', address);
    this.caughtUp.emit();
  }

  private watchLiveness(): Liveness {
    const { dialect, requests } = this.ledger;
    return new Liveness(this.host.clock, this.settings.heartbeatSeconds * 1000, {
      heartbeat: () => this.send(dialect.heartbeat),
      testRequest: () => this.send(dialect.testRequest),
      stale: (reason) => {
        // An order that sat in the queue through a sleep must not go out hours later.
        this.stream.notDelivered(requests.queued('ordinary'), reason);
        this.stream.event({ kind: 'stale', reason });
        this.become('stale', reason);
      },
      alive: () => {
        const address = this.connection?.address ?? '';
        if (this.replayWatch) this.become('recovering', address);
        else this.inSync(address);
      },
      dead: (reason) => this.dropAndRetry(reason),
    });
  }

  private heardReply(): void {
    this.liveness?.received(false);
    this.replayWatch?.reply();
  }

  private drained(): void {
    if (this.sender.heldCount > 0) this.sender.pumpSoon();
    if (this.stream.recorder.full) {
      this.stopAndAsk(plainHalt('The journal cannot be written, and no more replies can be held in memory.'));
    } else if (this.state === 'ready') this.caughtUp.emit();
  }

  private check(): void {
    this.liveness?.check();
    this.stream.rollDay();
    if (this.state === 'ready' && this.stream.noteOverdue()) this.sender.pumpSoon();
  }

  private refused(signal: LogonRejectSignal, { address }: Connection): void {
    const halt = haltForLogonReject(signal, this.ledger.numbering);
    if (halt) this.stopAndAsk(halt);
    else this.dropAndRetry(`${address}: logon refused. ${signal.reason}`);
  }

  private failed(kind: string, reason: string, afterGapSeq?: number): void {
    if (this.failures.isRepeat(kind, this.host.clock.elapsedMs()))
      this.stopAndAsk(haltForRepeatedFailure(reason, afterGapSeq));
    else this.dropAndRetry(reason);
  }

  private dropAndRetry(reason: string): void {
    const loggedOnForMs = this.loggedOnMs === undefined ? 0 : this.host.clock.elapsedMs() - this.loggedOnMs;
    const detail = this.hangUp(reason);
    this.dialAlarm.restart(this.redial.pauseAfter(loggedOnForMs));
    this.become('waiting', detail);
  }

  private stopAndAsk(halt: Halt): void {
    this.hangUp('Stopped to ask');
    this.halt = { ...halt, reason: `${halt.reason} ${costOfDrop(this.ledger)}`.trim() };
    this.stream.event({ kind: 'halted', reason: this.halt.reason });
    this.become('halted', this.halt.reason);
  }

  /** Returns the reason, with what the drop does to open orders. */
  private hangUp(reason: string): string {
    const wasLoggedOn = this.loggedOnMs !== undefined;
    const cost = wasLoggedOn ? costOfDrop(this.ledger) : '';
    const detail = cost ? `${reason}. ${cost}` : reason;
    this.connection?.close();
    this.replayWatch?.stop();
    this.sender.stop();
    this.connection = this.liveness = this.replayWatch = this.loggedOnMs = undefined;
    if (wasLoggedOn)
      this.stream.notDelivered(this.ledger.requests.queued(), 'It was still queued when the line closed');
    this.stream.event({ kind: 'disconnected', reason: detail });
    return detail;
  }

  private outlet(): Outlet | undefined {
    this.liveness?.checkForSleep();
    const link = this.loggedOnMs === undefined ? undefined : this.connection?.link;
    return link && { link, which: this.state === 'ready' ? 'all' : 'urgent' };
  }

  private send(line: MessageLine): void {
    if (this.connection) this.sender.sendNow(this.connection.link, line);
  }

  private become(state: SessionState, detail: string): void {
    this.state = state;
    this.detail = detail;
    this.changed.emit();
  }
}
