import type { Batch } from '#shared/ipc/rows';
import { Alarm } from '../host/clock';
import type { Holding } from '../ledger/books';
import type { Engine } from './engine';
import { mitigationRows } from './mitigation-rows';
import { fillRows, orderRow } from './order-rows';

const MOST_ORDERS_PER_BATCH = 2000;
/** Changes this close together go out as one batch. */
const COALESCE_MS = 10;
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
      if (this.dirty) this.soon.start(0);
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
    if (this.waiter) this.soon.start(COALESCE_MS);
  }

  private deliver(): void {
    const { waiter, engine } = this;
    if (!waiter) return;
    this.waiter = undefined;
    this.soon.stop();
    this.idle.stop();
    // The closed orders that a start left packed come last, and at the window's pace.
    const unpacked = this.changedOrders.size < MOST_ORDERS_PER_BATCH && engine.books.unpackSome();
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
      fills: holdings.flatMap(fillRows),
      removedOrderKeys: [...this.removedKeys],
      lastEntryId: engine.books.lastEntryId,
    });
    this.removedKeys.clear();
    this.mitigationVersion = version;
  }
}
