import { roundLotOf } from '#shared/protocol/utp/order-fields';
import type { Book } from '../book';
import type { Random } from '../random';
import { type BookOrder, CENT, ticksOf } from './stock-order';

/** Invented prices: the best offer at which the house starts each symbol. Other symbols have an empty book. */
const startingOffers = new Map(
  Object.entries({
    IBM: '214.35',
    GE: '188.06',
    MSFT: '452.10',
    'BRK A': '706500.00',
    'BRK B': '471.10',
    JPM: '242.10',
    KO: '61.02',
    XOM: '117.80',
    AAPL: '228.40',
    SPY: '600.15',
  }),
);

const LEVELS = 10;
const SPREAD = 2 * CENT;

/** The liquidity in one symbol that belongs to no client: ten levels a side, thin at the top. */
export class House {
  private quotes: BookOrder[] = [];

  static of(symbol: string, book: Book<BookOrder>, random: Random): House | undefined {
    const offer = startingOffers.get(symbol);
    return offer === undefined ? undefined : new House(book, random, roundLotOf(symbol), ticksOf(offer));
  }

  private constructor(
    private readonly book: Book<BookOrder>,
    private readonly random: Random,
    private readonly lot: number,
    private offer: number,
  ) {
    this.topUp();
  }

  /** Replaces levels that have traded with deeper ones, never at a price that would take a client's order. */
  topUp(): void {
    this.quotes = this.quotes.filter((quote) => quote.leavesQty > 0);
    for (const buys of [true, false]) {
      const step = buys ? -CENT : CENT;
      const own = this.quotes.filter((quote) => quote.buys === buys);
      const deepest = own.at(-1);
      let price = deepest ? deepest.price + step : this.passivePrice(buys);
      for (let level = own.length; level < LEVELS && price > 0; level++, price += step) {
        const quote = { buys, price, leavesQty: this.lot * (2 + level * level) };
        this.quotes.push(quote);
        this.book.side(buys).add(quote);
      }
    }
  }

  /** Drifts a cent either way and quotes afresh. Returns a small order to trade, about one time in two. */
  move(): BookOrder | undefined {
    for (const quote of this.quotes) this.book.side(quote.buys).remove(quote);
    this.quotes = [];
    this.offer = Math.max(2 * SPREAD, this.offer + (this.random.below(3) - 1) * CENT);
    this.topUp();
    const choice = this.random.below(4);
    const buys = choice === 0;
    return choice > 1 ? undefined : { buys, price: buys ? this.offer : this.offer - SPREAD, leavesQty: this.lot };
  }

  private passivePrice(buys: boolean): number {
    const wanted = buys ? this.offer - SPREAD : this.offer;
    const contra = this.book.contraFor({ buys, price: wanted });
    if (!contra) return wanted;
    return buys ? Math.ceil(contra.price / CENT - 1) * CENT : Math.floor(contra.price / CENT + 1) * CENT;
  }
}
