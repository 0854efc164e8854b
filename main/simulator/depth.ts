import type { LevelView } from '#shared/simulator/views';

export interface Interest {
  readonly price: string;
  readonly qty: number;
  readonly hiddenQty: number;
  readonly isClients: boolean;
}

/** Sums orders, given best price first, into at most `depth` levels. */
export function levelsOf<Order>(
  orders: Iterable<Order>,
  depth: number,
  interestOf: (order: Order) => Interest,
): LevelView[] {
  const levels = new Map<string, LevelView>();
  for (const order of orders) {
    const { price, qty, hiddenQty, isClients } = interestOf(order);
    const level = levels.get(price);
    if (!level && levels.size === depth) break;
    levels.set(price, {
      price,
      qty: (level?.qty ?? 0) + qty,
      hiddenQty: (level?.hiddenQty ?? 0) + hiddenQty,
      clientQty: (level?.clientQty ?? 0) + (isClients ? qty + hiddenQty : 0),
      orders: (level?.orders ?? 0) + 1,
    });
  }
  return [...levels.values()];
}
