/** Works out what an incoming order would trade with, and changes nothing. */
import { isMidpoint } from '#shared/protocol/utp/order-fields';
import { reaches } from '../book';
import { DOLLAR, lessAggressive, ticksOf } from './prices';
import type { StockBook } from './stock-book';
import type { BookOrder } from './stock-order';

interface Liquidity {
  readonly order: BookOrder;
  readonly source: 'lit' | 'hidden' | 'away';
  readonly price: number;
  readonly qty: number;
}

export interface Step extends Liquidity {
  /** Self-trade prevention cancels one of the two orders in place of this trade. */
  readonly selfTrade: boolean;
}

export interface Sweep {
  readonly steps: readonly Step[];
  /** It stopped at a better price on another exchange. */
  readonly needsRouting: boolean;
}

const nothing: Sweep = { steps: [], needsRouting: false };

export function planSweep(book: StockBook, incoming: BookOrder): Sweep {
  const { buys, handling, entry } = incoming;
  if (handling.addsOnly || handling.rests === 'rpi') return nothing;
  const pegged = entry !== undefined && isMidpoint(entry.fields);
  const bound = { buys, price: incoming.price };
  if (pegged) {
    const midpoint = book.midpoint();
    if (midpoint === undefined || !reaches(incoming, midpoint)) return nothing;
    bound.price = midpoint;
  }

  const steps: Step[] = [];
  const queue = new ContraQueue(book, incoming);
  let wantedQty = incoming.leavesQty;
  let needsRouting = false;
  for (let next = queue.take(); next && wantedQty > 0 && reaches(bound, next.price); next = queue.take()) {
    const { order, source } = next;
    needsRouting = source === 'away' && handling.away !== 'routes';
    if (needsRouting) break;
    const tooSmall = handling.minimumOfEach && next.qty < Math.min(handling.minimumQty, wantedQty);
    // Passing over a displayed order must not trade through it, and a second price would be the wrong kind of tick.
    if ((tooSmall && source === 'lit') || handling.tickSensitive) bound.price = next.price;
    if (tooSmall || wantedQty < Math.min(order.handling.minimumQty, order.leavesQty)) continue;
    const selfTrade = isSelfTrade(incoming, order);
    const qty = Math.min(wantedQty, next.qty);
    steps.push({ order, source, price: pegged ? bound.price : next.price, qty, selfTrade });
    if (!selfTrade) wantedQty -= qty;
    else if (cancelsNewest(incoming)) break;
  }
  const tradedQty = incoming.leavesQty - wantedQty;
  return tradedQty < Math.min(handling.minimumQty, incoming.leavesQty) ? nothing : { steps, needsRouting };
}

function isSelfTrade({ entry: a }: BookOrder, { entry: b }: BookOrder): boolean {
  return !!a?.fields.SelfTradeType && !!b?.fields.SelfTradeType && a.fields.ClientID === b.fields.ClientID;
}

export function cancelsNewest(incoming: BookOrder): boolean {
  return incoming.entry?.fields.SelfTradeType === 'N';
}

/** The other side in priority: by price, then displayed before hidden and here before away, then by time. */
class ContraQueue {
  private lit: BookOrder | undefined;
  private hidden: BookOrder | undefined;
  /** Midpoint, RPI and away interest, worst first. Its prices are fixed as the order arrives. */
  private readonly others: Liquidity[];
  private readonly buys: boolean;

  constructor(
    private readonly book: StockBook,
    { buys: incomingBuys, handling }: BookOrder,
  ) {
    const buys = !incomingBuys;
    const others = handling.retail ? rpiLiquidity(book, buys) : [];
    if (handling.retail !== 'only') {
      this.lit = book.lit.side(buys).best;
      this.hidden = book.hidden.side(buys).best;
      if (book.midpoints.side(buys).best) addMidpointLiquidity(others, book, buys);
      const away = handling.away === 'ignores' ? undefined : book.away.side(buys).best;
      if (away) others.push({ order: away, source: 'away', price: away.price, qty: away.leavesQty });
    }
    if (others.length > 1) {
      others.sort((a, b) => (buys ? b.price - a.price : a.price - b.price) || timeOf(a) - timeOf(b)).reverse();
    }
    this.others = others;
    this.buys = buys;
  }

  take(): Liquidity | undefined {
    const { lit, hidden, book, buys } = this;
    const other = this.others.at(-1);
    if (lit && leads(lit, hidden) && leads(lit, other)) {
      this.lit = book.lit.side(buys).after(lit);
      return { order: lit, source: 'lit', price: lit.price, qty: lit.shownQty };
    }
    if (hidden && leads(hidden, other)) {
      this.hidden = book.hidden.side(buys).after(hidden);
      return unseen(hidden, hidden.price);
    }
    return this.others.pop();
  }
}

function leads(order: BookOrder, rival: { readonly price: number } | undefined): boolean {
  return !rival || reaches(order, rival.price);
}

function timeOf({ source, order }: Liquidity): number {
  return source === 'away' ? Number.MAX_SAFE_INTEGER : order.rank;
}

function unseen(order: BookOrder, price: number): Liquidity {
  return { order, source: 'hidden', price, qty: order.leavesQty - order.shownQty };
}

function addMidpointLiquidity(found: Liquidity[], book: StockBook, buys: boolean): void {
  const midpoint = book.midpoint();
  for (const order of book.midpoints.side(buys)) {
    if (midpoint === undefined || !reaches(order, midpoint)) return;
    found.push(unseen(order, midpoint));
  }
}

/** An RPI order betters the protected quote by its offset, up to its limit, and trades only inside it (section 4.7). */
function rpiLiquidity(book: StockBook, buys: boolean): Liquidity[] {
  const near = book.protectedPrice(buys);
  const far = book.protectedPrice(!buys);
  return [...book.rpis.side(buys)].flatMap((order) => {
    const offset = ticksOf(order.entry?.fields.OffsetPrice ?? '0');
    const pegged = near === undefined || offset === 0 ? order.limit : near + (buys ? offset : -offset);
    const price = lessAggressive(buys, order.limit, pegged);
    const improves = near === undefined || !reaches({ buys, price: near }, price);
    const locks = far !== undefined && reaches({ buys, price }, far);
    return improves && !locks && price >= DOLLAR ? [unseen(order, price)] : [];
  });
}
