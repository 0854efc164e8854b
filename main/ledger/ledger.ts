import type { MessageLine } from '#shared/protocol/message';
import { decode } from '../codec/decode';
import type { Dialect, Recall } from '../dialects/dialect';
import { dialects } from '../dialects/dialects';
import type { Effect, Entry, LocalEvent, Snapshot, Source, Standing } from '../journal/entry';
import type { Action } from '../orders/events';
import { isForeign, isOpen, type Order } from '../orders/order';
import { type DayStamp, OrderRegister } from '../orders/order-register';
import type { PackedOrders } from '../orders/packed-orders';
import { Errands, type SavedErrands } from './errands';
import { admit, admitUnknown, freshNumbering, loggedOn, type Numbering, restarted } from './numbering';
import { OpenRequests, type Request } from './open-requests';
import { RequestFlow } from './request-flow';
import { type SavedIds, UsedIds } from './used-ids';

/** Raise this when the state's shape or meaning changes. Older snapshots are then passed over for a replay. */
export const SNAPSHOT_VERSION = 4;

/** The connection, as far as the journal knows. */
export interface LineState {
  readonly state: 'down' | 'recovering' | 'in-sync' | 'stale' | 'halted';
  readonly detail: string;
  readonly profile: readonly string[];
  readonly cancelOnDisconnect: boolean;
}

interface LedgerState {
  readonly day: string;
  readonly numbering: Numbering;
  readonly line: LineState;
  readonly unknownMessages: number;
  readonly usedIds: SavedIds;
  readonly errands: SavedErrands;
  readonly orders: Order[];
  readonly requests: Request[];
}

/** What a checkpoint keeps apart from the rest of the state. */
export interface Checkpointed {
  readonly orders: readonly Order[];
  readonly packed: PackedOrders;
  readonly usedIds: SavedIds['users'];
}

const routineEvents = new Set<LocalEvent['kind']>([
  'queued',
  'numbering-restarted',
  'logged-on',
  'in-sync',
  'ids-retired',
]);

function effect(standing: Standing, orderKey: string | null = null, replyUs: number | null = null): Effect {
  return { standing, orderKey, replyUs };
}

/** All that is known of one source: a pure function of its journal entries, applied in order. */
export class Ledger {
  readonly dialect: Dialect;
  readonly orders: OrderRegister;
  readonly requests: OpenRequests;
  readonly errands: Errands;
  readonly usedIds: UsedIds;
  day: string;
  numbering: Numbering;
  line: LineState;
  unknownMessages: number;
  entriesSinceCheckpoint = 0;
  private readonly flow: RequestFlow;

  constructor(
    readonly source: Source,
    snapshot?: Pick<Snapshot, 'state'>,
    checkpointed?: Checkpointed,
  ) {
    const saved: Partial<LedgerState> = snapshot ? JSON.parse(snapshot.state) : {};
    this.dialect = dialects[source.protocol];
    this.orders = new OrderRegister(checkpointed?.orders ?? saved.orders, checkpointed?.packed);
    this.requests = new OpenRequests(saved.requests);
    this.usedIds = new UsedIds(saved.usedIds, checkpointed?.usedIds);
    this.errands = new Errands(this.orders, this.dialect.survivesDisconnect, saved.errands);
    this.flow = new RequestFlow(this);
    this.day = saved.day ?? '';
    this.numbering = saved.numbering ?? freshNumbering();
    this.line = saved.line ?? { state: 'down', detail: '', profile: [], cancelOnDisconnect: false };
    this.unknownMessages = saved.unknownMessages ?? 0;
  }

  snapshot(entryId: number): Snapshot {
    return { sourceId: this.source.id, entryId, day: this.day, version: SNAPSHOT_VERSION, state: this.state(true) };
  }

  /** Once every order and id has been saved, gives the rest of the state. */
  closeCheckpoint(): string {
    this.entriesSinceCheckpoint = 0;
    return this.state(false);
  }

  apply({ id, timeUs, body }: Entry): Effect {
    this.entriesSinceCheckpoint++;
    const stamp = { entryId: id, timeUs, day: this.day };
    switch (body.kind) {
      case 'in':
        return this.received(body.frame, stamp);
      case 'out':
        return this.sent(body.frame, body.requestId, stamp);
      case 'event':
        return effect(
          routineEvents.has(body.event.kind) ? 'routine' : 'applied',
          this.happened(body.event, stamp)?.key,
        );
    }
  }

  get recall(): Recall {
    return this.flow.recall;
  }

  /** What a request asks for, read with what this ledger knows of the orders and strategies that it names. */
  actionsOf(line: MessageLine): Action[] {
    return this.dialect.actionsOf(line, this.recall);
  }

  /** Only a reply can confirm an order, and none comes while the line is down. */
  isUnconfirmed(order: Order): boolean {
    if (order.doubt) return true;
    return isOpen(order) && order.phase !== 'queued' && (this.line.state !== 'in-sync' || isForeign(order));
  }

  /** For a reader that knows the writer is gone, though it never wrote that it was leaving. */
  presumeDown(): void {
    if (this.line.state !== 'halted') this.setLine('down', '');
  }

  private state(whole: boolean): string {
    const { day, numbering, line, unknownMessages } = this;
    const state: LedgerState = {
      day,
      numbering,
      line,
      unknownMessages,
      usedIds: this.usedIds.save(whole),
      errands: this.errands.save(),
      orders: whole ? this.orders.all() : [],
      requests: [...this.requests.queued(), ...this.requests.unanswered()],
    };
    return JSON.stringify(state);
  }

