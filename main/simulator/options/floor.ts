/** The exchange's state, and the few moves that every kind of matching is made of. */
import { TimeInForce } from '#shared/protocol/ugw/order-fields';
import { RiskStatus, riskTypeOf } from '#shared/protocol/ugw/risk-mitigation';
import type { UgwDraft } from '#shared/protocol/ugw/ugw';
import type { Phase } from '#shared/simulator/views';
import { Random } from '../random';
import type { Member, VenueOptions } from '../venue';
import { Agenda } from './agenda';
import { legPricesFor } from './leg-prices';
import { type ClientOrder, isIndivisible, type Market, type Order } from './market';
import { Markets } from './markets';
import { type KillReason, Replies } from './replies';
import { type FirmRisk, Risk, type UnderlyingRisk } from './risk';
import { type Part, Tape } from './tape';

const REQUOTE_MS = 1000;

/** How a trade came about, with the liquidity indicators of the order that took and of the order that rested. */
export interface Manner {
  readonly how: string;
  readonly taker: string;
  readonly maker: string;
}

export const continuous: Manner = { how: '', taker: 'R', maker: 'A' };

function shownPart(order: Order): number {
  return order.kind === 'option' && order.fields.MaxFloor > 0
    ? Math.min(order.fields.MaxFloor, order.leavesQty)
    : order.leavesQty;
}

export class Floor {
  readonly agenda = new Agenda();
  readonly replies = new Replies(this.agenda);
  readonly tape = new Tape(this.agenda, this.replies, () => this.nextId());
  readonly markets: Markets;
  readonly risk: Risk;
  readonly random: Random;
  /** By id, oldest first. */
  readonly open = new Map<string, ClientOrder>();
  readonly halted = new Set<string>();
  /** Markets that have changed since their stops, pegs and strategies were last looked at. */
  readonly changed = new Set<Market>();
  phase: Extract<Phase, 'closed' | 'pre-open' | 'open'> = 'closed';
  private readonly breached: { readonly risk: UnderlyingRisk; readonly member: Member }[] = [];
  private idPrefix = '';
  private idCount = 0;

  constructor(readonly options: VenueOptions) {
    this.markets = new Markets(options);
    this.risk = new Risk(options.liquidity);
    this.random = new Random(options.seed);
  }

  /** Led by the date, so that a GTC order's id is never given again. It needs all of a 64-bit field. */
  nextId(): string {
    this.idPrefix ||= this.markets.today.replaceAll('-', '');
    return this.idPrefix + String(++this.idCount).padStart(10, '0');
  }

  phaseOf({ underlying }: Market): Phase {
    return this.phase !== 'closed' && this.halted.has(underlying) ? 'halted' : this.phase;
  }

  isTrading(market: Market): boolean {
    return this.phaseOf(market) === 'open';
  }

  riskOf({ firm, market }: ClientOrder): UnderlyingRisk {
    return this.risk.of(firm).in(market.underlying);
  }

  /** Puts an order at the back of the queue at its price. */
  rest(order: Order): void {
    order.shownQty = shownPart(order);
    order.market.book.side(order.buys).add(order);
    this.changed.add(order.market);
  }

  /** Keeps an order open but out of the book. */
  hold(order: ClientOrder): void {
    order.market.waiting.add(order);
    this.changed.add(order.market);
  }

  /** Takes an order from wherever it is in its market. It stays open. */
  lift(order: Order): void {
    const { market } = order;
    market.book.side(order.buys).remove(order);
    this.changed.add(market);
    if (order.kind === 'house') return;
    market.waiting.delete(order);
    market.pegged.delete(order);
  }

  /** Ends an order without a word. */
  retire(order: Order): void {
    order.leavesQty = 0;
    this.lift(order);
    if (order.kind !== 'house') this.open.delete(order.id);
  }

  kill(order: ClientOrder, reason: KillReason): void {
    const { leavesQty } = order;
    if (leavesQty === 0) return;
    this.confirmReplace(order);
    this.retire(order);
    this.replies.killed(order, reason, leavesQty);
  }

  killAll(reason: KillReason, which: (order: ClientOrder) => boolean): void {
    for (const order of [...this.open.values()].filter(which)) this.kill(order, reason);
  }

  /** 5.1 is sent only for a replacement that does not trade at once. */
  confirmReplace(order: ClientOrder): void {
    if (order.kind !== 'option' || !order.owesReplaced) return;
    order.owesReplaced = false;
    this.replies.replaced(order);
  }

