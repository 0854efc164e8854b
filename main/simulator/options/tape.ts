/** The day's trades. A strategy's trade is one here for each leg. */
import { UserError } from '#shared/problem';
import type { TradeView } from '#shared/simulator/views';
import type { Agenda } from './agenda';
import type { Market, Order } from './market';
import type { Fill, Replies } from './replies';

/** An order's part in a trade. */
export interface Part {
  readonly order: Order;
  readonly buys: boolean;
  readonly liquidity: string;
  /** For a strategy: which of its legs, and whether more fills of this same execution follow. */
  readonly leg?: { readonly index: number; readonly more: boolean };
}

export interface Trade {
  readonly id: string;
  readonly timeMs: number;
  readonly market: Market;
  readonly qty: number;
  price: number;
  state: TradeView['state'];
  readonly how: string;
  /** The clients' sides of it. */
  fills: readonly Fill[];
}

export class Tape {
  /** Trade N is at index N - 1. */
  readonly trades: Trade[] = [];
  private readonly byArcaExId = new Map<string, { readonly trade: Trade; readonly fill: Fill }>();

  constructor(
    private readonly agenda: Agenda,
    private readonly replies: Replies,
    private readonly nextId: () => string,
  ) {}

  /** Records and reports a trade. Its orders' quantities have already been brought up to date. */
  print(market: Market, qty: number, price: number, how: string, parts: readonly Part[]): void {
    const id = String(this.trades.length + 1);
    const trade: Trade = { id, timeMs: this.agenda.nowMs, market, qty, price, state: 'stands', how, fills: [] };
    this.trades.push(trade);
    market.last = price;
    market.volume += qty;
    market.printed = {
      low: Math.min(price, market.printed?.low ?? price),
      high: Math.max(price, market.printed?.high ?? price),
    };
    for (const { order, buys, liquidity, leg } of parts) {
      if (order.kind === 'house') continue;
      const fill: Fill = {
        order,
        clOrdId: order.clOrdId,
        execId: this.replies.nextExecId(order.member),
        arcaExId: this.nextId(),
        legRefId: (leg && order.legRefIds[leg.index]) ?? 0,
        buys,
        qty,
        liquidity,
        allocated: false,
      };
      // `push` would reserve room for seventeen, and every trade is kept all day.
      trade.fills = trade.fills.concat([fill]);
      if (order.kind === 'cross') this.byArcaExId.set(fill.arcaExId, { trade, fill });
      if (order.kind === 'option') {
        order.value += qty * price;
        order.owesReplaced = false;
      }
      this.replies.filled(fill, price, order.leavesQty === 0 && !leg?.more);
    }
  }

  crossFill(arcaExId: string): { readonly trade: Trade; readonly fill: Fill } | undefined {
    return this.byArcaExId.get(arcaExId);
  }

  /** Busts a trade, or corrects it to a new price. */
  amend(id: string, price?: number): void {
    const trade = this.trades[Number(id) - 1];
    if (!trade) throw new UserError(`There is no trade ${id}`);
    if (trade.state === 'busted') throw new UserError(`Trade ${id} has been busted`);
    const state = price === undefined ? 'busted' : 'corrected';
    if (state === 'busted') trade.market.volume -= trade.qty;
    for (const fill of trade.fills) {
      if (fill.order.kind === 'option') {
        fill.order.value += trade.qty * ((price ?? 0) - trade.price);
        if (state === 'busted') fill.order.bustedQty += trade.qty;
      }
      this.replies.amended(fill, state, price ?? trade.price);
    }
    trade.state = state;
    trade.price = price ?? trade.price;
  }
}