  private received(frame: Buffer, stamp: DayStamp): Effect {
    const { dialect } = this;
    const line = decode(dialect.protocol, frame);
    if (!line || dialect.protocol.byId.get(line.type)?.from === 'client') {
      this.unknownMessages++;
      admitUnknown(this.numbering, dialect.sequenceOf(frame));
      return effect('unknown');
    }
    const signal = dialect.signalOf(line);
    if (signal?.kind === 'logon') {
      this.line = { ...this.line, profile: signal.profile, cancelOnDisconnect: signal.cancelOnDisconnect };
    }
    if (signal) return effect(signal.kind.startsWith('logon') ? 'session' : 'routine');

    const standing = admit(this.numbering, dialect.sequenceOf(frame));
    const reports = dialect.reportsOf(line);
    // We cannot ask for what another program's line lost, so its later replies count.
    if (standing === 'gap' && this.source.observed) this.numbering.lastInSeq = dialect.sequenceOf(frame);
    else if (standing === 'duplicate' || standing === 'gap') {
      return effect(standing, reports[0] && this.orders.find(reports[0].firm, reports[0].clOrdId)?.key);
    }
    const notice = dialect.noticeOf(line, this.recall);
    const [first] = notice
      ? [this.flow.noticed(notice, stamp)]
      : reports.map((report) => this.flow.reported(report, stamp));
    return effect(standing, first?.orderKey, first?.replyUs);
  }

  private sent(frame: Buffer, requestId: number | null, stamp: DayStamp): Effect {
    if (requestId === null) {
      const line = decode(this.dialect.protocol, frame);
      const signal = line && this.dialect.signalOf(line);
      if (!line || signal) return effect(!signal ? 'unknown' : signal.kind === 'logon' ? 'session' : 'routine');
      this.flow.queue(line, undefined, stamp);
    }
    const request = this.requests.get(requestId ?? stamp.entryId);
    if (!request) return effect('unknown');
    this.numbering.lastOutSeq = this.dialect.sequenceOf(frame);
    this.flow.sent(request, frame, stamp);
    return effect('applied', request.orderKeys[0]);
  }

  /** Returns the order that the event is about, if it is about one. */
  private happened(event: LocalEvent, stamp: DayStamp): Order | undefined {
    switch (event.kind) {
      case 'queued':
        return this.flow.queue(event.line, event.resendOf, stamp);
      case 'refused':
        return this.flow.refused(event, stamp);
      case 'withdrawn':
        if (event.owed) this.flow.owe(event.requestIds, stamp);
        return this.flow.drop(event.requestIds, 'withdrawn', 'Canceled before it was sent', stamp);
      case 'not-delivered':
        return this.flow.drop(event.requestIds, 'undelivered', event.cause, stamp);
      case 'overdue':
        return this.flow.overdue(event.requestIds, stamp);
      case 'day-started':
        this.day = event.day;
        this.unknownMessages = 0;
        this.flow.startDay(stamp);
        break;
      case 'numbering-restarted':
        this.numbering = restarted(this.numbering, event.day);
        this.flow.abandonUnanswered(stamp);
        break;
      case 'logged-on':
        this.logOn(event, stamp);
        break;
      case 'ids-retired':
        for (const id of event.ids) this.usedIds.note(id, '');
        this.numbering.unseenRequests = 0;
        break;
      case 'in-sync':
        this.setLine('in-sync', '');
        break;
      case 'stale':
      case 'halted':
        this.setLine(event.kind, event.reason);
        break;
      case 'disconnected':
        this.setLine('down', event.reason);
        break;
      case 'underlyings':
        this.errands.underlyings = event.byRoot;
        break;
      case 'credit-sign':
        this.errands.creditSign = event.sign;
        break;
      case 'renumbered':
        this.numbering.lastOutSeq = event.nextSeq - 1;
        break;
      case 'raw-sent':
      case 'bad-bytes':
      case 'armed':
        break;
    }
    return undefined;
  }

  private logOn({ from, gatewayLastSeq, address }: LocalEvent & { kind: 'logged-on' }, stamp: DayStamp): void {
    if (from !== this.numbering.lastInSeq) {
      // Replies were skipped, or the gateway has forgotten some, so any open order may have changed unseen.
      for (const order of this.orders.open()) {
        order.doubt = true;
        order.mayBeGone ??= 'replies-skipped';
        this.orders.touch(order, stamp.entryId);
      }
    }
    if (this.numbering.lastInSeqBeforeRestart !== null && gatewayLastSeq === 0)
      this.orders.retireExecIds(stamp.entryId);
    this.numbering = loggedOn(this.numbering, from, gatewayLastSeq);
    for (const request of this.requests.unanswered()) request.delivered = true;
    this.setLine('recovering', address);
  }

  private setLine(state: LineState['state'], detail: string): void {
    const confirmationChanges = (state === 'in-sync') !== (this.line.state === 'in-sync');
    this.line = { ...this.line, state, detail };
    if (!confirmationChanges) return;
    for (const order of this.orders.unpacked()) {
      if (isOpen(order) || order.phase === 'not-delivered') this.orders.changed.emit(order);
    }
  }
}
