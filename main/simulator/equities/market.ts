import { Book } from '../book';
import type { Random } from '../random';
import { House } from './house';
import type { Replies } from './replies';
import { type BookOrder, isMembers, type StockOrder } from './stock-order';

const HOUSE_MOVE_MS = 20_000;

export interface MarketSurroundings {
  readonly replies: Replies;
  readonly nextTradeId: () => number;
  readonly onFilled: (order: StockOrder) => void;
  /** Absent when the house stays out. */
  readonly random: Random | undefined;
}

/** Continuous trading in one symbol: price, then time, at the resting order's price. */
export class Market {
  readonly book = new Book<BookOrder>();
  /** When the house next acts; infinite where it has no quote. */
  nextMoveMs = Number.POSITIVE_INFINITY;
  private readonly house: House | undefined;

  constructor(
    symbol: string,
    private readonly surroundings: MarketSurroundings,
  ) {
    const { random, replies } = surroundings;
    this.house = random && House.of(symbol, this.book, random);
    if (this.house) this.nextMoveMs = replies.nowMs + HOUSE_MOVE_MS;
  }

  /** Trades an incoming order as far as its price allows, and rests what is left if it may rest. */
  take(incoming: BookOrder, rests: boolean): void {
    for (
      let resting = this.book.contraFor(incoming);
      resting && incoming.leavesQty > 0;
      resting = this.book.contraFor(incoming)
    ) {
      this.trade(incoming, resting);
    }
    if (rests && incoming.leavesQty > 0) this.book.side(incoming.buys).add(incoming);
    this.house?.topUp();
  }

  moveHouse(): void {
    this.nextMoveMs += HOUSE_MOVE_MS;
    const order = this.house?.move();
    if (order) this.take(order, false);
  }

  private trade(incoming: BookOrder, resting: BookOrder): void {
    const { replies, nextTradeId, onFilled } = this.surroundings;
    const print = {
      tradeId: nextTradeId(),
      qty: Math.min(incoming.leavesQty, resting.leavesQty),
      price: resting.price,
    };
    for (const order of [incoming, resting]) {
      order.leavesQty -= print.qty;
      if (!isMembers(order)) continue;
      order.entry.cumQty += print.qty;
      replies.fill(order, print, order === incoming ? 'taker' : 'provider');
      if (order.leavesQty === 0) onFilled(order);
    }
    if (resting.leavesQty === 0) this.book.side(resting.buys).remove(resting);
  }
}
