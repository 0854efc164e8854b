import type { OrderTerms } from '#shared/orders/terms';
import { describeProblem, isLasting, type Problem } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import { Signal } from '../signal';
import { applyReport, type Stamp } from './apply-report';
import { type Action, type ChangeAction, isChange, type Report } from './events';
import { type Change, isForeign, isOpen, isPending, move, newOrder, type Order } from './order';
import { type OrderPack, PackedOrders } from './packed-orders';

const unknownTerms: OrderTerms = {
  symbol: '',
  side: 'unknown',
  orderQty: 0,
  price: null,
  type: '',
  firm: '',
  account: '',
  carriesOver: false,
};

export interface DayStamp extends Stamp {
  readonly day: string;
}

export interface Reported {
  readonly order: Order;
  /** The requests that the report shows the exchange to have had. */
  readonly answered: readonly number[];
}

/** The orders of one login, found by key or by any id in their chains. */
export class OrderRegister {
  readonly changed = new Signal<Order>();
  readonly removed = new Signal<Order>();
  private byKey = new Map<string, Order>();
  /** An id is unique only within a firm, and one login may serve several. */
  private readonly byId = new Map<string, Order[]>();
  private readonly wantingCancel = new Set<Order>();
  /** Those that have changed since a checkpoint last took them. */
  private readonly unsaved = new Set<Order>();
  private packed: PackedOrders;
  /** Whether `byKey` is oldest first, which unpacking upsets. */
  private inOrder = true;

  /** With `packed`, the orders come from a checkpoint. */
  constructor(orders: readonly Order[] = [], packed?: PackedOrders) {
    this.packed = packed ?? new PackedOrders();
    for (const order of [...orders].sort(byAge)) {
      this.restore(order);
      if (!packed) this.unsaved.add(order);
    }
  }

  /** Newest first. */
  get packs(): ReadonlySet<OrderPack> {
    return this.packed.packs;
  }

  get isEmpty(): boolean {
    return this.byKey.size === 0 && this.packs.size === 0;
  }

  get isSaved(): boolean {
    return this.unsaved.size === 0;
  }

  /** Oldest first. Soon after a start in a busy day this takes seconds, which `open` and `unpacked` never do. */
  all(): Order[] {
    for (const pack of this.packs) this.unpack(pack);
    if (!this.inOrder)
      this.byKey = new Map(
        this.unpacked()
          .sort(byAge)
          .map((order) => [order.key, order]),
      );
    this.inOrder = true;
    return this.unpacked();
  }

  /** Every open order, and the closed ones that are not packed. */
  unpacked(): Order[] {
    return [...this.byKey.values()];
  }

  open(): Order[] {
    return this.unpacked().filter(isOpen);
  }

  /** Its orders are announced as changed. */
  unpack(pack: OrderPack | undefined): void {
    if (!pack) return;
    const orders = this.packed.take(pack);
    this.inOrder = false;
    for (const order of orders) this.restore(order);
    for (const order of orders) this.changed.emit(order);
  }

  takeUnsaved(most: number): Order[] {
    const taken: Order[] = [];
    for (const order of this.unsaved) {
      if (taken.length === most) break;
      taken.push(order);
      this.unsaved.delete(order);
    }
    return taken;
  }

  get(key: string): Order | undefined {
    this.unpack(this.packed.withKey(key));
    return this.byKey.get(key);
  }

  find(firm: string, clOrdId: string): Order | undefined {
    this.unpack(this.packed.withId(clOrdId));
    const named = this.byId.get(clOrdId);
    // An order that was rejected for repeating an id must not hide the one that has it.
    const isRepeat = (order: Order, at: number): boolean =>
      order.phase === 'rejected' && named?.[at - 1]?.terms.firm === order.terms.firm;
    const orders = named && named.length > 1 ? named.filter((order, at) => !isRepeat(order, at)) : named;
    // A test gateway may echo the firm wrongly or not at all, and the order is still ours.
    return (
      orders?.findLast((order) => order.terms.firm === firm) ?? orders?.findLast((order) => !isForeign(order) || !firm)
    );
  }

