import type { Traded } from '../positions/traded';
import type { Order } from './order';

/** Closed orders as a checkpoint holds them, with enough beside them to leave them packed until they are asked for. */
export interface OrderPack {
  readonly keys: readonly string[];
  readonly ids: readonly string[];
  readonly traded: Traded;
  unpack(): Order[];
}

/** The closed orders that a start has left packed. Taking one out takes its whole pack. */
export class PackedOrders {
  /** Newest first. */
  readonly packs = new Set<OrderPack>();
  private readonly byKey = new Map<string, OrderPack>();
  private readonly byId = new Map<string, OrderPack>();

  /** Returns false, and keeps nothing, if another pack has one of its ids, as when two firms have used the same. */
  add(pack: OrderPack): boolean {
    if (pack.ids.some((id) => this.byId.has(id))) return false;
    this.packs.add(pack);
    for (const key of pack.keys) this.byKey.set(key, pack);
    for (const id of pack.ids) this.byId.set(id, pack);
    return true;
  }

  withKey(key: string): OrderPack | undefined {
    return this.byKey.get(key);
  }

  withId(clOrdId: string): OrderPack | undefined {
    return this.byId.get(clOrdId);
  }

  take(pack: OrderPack): Order[] {
    const orders = pack.unpack();
    this.packs.delete(pack);
    for (const key of pack.keys) this.byKey.delete(key);
    for (const id of pack.ids) this.byId.delete(id);
    return orders;
  }
}
