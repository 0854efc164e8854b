import { Book, type BookSide, reaches } from '../book';
import { DOLLAR } from './prices';
import type { BookOrder } from './stock-order';

/** The resting interest in one symbol. A reserve order is in two books: its shown part is lit and the rest hidden. */
export class StockBook {
  readonly lit = new Book<BookOrder>();
  readonly hidden = new Book<BookOrder>();
  /** These two are ranked by limit. The price at which they trade follows the quote. */
  readonly midpoints = new Book<BookOrder>();
  readonly rpis = new Book<BookOrder>();
  /** The protected quote on other exchanges: at most one order a side. */
  readonly away = new Book<BookOrder>();

  place(order: BookOrder): void {
    const { rests, showQty } = order.handling;
    order.shownQty = rests === 'lit' ? Math.min(showQty, order.leavesQty) : 0;
    if (order.shownQty > 0) this.lit.side(order.buys).add(order);
    if (order.shownQty < order.leavesQty) this.unseenSide(order).add(order);
  }

  remove(order: BookOrder): void {
    this.lit.side(order.buys).remove(order);
    this.unseenSide(order).remove(order);
    order.shownQty = 0;
  }

  /** Takes shares off an order, resting or not. The order keeps its place. */
  reduce(order: BookOrder, qty: number, shown: boolean): void {
    const wasShown = order.shownQty > 0;
    order.leavesQty -= qty;
    order.shownQty = shown ? order.shownQty - qty : Math.min(order.shownQty, order.leavesQty);
    if (wasShown && order.shownQty === 0) this.lit.side(order.buys).remove(order);
    if (order.shownQty === order.leavesQty) this.unseenSide(order).remove(order);
  }

  /** Shows more of a reserve order whose shown part has gone, behind the others at its price. Says whether it did. */
  replenish(order: BookOrder): boolean {
    if (order.handling.rests !== 'lit' || order.shownQty > 0 || order.leavesQty === 0) return false;
    order.shownQty = Math.min(order.handling.showQty, order.leavesQty);
    this.lit.side(order.buys).add(order);
    if (order.shownQty === order.leavesQty) this.hidden.side(order.buys).remove(order);
    return true;
  }

  setAway(buys: boolean, quote: BookOrder | undefined): void {
    const side = this.away.side(buys);
    if (side.best) side.remove(side.best);
    if (quote) side.add(quote);
  }

  /** The best displayed price here or away. */
  protectedPrice(buys: boolean): number | undefined {
    return bestPrice(buys, this.lit, this.away);
  }

  /** There is none while the quote is one-sided, locked or crossed, or below a dollar. */
  midpoint(): number | undefined {
    const bid = this.protectedPrice(true);
    const offer = this.protectedPrice(false);
    return bid !== undefined && offer !== undefined && bid >= DOLLAR && bid < offer
      ? Math.floor((bid + offer) / 2)
      : undefined;
  }

  private unseenSide({ handling: { rests }, buys }: BookOrder): BookSide<BookOrder> {
    return (rests === 'midpoint' ? this.midpoints : rests === 'rpi' ? this.rpis : this.hidden).side(buys);
  }
}

export function bestPrice(buys: boolean, ...books: Book<BookOrder>[]): number | undefined {
  let best: number | undefined;
  for (const book of books) {
    const order = book.side(buys).best;
    if (order && (best === undefined || reaches(order, best))) best = order.price;
  }
  return best;
}
