import type { PartyName } from '#shared/certification/case-format';
import { msOfDayAt } from '#shared/new-york-time';
import { describeProblem, isError, UserError } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import { formatAddress } from '#shared/settings/address';
import type { Desk } from '../desk/desk';
import type { Submitted } from '../desk/order-entry';
import type { Order } from '../orders/order';
import type { Session } from '../session/session';
import type { Patience } from './patience';
import { type Seen, seenOf } from './traffic';

/** A gateway holds a login for a moment after its line has closed. */
const RELOGON_PAUSE_MS = 250;
const MOST_RELOGONS = 8;
const LEAST_LOGON_MS = 1000;
/** Just inside the session's own limit. */
const MOST_LOGON_MS = 4500;

export function refuseProduction({ name, environment }: Pick<Session['settings'], 'name' | 'environment'>): void {
  if (environment !== 'production') return;
  throw new UserError(`${name} is a production session. Cases send invalid messages on purpose, and never run on one`);
}

/** A desk's session while a case plays it. The case decides when it reconnects, so it does not redial by itself. */
export class Party {
  /** Why the line last went down. */
  trouble = '';
  /** Its last logon was not the session's own. */
  isAltered = false;
  /** The gateway took the connection, and said nothing to the logon. */
  isUnanswered = false;
  /** The highest number that a reply has carried, whether or not it counted. */
  highestSeq: number;
  private isOpening = false;
  private readonly stops: (() => void)[];

  constructor(
    readonly name: PartyName,
    readonly desk: Desk,
    readonly session: Session,
    private readonly patience: Patience,
    saw: (seen: Seen) => void,
  ) {
    refuseProduction(session.settings);
    desk.recorder.commit();
    this.highestSeq = session.isIdle ? 0 : session.ledger.numbering.lastInSeq;
    this.stops = [
      desk.recorder.recorded.on((entries) => {
        for (const entry of entries.filter(({ sourceId }) => sourceId === session.ledger.source.id)) {
          const seen = seenOf(session.ledger, entry, name);
          if (seen?.message.direction === 'in')
            this.highestSeq = Math.max(this.highestSeq, Number(seen.line?.fields.MsgSeqNum ?? 0));
          if (seen) saw(seen);
        }
        patience.nudge();
      }),
      session.changed.on(() => {
        if (session.state === 'waiting' || session.state === 'halted') this.trouble = session.detail;
        // Each backup address gets its turn before a first logon counts as failed.
        const hasBackups = this.isOpening && session.redial.failedRounds === 0;
        if (session.state === 'waiting' && !hasBackups) session.disconnect(session.detail);
        patience.nudge();
      }),
    ];
  }

  get address(): string {
    const { address } = this.session.redial;
    return address ? formatAddress(address) : '';
  }

  get isReady(): boolean {
    return this.session.state === 'ready';
  }

  release(): void {
    this.desk.recorder.commit();
    this.session.alterLogon = undefined;
    for (const stop of this.stops) stop();
  }

  async disconnect(): Promise<void> {
    if (this.session.isIdle) return;
    this.session.disconnect('Closed by a certification case');
    await this.patience.pause();
  }

  /** Logs on as the desk would, so that numbers which the journal and the gateway disagree on stop it. */
  async open(limitMs: number, logonFrom?: number): Promise<void> {
    this.isOpening = true;
    await this.connect(limitMs, logonFrom).finally(() => {
      this.isOpening = false;
    });
  }

  /** Resolves once the logon has succeeded, failed or run out of time. The gateway's numbers are accepted. */
  logOn(limitMs: number, from?: number, alter?: Session['alterLogon']): Promise<void> {
    const { numbering, day } = this.session.ledger;
    return this.connect(limitMs, from ?? (numbering.day === day ? numbering.lastInSeq : 0), alter);
  }

  /** As `logOn`, trying again while the gateway still holds the login for the line before. */
  async logOnPatiently(...given: Parameters<Party['logOn']>): Promise<void> {
    await this.logOn(...given);
    for (let left = MOST_RELOGONS; left > 0 && !this.isReady && /\(code 3\b/.test(this.trouble); left--) {
      await this.patience.pause(RELOGON_PAUSE_MS);
      await this.logOn(...given);
    }
  }

  /** Under the same rules and limits as a ticket. */
  submit(line: MessageLine, order: Order | undefined): Submitted {
    const submitted = this.desk.submit(this.session, line, { order });
    const { problems } = submitted;
    const refusals = problems.filter(isError).map(describeProblem);
    if (refusals.length === 0) return submitted;
    const remedy = this.isReady ? ' A step that is wrong on purpose says "unchecked: true".' : '';
    throw new UserError(`Not sent. ${refusals.join('. ')}.${remedy}`);
  }

  /** With only its ids and its number filled in. */
  sendUnchecked(given: MessageLine, order: Order | undefined, seq: number | undefined): void {
    const { composer, ids, ledger, stream } = this.session;
    const line = composer.complete(given, {
      nextId: ids.supply('ordinary'),
      nextErrandId: () => ids.nextErrandId(msOfDayAt(stream.marketNow())),
      order,
      targetId: order?.clOrdId,
    });
    const strategy = order?.terms.legs && ledger.errands.names.of(order.terms.legs);
    const ready = composer.depart(line, { order, strategy }) ?? line;
    this.sendBytes(ledger.dialect.frameOf(ready, seq ?? ledger.numbering.lastOutSeq + 1));
  }

  sendBytes(bytes: Buffer): void {
    if (this.desk.books.desk.kill) throw new UserError('Not sent. The kill switch is on.');
    if (!this.session.sender.sendRaw(bytes)) throw new UserError('Not sent. The session is not logged on.');
  }

  private async connect(limitMs: number, from: number | undefined, alter?: Session['alterLogon']): Promise<void> {
    const { session, patience } = this;
    const waitMs = Math.min(Math.max(limitMs, LEAST_LOGON_MS), MOST_LOGON_MS);
    await this.disconnect();
    this.isAltered = alter !== undefined;
    this.isUnanswered = false;
    this.trouble = '';
    session.alterLogon = alter;
    session.connect(from);
    do {
      await patience.until(() => session.state !== 'connecting' && session.state !== 'waiting');
      await patience.until(() => session.state !== 'logging-on', waitMs);
    } while (session.state === 'connecting' || session.state === 'waiting');
    await patience.until(() => session.state !== 'recovering');
    session.alterLogon = undefined;
    if (session.state !== 'logging-on') return;
    this.isUnanswered = true;
    this.trouble = `${this.address} did not answer the logon within ${waitMs / 1000} s`;
    session.disconnect(this.trouble);
  }
}