  /** Takes a traded quantity off an order. A reserve order that has used up its display goes to the back. */
  reduce(order: Order, qty: number): void {
    order.leavesQty -= qty;
    order.shownQty -= qty;
    this.changed.add(order.market);
    if (order.kind === 'house') this.requoteSoon(order.market);
    else order.tradedQty += qty;
    const side = order.market.book.side(order.buys);
    if (order.leavesQty === 0) this.retire(order);
    else if (order.shownQty <= 0 && side.has(order)) {
      side.remove(order);
      this.rest(order);
    }
  }

  /**
   * Trades two orders of one market, or one against nobody. Returns false, having done nothing, for a net price that
   * the legs cannot be made to add up to.
   */
  trade(taker: Order, maker: Order | undefined, qty: number, price: number, manner: Manner): boolean {
    const { market } = taker;
    const legPrices = market.isStrategy ? legPricesFor(market, price) : [];
    if (!legPrices) return false;
    const parts: Part[] = maker ? [{ order: maker, buys: maker.buys, liquidity: manner.maker }] : [];
    parts.push({ order: taker, buys: taker.buys, liquidity: manner.taker });
    for (const { order } of parts) this.reduce(order, qty);
    if (!market.isStrategy) {
      this.print(market, qty, price, manner.how, parts);
      return true;
    }
    market.last = price;
    market.volume += qty;
    for (const [index, leg] of market.legs.entries()) {
      const place = { index, more: index < market.legs.length - 1 };
      const legParts = parts.map((part) => ({ ...part, buys: part.buys === leg.buys, leg: place }));
      this.print(leg.market, qty * leg.ratio, legPrices[index] ?? 0, manner.how || 'Complex book', legParts);
    }
    return true;
  }

  print(market: Market, qty: number, price: number, how: string, parts: readonly Part[]): void {
    this.tape.print(market, qty, price, how, parts);
    this.changed.add(market);
    for (const { order, leg } of market.series ? parts : []) {
      if (order.kind === 'house') continue;
      const orderQty = order.orderQty * ((leg && order.market.legs[leg.index]?.ratio) ?? 1);
      const risk = this.riskOf(order);
      const fill = { qty, orderQty, ioc: order.fields.TimeInForce === TimeInForce.ioc };
      if (risk.record(fill, this.agenda.nowMs)) this.breached.push({ risk, member: order.member });
    }
  }

  /** Risk is judged after each trade, except that an order which must trade in full is let finish. */
  enforceRisk(trading?: ClientOrder): void {
    if (trading && isIndivisible(trading)) return;
    for (const { risk, member } of this.breached.splice(0)) this.breach(risk, member);
  }

  /** `member` is alerted even if the breaching fill was of its last open order. */
  breach(risk: UnderlyingRisk, member: Member): void {
    risk.change({ status: RiskStatus.breached });
    this.alert(risk, new Set([member, ...this.sweepOut(risk)]));
    if (risk.firm.recordBreach(this.agenda.nowMs)) this.breachGlobally(risk.firm);
  }

  breachGlobally(firm: FirmRisk): void {
    const stillEnabled = [...firm.underlyings.values()].filter((risk) => risk.isEnabled);
    firm.globallyBreached = true;
    firm.change({ status: RiskStatus.breached });
    for (const risk of stillEnabled) {
      this.sweepOut(risk);
      this.alert(risk, risk.members.keys());
    }
  }

  /** Ends the firm's orders in the underlying with no Order Killed, and gives the sessions that had any. */
  sweepOut(risk: UnderlyingRisk): Member[] {
    const orders = [...this.open.values()].filter((order) => this.riskOf(order) === risk);
    for (const order of orders) this.retire(order);
    return orders.map((order) => order.member);
  }

  alert({ underlying, setting, members }: UnderlyingRisk, to: Iterable<Member>): void {
    for (const member of to) {
      const fields = {
        SendingTime: this.replies.time,
        Symbol: underlying,
        UserLimit: setting.limit,
        ExDestination: members.get(member),
        RiskType: riskTypeOf(setting.type)?.code,
        RiskStatus: setting.status,
      };
      member.send({ type: '7.1', fields } satisfies UgwDraft);
    }
  }

  /** The house comes back a second after it is hit. */
  requoteSoon(market: Market): void {
    if (market.requoteDue || market.isStrategy || !this.options.liquidity) return;
    market.requoteDue = true;
    this.agenda.after(REQUOTE_MS, () => {
      market.requoteDue = false;
      if (this.isTrading(market)) this.requote(market);
    });
  }

  requote(market: Market): void {
    if (this.options.liquidity && !market.isStrategy) this.markets.house.quote(market);
    this.changed.add(market);
  }
}
