import type { MessageLine } from '#shared/protocol/message';
import { decode } from '../codec/decode';
import type { Dialect } from '../dialects/dialect';
import { dialects } from '../dialects/dialects';
import type { Effect, Entry, LocalEvent, Snapshot, Source, Standing } from '../journal/entry';
import { isUrgent, type Report } from '../orders/events';
import { isForeign, isOpen, type Order } from '../orders/order';
import { type DayStamp, OrderRegister } from '../orders/order-register';
import { admit, admitUnknown, freshNumbering, loggedOn, type Numbering, restarted } from './numbering';
import { OpenRequests, type Request } from './open-requests';

/** Raise this when the state's shape or meaning changes. Older snapshots are then passed over for a replay. */
export const SNAPSHOT_VERSION = 1;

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
  readonly usedIds: [string, string[]][];
  readonly orders: Order[];
  readonly requests: Request[];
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
  /** Today's ids, each with the firms that have used it. */
  readonly usedIds: Map<string, string[]>;
  day: string;
  numbering: Numbering;
  line: LineState;
  unknownMessages: number;

  constructor(
    readonly source: Source,
    snapshot?: Snapshot,
  ) {
    const saved: Partial<LedgerState> = snapshot ? JSON.parse(snapshot.state) : {};
    this.dialect = dialects[source.protocol];
    this.orders = new OrderRegister(saved.orders);
    this.requests = new OpenRequests(saved.requests);
    this.usedIds = new Map(saved.usedIds);
    this.day = saved.day ?? '';
    this.numbering = saved.numbering ?? freshNumbering();
    this.line = saved.line ?? { state: 'down', detail: '', profile: [], cancelOnDisconnect: false };
    this.unknownMessages = saved.unknownMessages ?? 0;
  }

  snapshot(entryId: number): Snapshot {
    const { day, numbering, line, unknownMessages } = this;
    const requests = [...this.requests.queued(), ...this.requests.unanswered()];
    const state: LedgerState = {
      day,
      numbering,
      line,
      unknownMessages,
      usedIds: [...this.usedIds],
      orders: this.orders.all(),
      requests,
    };
    return { sourceId: this.source.id, entryId, day, version: SNAPSHOT_VERSION, state: JSON.stringify(state) };
  }

  apply({ id, timeUs, body }: Entry): Effect {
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

  /** Only a reply can confirm an order, and none comes while the line is down. */
  isUnconfirmed(order: Order): boolean {
    if (order.doubt) return true;
    return isOpen(order) && order.phase !== 'queued' && (this.line.state !== 'in-sync' || isForeign(order));
  }

  /** For a reader that knows the writer is gone, though it never wrote that it was leaving. */
  presumeDown(): void {
    if (this.line.state !== 'halted') this.setLine('down', '');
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
    const [first] = reports.map((report) => this.reported(report, stamp));
    return { ...effect(standing), ...first };
  }

  private reported(report: Report, stamp: DayStamp): Omit<Effect, 'standing'> {
    this.noteId(report.clOrdId, report.firm);
    this.noteId(report.origClOrdId ?? '', report.firm);
    const reported = this.orders.report(report, stamp);
    const requestIds = reported?.answered ?? this.orderlessRequests(report.clOrdId);
    const [request] = requestIds.flatMap((id) => this.requests.answer(id) ?? []);
    return {
      orderKey: reported?.order.key ?? null,
      replyUs: request?.sent ? stamp.timeUs - request.sent.timeUs : null,
    };
  }

  private orderlessRequests(clOrdId: string): number[] {
    return [...this.requests.unanswered()]
      .filter((request) => request.clOrdId === clOrdId)
      .map((request) => request.id);
  }

  private sent(frame: Buffer, requestId: number | null, stamp: DayStamp): Effect {
    if (requestId === null) {
      const line = decode(this.dialect.protocol, frame);
      const signal = line && this.dialect.signalOf(line);
      if (!line || signal) return effect(!signal ? 'unknown' : signal.kind === 'logon' ? 'session' : 'routine');
      this.queue(line, undefined, stamp);
    }
    const request = this.requests.get(requestId ?? stamp.entryId);
    if (!request) return effect('unknown');
    this.numbering.lastOutSeq = this.dialect.sequenceOf(frame);
    this.requests.markSent(request, this.numbering.lastOutSeq, stamp.timeUs);
    this.forOrdersOf([request.id], stamp, (order) => this.orders.settle(order, request.id, 'sent', ''));
    return effect('applied', request.orderKeys[0]);
  }

  /** Returns the order that the event is about, if it is about one. */
  private happened(event: LocalEvent, stamp: DayStamp): Order | undefined {
    switch (event.kind) {
      case 'queued':
        return this.queue(event.line, event.resendOf, stamp);
      case 'refused':
        return this.orders.refused(event.orderKey, event.problems, stamp.entryId);
      case 'withdrawn':
        return this.drop(event.requestIds, 'withdrawn', 'Canceled before it was sent', stamp);
      case 'not-delivered':
        return this.drop(event.requestIds, 'undelivered', event.cause, stamp);
      case 'overdue':
        return this.forOrdersOf(event.requestIds, stamp, (order, request) => {
          request.overdue = true;
          order.doubt ||= isOpen(order);
        });
      case 'day-started':
        this.startDay(event.day, stamp);
        break;
      case 'numbering-restarted':
        this.numbering = restarted(this.numbering, event.day);
        // Their numbers belong to a stream that is over, so no logon can say whether they arrived.
        for (const request of [...this.requests.unanswered()]) {
          this.forOrdersOf([request.id], stamp, (order) => {
            order.doubt ||= isOpen(order);
            if (request.urgent) this.orders.settle(order, request.id, 'undelivered', 'The day ended before any reply');
          });
          this.requests.remove(request.id);
        }
        break;
      case 'logged-on':
        this.logOn(event, stamp);
        break;
      case 'ids-retired':
        for (const id of event.ids) this.noteId(id, '');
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
      case 'bad-bytes':
      case 'armed':
        break;
    }
    return undefined;
  }

  private queue(line: MessageLine, resendOf: string | undefined, stamp: DayStamp): Order | undefined {
    const actions = this.dialect.actionsOf(line);
    for (const action of actions) this.noteId(action.clOrdId, action.firm);
    const orders = this.orders.request(actions, line, stamp);
    this.requests.add({
      id: stamp.entryId,
      line,
      clOrdId: actions[0]?.clOrdId ?? '',
      urgent: actions.every(isUrgent),
      orderKeys: orders.map((order) => order.key),
      sent: null,
      delivered: false,
      overdue: false,
    });
    const original = resendOf === undefined ? undefined : this.orders.get(resendOf);
    if (original) {
      original.resent = true;
      original.note = `Sent again as ${orders[0]?.clOrdId}`;
      this.orders.touch(original, stamp.entryId);
    }
    return orders[0];
  }

  private drop(
    ids: readonly number[],
    fate: 'withdrawn' | 'undelivered',
    note: string,
    stamp: DayStamp,
  ): Order | undefined {
    const order = this.forOrdersOf(ids, stamp, (each, request) => {
      this.orders.settle(each, request.id, fate, note);
      if (request.overdue) each.doubt = false;
    });
    for (const id of ids) this.requests.remove(id);
    return order;
  }

  private startDay(day: string, stamp: DayStamp): void {
    this.day = day;
    this.usedIds.clear();
    this.unknownMessages = 0;
    this.orders.startDay(stamp.entryId);
  }

  private logOn({ from, gatewayLastSeq, address }: LocalEvent & { kind: 'logged-on' }, stamp: DayStamp): void {
    if (from !== this.numbering.lastInSeq) {
      // Replies were skipped, or the gateway has forgotten some, so any open order may have changed unseen.
      for (const order of this.orders.all().filter(isOpen)) {
        order.doubt = true;
        this.orders.touch(order, stamp.entryId);
      }
    }
    this.numbering = loggedOn(this.numbering, from, gatewayLastSeq);
    for (const request of this.requests.unanswered()) request.delivered = true;
    this.setLine('recovering', address);
  }

  private setLine(state: LineState['state'], detail: string): void {
    const confirmationChanges = (state === 'in-sync') !== (this.line.state === 'in-sync');
    this.line = { ...this.line, state, detail };
    if (!confirmationChanges) return;
    for (const order of this.orders.all()) {
      if (isOpen(order) || order.phase === 'not-delivered') this.orders.changed.emit(order);
    }
  }

  /** Returns the order if there is exactly one. */
  private forOrdersOf(
    ids: readonly number[],
    stamp: DayStamp,
    change: (order: Order, request: Request) => void,
  ): Order | undefined {
    const touched: Order[] = [];
    for (const request of ids.flatMap((id) => this.requests.get(id) ?? [])) {
      for (const order of request.orderKeys.flatMap((key) => this.orders.get(key) ?? [])) {
        change(order, request);
        this.orders.touch(order, stamp.entryId);
        touched.push(order);
      }
    }
    return touched.length === 1 ? touched[0] : undefined;
  }

  private noteId(id: string, firm: string): void {
    const firms = this.usedIds.get(id) ?? [];
    if (id !== '' && !firms.includes(firm)) this.usedIds.set(id, [...firms, firm]);
  }
}
