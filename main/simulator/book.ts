export interface Resting {
  readonly buys: boolean;
  /** A whole number, in whatever unit the venue prices in. */
  readonly price: number;
}

/** One side of a book: best price first, and at one price the earliest first. */
class BookSide<Order extends Resting> {
  private readonly levels = new Map<number, Set<Order>>();
  /** Worst first, so that the busy end of the book is the cheap end of the array. */
  private readonly prices: number[] = [];

  constructor(private readonly sign: 1 | -1) {}

  get best(): Order | undefined {
    const price = this.prices.at(-1);
    return price === undefined ? undefined : this.levels.get(price)?.values().next().value;
  }

  add(order: Order): void {
    const level = this.levels.get(order.price);
    if (level) level.add(order);
    else {
      this.levels.set(order.price, new Set([order]));
      this.prices.splice(this.rankOf(order.price), 0, order.price);
    }
  }

  remove(order: Order): void {
    const level = this.levels.get(order.price);
    if (!level?.delete(order) || level.size > 0) return;
    this.levels.delete(order.price);
    this.prices.splice(this.rankOf(order.price), 1);
  }

  private rankOf(price: number): number {
    let [low, high] = [0, this.prices.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sign * (this.prices[middle] ?? 0) < this.sign * price) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A price-time book. */
export class Book<Order extends Resting> {
  private readonly bids = new BookSide<Order>(1);
  private readonly offers = new BookSide<Order>(-1);

  side(buys: boolean): BookSide<Order> {
    return buys ? this.bids : this.offers;
  }

  /** The resting order that an incoming one would trade with next, if its price allows. */
  contraFor({ buys, price }: Resting): Order | undefined {
    const contra = this.side(!buys).best;
    return contra && (buys ? contra.price <= price : contra.price >= price) ? contra : undefined;
  }
}
