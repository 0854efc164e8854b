import type { OrderChanges } from '#shared/ipc/support-rows';
import { fillRows, orderRow } from '../api/order-rows';
import type { Holding } from '../ledger/books';

/** A blotter holds its rows in the window, so it lists the first orders only. */
const MOST_LISTED_ORDERS = 50_000;
const MOST_ORDERS_PER_ANSWER = 2000;

/** Every order that a trace has had, across its days, and when each last changed. */
export class OrderLog {
  private readonly holdings = new Map<string, Holding>();
  /** In the order of their last change. */
  private readonly revisions = new Map<string, number>();
  private revision = 0;

  get(orderKey: string): Holding | undefined {
    return this.holdings.get(orderKey);
  }

  changed(holding: Holding): void {
    const { key } = holding.order;
    this.holdings.set(key, holding);
    if (this.revisions.delete(key) || this.revisions.size < MOST_LISTED_ORDERS)
      this.revisions.set(key, ++this.revision);
  }

  since(afterRevision: number): OrderChanges {
    const holdings: Holding[] = [];
    let revision = afterRevision;
    for (const [key, changedAt] of this.revisions) {
      const holding = changedAt > afterRevision && this.holdings.get(key);
      if (!holding) continue;
      revision = changedAt;
      if (holdings.push(holding) === MOST_ORDERS_PER_ANSWER) break;
    }
    return {
      orders: holdings.map(orderRow),
      fills: holdings.flatMap(fillRows),
      revision,
      more: revision < this.revision,
      unlisted: this.holdings.size - this.revisions.size,
    };
  }
}
