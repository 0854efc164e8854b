/** QCC and CUBE crosses, and the allocation of CUBE trades. */
import { tradeViolations } from '#shared/protocol/ugw/allocation-rules';
import { inSymbolTerms } from '#shared/protocol/ugw/complex-symbols';
import { initiatingIndex, isComplexCross, isCube } from '#shared/protocol/ugw/cross-rules';
import {
  type AllocationFields,
  Capacity,
  type CrossFields,
  type CrossSideFields,
  TimeInForce,
} from '#shared/protocol/ugw/order-fields';
import type { UgwDraft } from '#shared/protocol/ugw/ugw';
import { reaches } from '../book';
import type { Member } from '../venue';
import { concludeAuction, startAuction, stopPriceOf } from './exposure';
import { continuous, type Floor } from './floor';
import { legPricesFor } from './leg-prices';
import type { CrossOrder, Market } from './market';
import { complexSymbolOf } from './markets';
import { clientInterest, duplicateId, type OrderDesk, unknownSymbol, unsplittable } from './order-desk';
import { isUnlimited, MOST_PRICE } from './prices';
import { type Refusal, RequestStatus, refusalFor } from './refusals';
import { Kill } from './replies';

/** A QCC may not trade through a client's resting order, nor at the price of a customer's. */
function isOutranked({ book }: Market, price: number): boolean {
  return [true, false].some((buys) => {
    for (const resting of book.side(buys)) {
      if (!reaches(resting, price)) break;
      if (resting.kind === 'house') continue;
      if (resting.price !== price || resting.fields.CustomerOrFirm === Capacity.customer) return true;
    }
    return false;
  });
}

export class Crosses {
  private readonly crossIds = new Set<string>();

  constructor(
    private readonly floor: Floor,
    private readonly desk: OrderDesk,
  ) {}

  cross(member: Member, cross: CrossFields): Refusal | undefined {
    const { floor, desk } = this;
    const crossId = `${cross.CrossID} ${member.login}`;
    if (cross.Sides.map((side) => desk.claim(member, side.ClOrdID)).includes(false)) return duplicateId;
    if (this.crossIds.has(crossId)) return { text: 'Duplicate CrossID' };
    this.crossIds.add(crossId);
    const market = isComplexCross(cross)
      ? desk.strategyMarket(cross.Sides[0]?.Legs ?? [], cross.ComplexSymbol)
      : floor.markets.forFields(cross);
    if (!market) return unknownSymbol;

    const sides = market.isStrategy
      ? cross.Sides.map((side) => inSymbolTerms(side, complexSymbolOf(market)))
      : cross.Sides;
    const first = initiatingIndex(cross);
    const orders = sides.map((side) => this.orderFor(member, market, cross, side));
    const [initiating, contra] = [orders[first], orders[1 - first]];
    if (!initiating || !contra) return { text: 'A cross has two sides' };
    // The older auction may breach this firm's limit, so it ends before this cross is judged.
    if (isCube(cross.SpecialOrderType)) concludeAuction(floor, market);
    const price = isCube(cross.SpecialOrderType) ? stopPriceOf(initiating, contra) : initiating.limit;
    const refusal =
      desk.refusalFor(initiating) ?? (market.isStrategy && !legPricesFor(market, price) ? unsplittable : undefined);
    if (refusal) return refusal;

    for (const order of orders) {
      desk.admit(order);
      floor.replies.acknowledged(order);
    }
    if (isCube(cross.SpecialOrderType)) startAuction(floor, initiating, contra);
    else this.tradeQcc(initiating, contra, isUnlimited(price) ? Math.min(market.referencePrice(), MOST_PRICE) : price);
    return undefined;
  }

  allocate(member: Member, allocation: AllocationFields): Refusal | undefined {
    const { trade, fill } = this.floor.tape.crossFill(allocation.ExecID) ?? {};
    const order = fill?.order;
    const series = trade?.market.series;
    if (
      !trade ||
      !fill ||
      !series ||
      order?.kind !== 'cross' ||
      !isCube(order.crossType) ||
      order.firm !== allocation.CompanyGroupID
    ) {
      return { text: 'No CUBE trade has this ArcaExID' };
    }
    if (trade.state !== 'stands') return { text: `The trade has been ${trade.state}` };
    const named = { series, quantity: fill.qty, order: order.fields, allocated: fill.allocated };
    const refusal = refusalFor(tradeViolations(allocation, named));
    if (refusal) return refusal;
    fill.allocated = true;
    const ack = { AllocID: allocation.AllocID, AccountID: order.firm, AllocStatus: RequestStatus.success };
    member.send({
      type: 'P.1',
      fields: { ...this.floor.replies.times, ...ack, Text: 'Allocation accepted' },
    } satisfies UgwDraft);
    return undefined;
  }

  private tradeQcc(initiating: CrossOrder, contra: CrossOrder, price: number): void {
    if (!isOutranked(initiating.market, price)) {
      this.floor.trade(initiating, contra, initiating.orderQty, price, { ...continuous, how: 'QCC' });
    }
    for (const order of [initiating, contra]) this.floor.kill(order, Kill.priority);
  }

  private orderFor(member: Member, market: Market, cross: CrossFields, side: CrossSideFields): CrossOrder {
    return {
      ...clientInterest(member, market, { ...cross, ...side }, this.floor.nextId()),
      kind: 'cross',
      fields: { ...side, TimeInForce: TimeInForce.ioc, ExecInst: '' },
      crossId: cross.CrossID,
      crossType: cross.SpecialOrderType,
    };
  }
}
