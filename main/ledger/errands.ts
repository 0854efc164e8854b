import type { Allocation } from '#shared/ipc/rows';
import type { CreditSign } from '#shared/settings/ugw-readings';
import type { Stamp } from '../orders/apply-report';
import type { Errand, Notice, Report } from '../orders/events';
import { type Fill, move, type Order } from '../orders/order';
import type { OrderRegister } from '../orders/order-register';
import { Mitigation, type SavedMitigation } from '../risk/mitigation';
import { type SavedNames, StrategyNames } from './strategy-names';

export interface SavedErrands {
  readonly names: SavedNames;
  readonly mitigation: SavedMitigation;
  readonly alerts: string[];
  readonly underlyings: Errands['underlyings'];
  readonly creditSign: CreditSign;
  readonly firms: string[];
}

type AllocateErrand = Errand & { readonly kind: 'allocate' };

/** The part of a ledger that is kept by requests and replies which are not orders: names, allocations and limits. */
export class Errands {
  names: StrategyNames;
  /** The underlying of each root that is not named after it. */
  underlyings: Readonly<Record<string, string>>;
  creditSign: CreditSign;
  readonly mitigation: Mitigation;
  private readonly alerts: Set<string>;
  /** Those with an options order on this login today. */
  private readonly firms: Set<string>;

  constructor(
    private readonly orders: OrderRegister,
    private readonly survives: (order: Order) => boolean,
    saved?: SavedErrands,
  ) {
    this.names = new StrategyNames(saved?.names);
    this.mitigation = new Mitigation(saved?.mitigation);
    this.alerts = new Set(saved?.alerts);
    this.underlyings = saved?.underlyings ?? {};
    this.creditSign = saved?.creditSign ?? 'negative';
    this.firms = new Set(saved?.firms);
  }

  save(): SavedErrands {
    return {
      names: this.names.save(),
      mitigation: this.mitigation.save(),
      alerts: [...this.alerts],
      underlyings: this.underlyings,
      creditSign: this.creditSign,
      firms: [...this.firms],
    };
  }

  tradeOf({ firm, orderId, tradeId }: AllocateErrand): { order: Order; fill: Fill } | undefined {
    const order = this.orders.find(firm, orderId);
    const fill = order?.fills.find((each) => each.tradeId === tradeId);
    return order && fill && { order, fill };
  }

  entered({ terms, key }: Order): void {
    if (terms.underlying) this.mitigation.rowOf(terms.underlying, terms.firm);
    if (terms.underlying && terms.firm) this.firms.add(terms.firm);
    if (terms.legs && terms.strategy && !terms.cross) this.names.want(terms.legs, key);
  }

  queued(errand: Errand, stamp: Stamp): Order | undefined {
    if (errand.kind === 'mitigate' && errand.request.underlying)
      this.mitigation.rowOf(errand.request.underlying, errand.firm);
    this.mitigation.version++;
    return errand.kind === 'allocate' ? this.allocation(errand, 'pending', '', stamp) : undefined;
  }

  /** A question that our own rules refuse would otherwise be owed for ever. */
  refused(errand: Errand): void {
    if (errand.kind === 'name-strategy') this.names.refuse(errand.legs);
    if (errand.kind === 'mitigate' && errand.request.verb === 'query')
      this.mitigation.cannotVerify(errand.request.underlying);
  }

  undelivered(errand: Errand, cause: string, stamp: Stamp): void {
    if (errand.kind === 'allocate') this.allocation(errand, 'not-delivered', cause, stamp);
    if (errand.kind !== 'mitigate') return;
    const { underlying } = errand.request;
    for (const row of underlying ? [this.mitigation.rowOf(underlying)] : this.mitigation.all()) {
      row.note = `A request was not delivered. ${cause}`;
    }
    this.mitigation.version++;
  }

  traded({ terms }: Order, { qty, legRef, tradedUs }: Report & { kind: 'fill' }, stamp: Stamp): void {
    const { underlying, legs, orderQty, immediate = false } = terms;
    const leg = legs?.find(({ ref }) => ref === legRef);
    if (!underlying || (legs && !leg?.series)) return;
    const counted = {
      atUs: tradedUs || stamp.timeUs,
      qty,
      orderQty: orderQty * (leg?.ratio ?? 1) || 1,
      ioc: immediate,
    };
    this.mitigation.traded(underlying, counted, stamp);
  }

  noticed(notice: Notice, errand: Errand | undefined, stamp: Stamp): Order | undefined {
    switch (notice.kind) {
      case 'strategy-named': {
        const asked = errand?.kind === 'name-strategy' ? errand.legs : notice.legs;
        if (notice.symbol === null) this.names.refuse(asked);
        else this.names.remember({ symbol: notice.symbol, legs: notice.legs, line: notice.line }, asked);
        return undefined;
      }
      case 'allocated':
        return errand?.kind === 'allocate' ? this.allocation(errand, 'answered', notice.detail, stamp) : undefined;
      case 'mitigation':
        this.mitigation.answered(notice, errand?.kind === 'mitigate' ? errand.request : undefined, stamp);
        return undefined;
      case 'mitigation-alert':
        this.mitigation.alerted(notice, stamp);
        // Replayed, it would close orders that were entered after it.
        if (!this.alerts.has(notice.identity)) this.closeOrders(notice, stamp);
        if (notice.identity) this.alerts.add(notice.identity);
        return undefined;
    }
  }

  /** Nothing says that a complex symbol outlives its day, so those still needed are asked for again. */
  startDay(): void {
    this.names = new StrategyNames();
    this.alerts.clear();
    this.firms.clear();
    this.mitigation.startDay();
    for (const order of this.orders.open()) this.entered(order);
  }

  private allocation(
    errand: AllocateErrand,
    state: Allocation['state'],
    detail: string,
    stamp: Stamp,
  ): Order | undefined {
    const trade = this.tradeOf(errand);
    if (!trade) return undefined;
    trade.fill.allocation = { id: errand.clOrdId, state, detail };
    this.orders.touch(trade.order, stamp.entryId);
    return trade.order;
  }

  /** The alert stands in for every kill. An order not yet acknowledged came after it, and gets a reply of its own. */
  private closeOrders({ underlying, state }: Notice & { kind: 'mitigation-alert' }, { entryId }: Stamp): void {
    const cause = `${underlying} was ${state} by risk mitigation`;
    for (const order of this.orders.unpacked()) {
      const unplaced = !order.terms.underlying;
      if (order.phase !== 'working' || !(unplaced || order.terms.underlying === underlying)) continue;
      // An alert names no firm, and leaves the orders of any other alone.
      if (unplaced || this.firms.size > 1 || this.survives(order)) {
        order.doubt = true;
        order.mayBeGone = 'mass-cancel';
        order.note = `${cause}, which may have canceled this order. Cancel it to be sure`;
      } else {
        move(order, 'killed');
        order.doubt = false;
        order.note = cause;
      }
      this.orders.touch(order, entryId);
    }
  }
}