  /** Both sides of a cross, or else the order alone. */
  sidesOf(order: Order): Order[] {
    return order.terms.cross
      ? [`${order.requestId}`, `${order.requestId}.1`].flatMap((key) => this.get(key) ?? [])
      : [order];
  }

  /** Open orders whose cancel has to be sent again. */
  owedCancels(): Order[] {
    return [...this.wantingCancel].filter(isOpen);
  }

  /** Notes a request as queued, and returns the orders that it concerns. */
  request(actions: readonly Action[], line: MessageLine, stamp: DayStamp): Order[] {
    return actions.flatMap((action, index) => {
      const order =
        action.kind === 'new'
          ? this.add(action.clOrdId, action.terms, line, stamp, index)
          : isChange(action) && this.find(action.firm, action.origClOrdId);
      if (!order) return [];
      if (action.kind === 'new') order.line = action.whole ?? line;
      if (isChange(action)) {
        order.changes.push({ requestId: stamp.entryId, ...changeOf(action, line), state: 'queued' });
        if (action.kind === 'cancel') order.cancelWanted = false;
        this.link(order, action.clOrdId);
      }
      this.touch(order, stamp.entryId);
      return [order];
    });
  }

  /** A change may leave with details that it lacked in the queue, such as the id that the order now has. */
  departed(order: Order, requestId: number, actions: readonly Action[], line: MessageLine): void {
    const change = order.changes.findLast((each) => each.requestId === requestId);
    const action = actions.find(isChange);
    if (change && action) Object.assign(change, changeOf(action, line));
    if (change && order.doubt) change.guessedId = order.exchangeOrderId;
  }

  /** Records what became of a request on our side, before any reply. */
  settle(order: Order, requestId: number, fate: 'sent' | 'withdrawn' | 'undelivered', note: string): void {
    const change = order.changes.find((each) => each.requestId === requestId);
    if (!change) {
      move(order, fate);
      order.note = note;
    } else if (isPending(change)) {
      change.state = fate === 'undelivered' ? 'not-delivered' : fate;
      if (fate === 'undelivered') this.noteUndelivered(order, change, note);
    }
  }

  /** Links a refusal to its order. A cancel that was owed and cannot be sent is left to the user. */
  refused(orderKey: string | undefined, problems: readonly Problem[], entryId: number): Order | undefined {
    const order = orderKey === undefined ? undefined : this.get(orderKey);
    if (!order) return undefined;
    if (order.cancelWanted && problems.some(isLasting)) {
      order.cancelWanted = false;
      order.note = `The cancel could not be sent again. ${problems.map(describeProblem).join('. ')}`;
    }
    this.touch(order, entryId);
    return order;
  }

  report(report: Report, stamp: DayStamp): Reported | undefined {
    const order = this.find(report.firm, report.clOrdId) ?? this.findByOrig(report) ?? this.addForeign(report, stamp);
    if (!order) return undefined;
    const change = applyReport(order, report, stamp);
    this.touch(order, stamp.entryId);
    if (order.phase === 'rejected') this.rejectOtherSide(order, stamp.entryId);
    const settled = order.changes.filter((each) => each === change || each.state === 'accepted');
    const answered = settled.map((each) => each.requestId).reverse();
    // A rejected cancel says nothing about whether the order itself arrived.
    const heard = order.requestId !== null && order.phase !== 'sent' && order.phase !== 'not-delivered';
    return { order, answered: heard ? [order.requestId ?? 0, ...answered] : answered };
  }

  /** Closed orders leave. Open day orders stay for one more day, presumed expired; GTC orders carry over. */
  startDay(entryId: number): void {
    this.packed = new PackedOrders();
    for (const order of this.all()) {
      if (!isOpen(order)) this.remove(order);
      else if (order.terms.carriesOver) this.unsaved.add(order);
      else {
        move(order, order.phase === 'queued' ? 'undelivered' : 'lapsed');
        order.doubt = order.phase === 'expired';
        order.note = 'The day ended with no final word from the exchange';
        this.touch(order, entryId);
      }
    }
  }

