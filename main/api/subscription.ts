import type { Batch, FillRow } from '#shared/ipc/rows';
import type { OrderTerms } from '#shared/orders/terms';
import { Alarm } from '../host/clock';
import type { Holding } from '../ledger/books';
import type { Order } from '../orders/order';
import type { Engine } from './engine';
import { mitigationRows } from './mitigation-rows';
import { fillRow, orderRow } from './order-rows';

const MOST_ORDERS_PER_BATCH = 2000;
const MOST_UNPACKED_PER_BATCH = 500;
/** Changes this close together go out as one batch. */
const COALESCE_MS = 10;
/** From a window's asking to its next batch, at the least, which leaves it time to answer the keyboard. */
const REST_MS = 50;
/** Rates and clocks move with no journal entry, so a window hears at least this often. */
const IDLE_MS = 1000;

/**
 * What one window has yet to see. It holds each changed order once, however often it changed, so a window that is
 * slow, hidden or gone costs at most one reference for each order and never holds up a socket.
 */
export class Subscription {
  private readonly changedOrders = new Map<string, Holding>();
  private readonly removedKeys = new Set<string>();
  private readonly stops: (() => void)[];
  private readonly soon: Alarm;
  private readonly idle: Alarm;
  private dirty = true;
  private mitigationVersion = -1;
  /** How many of an order's fills the window has, and the terms that they were written with. */
  private readonly sentFills = new WeakMap<Order, { count: number; terms: OrderTerms }>();
  private restsUntilMs: number | undefined;
  private waiter: ((batch: Batch) => void) | undefined;

  constructor(private readonly engine: Engine) {
    const { books, clock } = engine;
    this.soon = new Alarm(clock, () => this.deliver());
    this.idle = new Alarm(clock, () => this.deliver());
    for (const holding of books.holdings('unpacked').reverse()) this.changedOrders.set(holding.order.key, holding);
    this.stops = [
      engine.changed.on(() => this.markDirty()),
      books.orderChanged.on((holding) => {
        this.changedOrders.set(holding.order.key, holding);
        this.markDirty();
      }),
      books.orderRemoved.on(({ key }) => {
        this.changedOrders.delete(key);
        this.removedKeys.add(key);
      }),
    ];
  }

  next(): Promise<Batch> {
    this.deliver();
    return new Promise((resolve) => {
      this.waiter = resolve;
      const restMs = this.restsUntilMs === undefined ? 0 : REST_MS;
      this.restsUntilMs = this.engine.clock.elapsedMs() + restMs;
      if (this.dirty) this.soon.start(restMs);
      else this.idle.start(IDLE_MS);
    });
  }

  close(): void {
    for (const stop of this.stops) stop();
    this.soon.stop();
    this.idle.stop();
  }

  private markDirty(): void {
    this.dirty = true;
    if (this.waiter) this.soon.start(Math.max(COALESCE_MS, (this.restsUntilMs ?? 0) - this.engine.clock.elapsedMs()));
  }

  /** An order worked in thousands of fills would otherwise send them all again with each new one. */
  private changedFills(holding: Holding): FillRow[] {
    const { order } = holding;
    const { fills, terms } = order;
    if (fills.length === 0) return [];
    const sent = this.sentFills.get(order);
    this.sentFills.set(order, { count: fills.length, terms });
    // The fills of a cross also change as they are allocated.
    const known = sent?.terms === terms && !terms.cross ? sent.count : 0;
    return fills.flatMap((fill, index) =>
      index < known && fill.state === 'good' ? [] : fillRow(holding, fill, index),
    );
  }

  private deliver(): void {
    const { waiter, engine } = this;
    if (!waiter) return;
    this.waiter = undefined;
    this.soon.stop();
    this.idle.stop();
    // The closed orders that a start left packed come last, and at the window's pace.
    let unpacked = true;
    while (unpacked && this.changedOrders.size < MOST_UNPACKED_PER_BATCH) unpacked = engine.books.unpackSome();
    const holdings: Holding[] = [];
    for (const [key, holding] of this.changedOrders) {
      if (holdings.length === MOST_ORDERS_PER_BATCH) break;
      holdings.push(holding);
      this.changedOrders.delete(key);
    }
    this.dirty = unpacked || this.changedOrders.size > 0;
    const { ledgers, desk } = engine.books;
    const version = ledgers.reduce((sum, { errands }) => sum + errands.mitigation.version, 0);
    waiter({
      ...(version !== this.mitigationVersion && { mitigation: ledgers.flatMap(mitigationRows) }),
      status: { ...engine.status(), killed: desk.kill !== null, deskRevision: desk.lastRecordId },
      sessions: engine.sessionRows(),
      orders: holdings.map(orderRow),
      fills: holdings.flatMap((holding) => this.changedFills(holding)),
      removedOrderKeys: [...this.removedKeys],
      lastEntryId: engine.books.lastEntryId,
    });
    this.removedKeys.clear();
    this.mitigationVersion = version;
  }
}
