/** Takes new orders in, and knows each session's ids. */
import { inSymbolTerms, spellsOutLegs, withLegsSpelt } from '#shared/protocol/ugw/complex-symbols';
import {
  ExtendedPnp,
  hasPrice,
  type LegFields,
  type OptionFields,
  type StrategyFields,
  sideOf,
} from '#shared/protocol/ugw/order-fields';
import { legOf } from '#shared/protocol/ugw/strategy';
import type { Member } from '../venue';
import type { Floor } from './floor';
import { legPricesFor } from './leg-prices';
import {
  type ClientInterest,
  type ClientOrder,
  isImmediate,
  isIndivisible,
  isResponse,
  type Market,
  type OptionOrder,
  type StrategyOrder,
} from './market';
import { complexSymbolOf } from './markets';
import { enter } from './matching';
import { awayInReach, isMarketableAlo } from './option-matching';
import { marketLimit, priceOf } from './prices';
import type { Refusal } from './refusals';

const MOST_QUANTITY = 0xffff_ffff;

export const duplicateId: Refusal = { text: 'Duplicate ClOrdID' };
export const unknownSymbol: Refusal = { text: 'Unknown complex symbol' };
export const globalBreach: Refusal = { text: 'Firm GRMP Disabled', cause: 'risk' };
export const unsplittable: Refusal = { text: 'The legs cannot trade at this net price' };

/** What a single order, a strategy and a side of a cross all have, in their market's terms. */
export interface Terms {
  readonly ClOrdID: number;
  readonly CompanyGroupID: string;
  readonly ExDestination: number;
  readonly OrderQty: number;
  readonly Side: string;
  readonly Price: string;
  readonly Legs?: readonly LegFields[];
}

export function limitOf(market: Market, terms: Pick<Terms, 'Side' | 'Price'>): number {
  return market.isStrategy || hasPrice(terms) ? priceOf(terms.Price) : marketLimit(sideOf(terms.Side) === 'buy');
}

export function clientInterest(member: Member, market: Market, terms: Terms, id: string): ClientInterest {
  const limit = limitOf(market, terms);
  return {
    market,
    buys: sideOf(terms.Side) === 'buy',
    limit,
    price: limit,
    displayPrice: limit,
    leavesQty: terms.OrderQty,
    shownQty: terms.OrderQty,
    id,
    member,
    firm: terms.CompanyGroupID,
    destination: terms.ExDestination,
    firstClOrdId: terms.ClOrdID,
    clOrdId: terms.ClOrdID,
    orderQty: terms.OrderQty,
    tradedQty: 0,
    bustedQty: 0,
    value: 0,
    legRefIds: terms.Legs?.map((leg) => leg.LegRefID) ?? [],
  };
}

export class OrderDesk {
  /** By login. The id of a well-formed request that was refused is used up too, and leads to no order. */
  private readonly ids = new Map<string, Map<number, ClientOrder | undefined>>();

  constructor(private readonly floor: Floor) {}

  idsOf({ login }: Member): Map<number, ClientOrder | undefined> {
    const ids = this.ids.get(login) ?? new Map<number, ClientOrder | undefined>();
    this.ids.set(login, ids);
    return ids;
  }

  /** Uses up an id. Returns false if it was used already. */
  claim(member: Member, clOrdId: number): boolean {
    const ids = this.idsOf(member);
    if (ids.has(clOrdId)) return false;
    ids.set(clOrdId, undefined);
    return true;
  }

  optionOrder(member: Member, fields: OptionFields, id = this.floor.nextId()): OptionOrder {
    const interest = clientInterest(member, this.floor.markets.forFields(fields), fields, id);
    const own = { kind: 'option', fields, elected: false, bold: 'unexposed', owesReplaced: false } as const;
    // Spreading would give every order a shape of its own, and make matching several times slower.
    return Object.assign(interest, own);
  }

  /** There is none for a complex symbol that the exchange never gave. */
  strategyOrder(member: Member, given: StrategyFields, id = this.floor.nextId()): StrategyOrder | undefined {
    const market = this.strategyMarket(given.Legs, given.ComplexSymbol);
    if (!market) return undefined;
    const symbol = complexSymbolOf(market);
    const fields = spellsOutLegs(given) ? given : withLegsSpelt(given, symbol);
    const interest = clientInterest(member, market, inSymbolTerms(fields, symbol), id);
    return Object.assign(interest, { kind: 'strategy', fields } as const);
  }

  strategyMarket(Legs: LegFields[], complexSymbol: string): Market | undefined {
    const { markets } = this.floor;
    return spellsOutLegs({ Legs }) ? markets.forStrategy(Legs.map(legOf)) : markets.withSymbol(complexSymbol);
  }

  newOrder(order: OptionOrder | StrategyOrder | undefined): Refusal | undefined {
    if (!order) return unknownSymbol;
    if (!this.claim(order.member, order.clOrdId)) return duplicateId;
    const refusal = this.refusalFor(order) ?? responseRefusal(order);
    if (refusal) return refusal;
    this.admit(order);
    const isBlind = order.kind === 'option' && order.fields.ExtendedPNP === ExtendedPnp.blind;
    this.floor.replies.acknowledged(order, isBlind ? (awayInReach(order) ? '2' : '3') : '');
    enter(this.floor, order);
    return undefined;
  }

  /** What the state of the market and of the firm has against an order, new or replaced. */
  refusalFor(order: ClientOrder): Refusal | undefined {
    const { floor } = this;
    const { market } = order;
    const phase = floor.phaseOf(market);
    const risk = floor.riskOf(order);
    if (phase === 'closed') return { text: 'The market is closed' };
    if (risk.firm.globallyBreached) return globalBreach;
    if (!risk.isEnabled) return { text: 'Firm RMP Disabled', cause: 'risk' };
    if (phase !== 'open' && isImmediate(order))
      return { text: phase === 'halted' ? 'Trading is halted' : 'The market is not open yet' };
    if (phase === 'open' && order.kind === 'option' && isMarketableAlo(order))
      return { text: 'ALO would trade, lock or cross' };
    if (market.legs.some((leg) => leg.ratio * order.orderQty > MOST_QUANTITY))
      return { text: 'A leg’s quantity is too large' };
    return order.kind === 'strategy' && !legPricesFor(market, order.limit) ? unsplittable : undefined;
  }

  admit(order: ClientOrder): void {
    this.idsOf(order.member).set(order.clOrdId, order);
    this.floor.open.set(order.id, order);
    this.floor.riskOf(order).members.set(order.member, order.destination);
  }
}

function responseRefusal(order: ClientOrder): Refusal | undefined {
  if (!isResponse(order)) return undefined;
  const { auction } = order.market;
  if (!auction) return { text: 'No auction is running' };
  if (auction.initiating.buys === order.buys) return { text: 'GTX is on the side of the auction' };
  return isIndivisible(order) ? { text: 'A response cannot be all or none' } : undefined;
}
