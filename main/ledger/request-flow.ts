import { isLasting } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import { decode } from '../codec/decode';
import type { Dialect, Recall } from '../dialects/dialect';
import type { Effect, LocalEvent } from '../journal/entry';
import { isErrand, isUrgent, type Notice, type Report } from '../orders/events';
import { isOpen, move, type Order } from '../orders/order';
import type { DayStamp, OrderRegister } from '../orders/order-register';
import type { Errands } from './errands';
import type { OpenRequests, Request } from './open-requests';
import type { UsedIds } from './used-ids';

interface Records {
  readonly dialect: Dialect;
  readonly orders: OrderRegister;
  readonly requests: OpenRequests;
  readonly errands: Errands;
  readonly usedIds: UsedIds;
}

/** Stands for a firm, so that a cross's own id is never given out again yet bars no order from using it. */
const CROSSES = '(cross)';

type Answer = Omit<Effect, 'standing'>;

/** Follows each request from the queue to its answer, and keeps a ledger's records in step with it. */
export class RequestFlow {
  readonly recall: Recall;

  constructor(private readonly records: Records) {
    const { orders, requests, errands } = records;
    this.recall = {
      order: (clOrdId) => orders.find('', clOrdId),
      strategy: (symbol) => errands.names.named(symbol),
      errand: (clOrdId) => requests.sentErrand(clOrdId)?.line,
      underlyings: () => errands.underlyings,
      creditSign: () => errands.creditSign,
    };
  }

  /** Returns the order that the request is about, as do the other steps. */
  queue(line: MessageLine, resendOf: string | undefined, stamp: DayStamp): Order | undefined {
    const { dialect, orders, requests, errands, usedIds } = this.records;
    const actions = dialect.actionsOf(line, this.recall);
    for (const action of actions) {
      if (action.kind === 'new') usedIds.note(action.terms.cross?.id ?? '', CROSSES);
      if (!isErrand(action)) usedIds.note(action.clOrdId, action.firm, !isUrgent(action));
    }
    const concerned = orders.request(actions, line, stamp);
    const errand = actions.find(isErrand);
    requests.add({
      id: stamp.entryId,
      line,
      clOrdId: actions[0]?.clOrdId ?? '',
      urgent: actions.every(isUrgent),
      orderKeys: concerned.map((order) => order.key),
      errand,
      sent: null,
      delivered: false,
      overdue: false,
    });
    for (const order of concerned) errands.entered(order);
    const original = resendOf === undefined ? undefined : orders.get(resendOf);
    for (const order of original ? orders.sidesOf(original) : []) {
      order.resent = true;
      order.note = `Sent again as ${concerned[order.terms.cross?.side ?? 0]?.clOrdId}`;
      orders.touch(order, stamp.entryId);
    }
    return errand ? errands.queued(errand, stamp) : concerned[0];
  }

  refused({ line, orderKey, problems }: LocalEvent & { kind: 'refused' }, stamp: DayStamp): Order | undefined {
    const { dialect, orders, errands } = this.records;
    const errand = line && dialect.actionsOf(line, this.recall).find(isErrand);
    if (errand && problems.some(isLasting)) errands.refused(errand);
    return orders.refused(orderKey, problems, stamp.entryId);
  }

  sent(request: Request, frame: Buffer, stamp: DayStamp): void {
    const { dialect, orders, requests } = this.records;
    requests.markSent(request, dialect.sequenceOf(frame), stamp.timeUs);
    this.forOrdersOf([request.id], stamp, (order) => {
      const line = order.requestId === request.id ? undefined : decode(dialect.protocol, frame);
      if (line) orders.departed(order, request.id, dialect.actionsOf(line, this.recall), line);
      orders.settle(order, request.id, 'sent', '');
    });
  }

  drop(ids: readonly number[], fate: 'withdrawn' | 'undelivered', note: string, stamp: DayStamp): Order | undefined {
    const { orders, requests, errands } = this.records;
    const order = this.forOrdersOf(ids, stamp, (each, request) => {
      orders.settle(each, request.id, fate, note);
      if (request.overdue) each.doubt = false;
    });
    for (const id of ids) {
      const errand = requests.get(id)?.errand;
      if (errand) errands.undelivered(errand, note, stamp);
      requests.remove(id);
    }
    return order;
  }

