export interface Resting {
  readonly buys: boolean;
  /** A whole number, in whatever unit the venue prices in. */
  readonly price: number;
}

interface Place<Order> {
  readonly order: Order;
  readonly level: Level<Order>;
  ahead: Place<Order> | undefined;
  behind: Place<Order> | undefined;
}

interface Level<Order> {
  readonly price: number;
  first: Place<Order> | undefined;
  last: Place<Order> | undefined;
}

/** One side of a book: best price first, and at one price the earliest first. */
export class BookSide<Order extends Resting> {
  /** Worst first, so that the busy end of the book is the cheap end of the array. */
  private readonly levels: Level<Order>[] = [];
  private readonly places = new Map<Order, Place<Order>>();

  constructor(private readonly sign: 1 | -1) {}

  get best(): Order | undefined {
    return this.levels.at(-1)?.first?.order;
  }

  has(order: Order): boolean {
    return this.places.has(order);
  }

  /** The order next in priority after one that is in the book. */
  after(order: Order): Order | undefined {
    const place = this.places.get(order);
    return place && (place.behind ?? this.levels[this.rankOf(place.level.price) - 1]?.first)?.order;
  }

  /** In priority. The order in hand may be removed meanwhile, but no other. */
  *[Symbol.iterator](): Iterator<Order> {
    for (let order = this.best; order; ) {
      const next = this.after(order);
      yield order;
      order = next;
    }
  }

  /** Joins the back of the queue at the order's price. */
  add(order: Order): void {
    const rank = this.rankOf(order.price);
    let level = this.levels[rank];
    if (level?.price !== order.price) {
      level = { price: order.price, first: undefined, last: undefined };
      this.levels.splice(rank, 0, level);
    }
    const place = { order, level, ahead: level.last, behind: undefined };
    if (level.last) level.last.behind = place;
    else level.first = place;
    level.last = place;
    this.places.set(order, place);
  }

  /** Does nothing if the order is not in the book. Its price may have changed since it was added. */
  remove(order: Order): void {
    const place = this.places.size > 0 && this.places.get(order);
    if (!place) return;
    const { level, ahead, behind } = place;
    this.places.delete(order);
    if (ahead) ahead.behind = behind;
    else level.first = behind;
    if (behind) behind.ahead = ahead;
    else level.last = ahead;
    if (!level.first) this.levels.splice(this.rankOf(level.price), 1);
  }

  private rankOf(price: number): number {
    let low = 0;
    let high = this.levels.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sign * (this.levels[middle]?.price ?? 0) < this.sign * price) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Whether an order's price lets it trade at another price. */
export function reaches({ buys, price }: Resting, at: number): boolean {
  return buys ? at <= price : at >= price;
}

/** A price-time book. */
export class Book<Order extends Resting> {
  private readonly bids = new BookSide<Order>(1);
  private readonly offers = new BookSide<Order>(-1);

  side(buys: boolean): BookSide<Order> {
    return buys ? this.bids : this.offers;
  }

  /** The resting order that an incoming one would trade with next, if its price allows. */
  contraFor(incoming: Resting): Order | undefined {
    const contra = this.side(!incoming.buys).best;
    return contra && reaches(incoming, contra.price) ? contra : undefined;
  }
}
