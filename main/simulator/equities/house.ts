import { roundLotOf } from '#shared/protocol/utp/order-fields';
import { Random } from '../random';
import type { Listing } from '../venue';
import { behind, CENT, lessAggressive, ticksOf } from './prices';
import { bestPrice, type StockBook } from './stock-book';
import { anonymousOrder, type BookOrder } from './stock-order';

const LEVELS = 10;
const SPREAD = 2 * CENT;
const AWAY_DISTANCE = 5 * CENT;
const AWAY_LOTS = 3;

/** The liquidity in one symbol that belongs to no client: ten levels a side, thin at the top, and an away quote. */
export class House {
  /** Off once a tester sets the away quote. */
  quotesAway = true;
  private quotes: BookOrder[] = [];
  private offer: number;
  private readonly lot: number;
  private readonly random: Random;

  constructor(
    private readonly book: StockBook,
    private readonly nextRank: () => number,
    { symbol, price }: Listing,
    seed: number,
  ) {
    this.offer = ticksOf(price);
    this.lot = roundLotOf(symbol);
    // A stream for each symbol, so that trading in one does not change another's moves.
    this.random = new Random([...symbol].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), seed));
  }

  /** Replaces levels that have traded with deeper ones, never at a price that would take a client's order. */
  topUp(): void {
    this.quotes = this.quotes.filter((quote) => quote.leavesQty > 0);
    for (const buys of [true, false]) {
      const step = buys ? -CENT : CENT;
      const own = this.quotes.filter((quote) => quote.buys === buys);
      const deepest = own.at(-1);
      let price = this.passive(buys, deepest ? deepest.price + step : this.offer - (buys ? SPREAD : 0));
      const awayPrice = (own[0]?.price ?? price) + (buys ? -AWAY_DISTANCE : AWAY_DISTANCE);
      for (let level = own.length; level < LEVELS && price > 0; level++, price += step) {
        const quote = anonymousOrder(buys, price, this.lot * (2 + level * level));
        quote.rank = this.nextRank();
        this.quotes.push(quote);
        this.book.place(quote);
      }
      if (!this.quotesAway) continue;
      this.book.setAway(buys, awayPrice > 0 ? anonymousOrder(buys, awayPrice, AWAY_LOTS * this.lot) : undefined);
    }
  }

  withdraw(): void {
    for (const quote of this.quotes.splice(0)) this.book.remove(quote);
    if (this.quotesAway) for (const buys of [true, false]) this.book.setAway(buys, undefined);
  }

  /** Drifts a cent either way and quotes afresh. Returns a small order to trade, about one time in two. */
  move(): BookOrder | undefined {
    this.withdraw();
    this.offer = Math.max(2 * SPREAD, this.offer + (this.random.below(3) - 1) * CENT);
    this.topUp();
    const choice = this.random.below(4);
    const buys = choice === 0;
    return choice > 1 ? undefined : anonymousOrder(buys, buys ? this.offer : this.offer - SPREAD, this.lot);
  }

  private passive(buys: boolean, wanted: number): number {
    const { lit, hidden, away } = this.book;
    const contra = this.quotesAway ? bestPrice(!buys, lit, hidden) : bestPrice(!buys, lit, hidden, away);
    return contra === undefined ? wanted : lessAggressive(buys, wanted, behind(contra, buys));
  }
}