  /** For when the gateway has begun a new day, and so will send nothing of the old one again. */
  retireExecIds(entryId: number): void {
    for (const order of this.all().filter(({ fills }) => fills.length > 0)) {
      for (const fill of order.fills) fill.retired = true;
      this.touch(order, entryId);
    }
  }

  touch(order: Order, entryId: number): void {
    if (order.entryIds.at(-1) !== entryId) order.entryIds.push(entryId);
    if (order.cancelWanted) this.wantingCancel.add(order);
    else this.wantingCancel.delete(order);
    this.unsaved.add(order);
    this.changed.emit(order);
  }

  private restore(order: Order): void {
    this.byKey.set(order.key, order);
    for (const id of order.ids) this.index(order, id);
    if (order.cancelWanted) this.wantingCancel.add(order);
  }

  /** A cross stands or falls whole, and its reject may name only one side. */
  private rejectOtherSide(order: Order, entryId: number): void {
    const other = this.sidesOf(order).find(({ phase }) => phase === 'sent');
    if (!other) return;
    move(other, 'rejected');
    other.note = order.note;
    this.touch(other, entryId);
  }

  private noteUndelivered(order: Order, change: Change, cause: string): void {
    if (change.action.kind === 'cancel') order.cancelWanted = true;
    if (!isOpen(order)) return;
    order.note =
      change.action.kind === 'cancel' ? `The cancel will be sent again. ${cause}` : `Amendment not delivered. ${cause}`;
  }

  /** A reply to a request that this journal never sent may still name the order that it concerns. */
  private findByOrig(report: Report): Order | undefined {
    const order = report.origClOrdId ? this.find(report.firm, report.origClOrdId) : undefined;
    if (order && report.kind === 'fill') {
      order.clOrdId = report.clOrdId;
      this.link(order, report.clOrdId);
    }
    return order;
  }

  private addForeign(report: Report, stamp: DayStamp): Order | undefined {
    const answersRequest = report.kind === 'pending' || (report.kind === 'rejected' && report.request !== 'new');
    if (answersRequest) return undefined;
    const order = this.add(report.clOrdId, { ...unknownTerms, firm: report.firm }, null, stamp, 0);
    order.note = 'Not sent from this journal';
    return order;
  }

  private add(clOrdId: string, terms: OrderTerms, line: MessageLine | null, stamp: DayStamp, index: number): Order {
    const { entryId, day, timeUs } = stamp;
    const key = index === 0 ? String(entryId) : `${entryId}.${index}`;
    const requestId = line && entryId;
    const order = newOrder({ key, day, timeUs, terms, line, clOrdId, requestId, phase: line ? 'queued' : 'sent' });
    this.byKey.set(key, order);
    this.index(order, clOrdId);
    return order;
  }

  private link(order: Order, clOrdId: string): void {
    if (clOrdId === '' || order.ids.includes(clOrdId)) return;
    order.ids.push(clOrdId);
    this.index(order, clOrdId);
  }

  private index(order: Order, clOrdId: string): void {
    this.byId.set(clOrdId, this.byId.get(clOrdId)?.concat(order).sort(byAge) ?? [order]);
  }

  private remove(order: Order): void {
    this.byKey.delete(order.key);
    this.wantingCancel.delete(order);
    this.unsaved.delete(order);
    for (const id of order.ids) {
      const others = this.byId.get(id)?.filter((each) => each !== order) ?? [];
      if (others.length > 0) this.byId.set(id, others);
      else this.byId.delete(id);
    }
    this.removed.emit(order);
  }
}

/** A key is the id of the order's first entry, with .1 for the second side of a cross. */
function byAge(a: Order, b: Order): number {
  return Number(a.key) - Number(b.key);
}

function changeOf(action: ChangeAction, line: MessageLine): Pick<Change, 'action' | 'line'> {
  if (action.kind !== 'replace') return { action, line };
  const { whole = line, ...rest } = action;
  return { action: rest, line: whole };
}