  owe(ids: readonly number[], stamp: DayStamp): void {
    this.forOrdersOf(ids, stamp, (order) => {
      order.cancelWanted = true;
    });
  }

  overdue(ids: readonly number[], stamp: DayStamp): Order | undefined {
    for (const request of ids.flatMap((id) => this.records.requests.get(id) ?? [])) request.overdue = true;
    return this.forOrdersOf(ids, stamp, (order) => {
      order.doubt ||= isOpen(order);
    });
  }

  /** Their numbers belong to a stream that is over, so no logon can say whether they arrived. */
  abandonUnanswered(stamp: DayStamp): void {
    const { orders, requests } = this.records;
    for (const request of [...requests.unanswered()]) {
      this.forOrdersOf([request.id], stamp, (order) => {
        order.doubt ||= isOpen(order);
        if (request.urgent) orders.settle(order, request.id, 'undelivered', 'The day ended before any reply');
      });
      requests.remove(request.id);
    }
  }

  reported(report: Report, stamp: DayStamp): Answer {
    const { orders, requests, errands, usedIds } = this.records;
    usedIds.note(report.clOrdId, report.firm);
    usedIds.note(report.origClOrdId ?? '', report.firm);
    const fillsBefore = orders.find(report.firm, report.clOrdId)?.fills.length ?? 0;
    const reported = orders.report(report, stamp);
    const order = reported?.order;
    if (order && report.kind === 'fill' && order.fills.length > fillsBefore) errands.traded(order, report, stamp);
    if (order?.phase === 'sent' && report.kind === 'rejected') this.refusedUnheard(order, stamp);
    const answered =
      reported?.answered ??
      [...requests.unanswered()].filter(({ clOrdId }) => clOrdId === report.clOrdId).map(({ id }) => id);
    return this.answer(answered, order, stamp);
  }

  noticed(notice: Notice, stamp: DayStamp): Answer {
    const { requests, errands } = this.records;
    const request = requests.sentErrand(notice.clOrdId);
    return this.answer(request ? [request.id] : [], errands.noticed(notice, request?.errand, stamp), stamp);
  }

  startDay({ entryId }: DayStamp): void {
    const { orders, errands, usedIds } = this.records;
    orders.startDay(entryId);
    errands.startDay();
    usedIds.startDay(orders.all().flatMap(({ ids }) => ids));
  }

  /**
   * A logon reply can seem to cover an order that never arrived: a process that could not write its verdict has used
   * the number again. Once the replay has passed in silence, a refused cancel is the exchange's word that it has no
   * such order. The wish to cancel stands, so it is not offered for sending again.
   */
  private refusedUnheard(order: Order, stamp: DayStamp): void {
    if (order.requestId === null) return;
    const request = this.records.requests.get(order.requestId);
    if (request && !request.overdue) return;
    order.doubt = true;
    const cancelRefused = order.changes.some(({ action, state }) => action.kind === 'cancel' && state === 'refused');
    if (!cancelRefused) return;
    if (!request) {
      // It left under the day before's numbers, so it may have arrived and no reply to it will ever be replayed.
      if (order.terms.carriesOver) return;
      move(order, 'lapsed');
      order.note = 'The gateway began a new day without answering it, and has no such order to cancel';
      return;
    }
    if (!request.delivered || order.mayBeGone) return;
    order.cancelWanted = true;
    this.drop([request.id], 'undelivered', 'The exchange never answered it, and has no such order to cancel', stamp);
  }

  private answer(requestIds: readonly number[], order: Order | undefined, { timeUs }: DayStamp): Answer {
    const [request] = requestIds.flatMap((id) => this.records.requests.answer(id) ?? []);
    return { orderKey: order?.key ?? null, replyUs: request?.sent ? timeUs - request.sent.timeUs : null };
  }

  /** Returns the order if there is exactly one. */
  private forOrdersOf(
    ids: readonly number[],
    stamp: DayStamp,
    change: (order: Order, request: Request) => void,
  ): Order | undefined {
    const { orders, requests } = this.records;
    const touched: Order[] = [];
    for (const request of ids.flatMap((id) => requests.get(id) ?? [])) {
      for (const order of request.orderKeys.flatMap((key) => orders.get(key) ?? [])) {
        change(order, request);
        orders.touch(order, stamp.entryId);
        touched.push(order);
      }
    }
    return touched.length === 1 ? touched[0] : undefined;
  }
}
