/** Cancels and replaces. */
import {
  isFastReplace,
  optionAmendmentViolations,
  replacedOption,
  replacedStrategy,
  strategyAmendmentViolations,
} from '#shared/protocol/ugw/amendments';
import { bulkCancelOf } from '#shared/protocol/ugw/bulk-cancels';
import { inSymbolTerms } from '#shared/protocol/ugw/complex-symbols';
import { type CancelFields, isSpared, OrderType } from '#shared/protocol/ugw/order-fields';
import type { UgwRequest } from '#shared/protocol/ugw/request-rules';
import type { RuleContext } from '#shared/protocol/ugw/rule';
import { seriesOf, seriesWords } from '#shared/protocol/ugw/series';
import type { Member } from '../venue';
import type { Floor } from './floor';
import type { ClientOrder, OptionOrder, StrategyOrder } from './market';
import { complexSymbolOf } from './markets';
import { work } from './matching';
import { duplicateId, limitOf, type OrderDesk } from './order-desk';
import { priceOf } from './prices';
import { type Refusal, refusalFor } from './refusals';
import { Kill, type KillReason } from './replies';

export type ChangeRequest = Extract<UgwRequest, { kind: 'cancel' | 'option-replace' | 'strategy-replace' }>;
type Replaceable = OptionOrder | StrategyOrder;

export function isChange(request: UgwRequest): request is ChangeRequest {
  return request.kind === 'cancel' || request.kind === 'option-replace' || request.kind === 'strategy-replace';
}

/** A cross cannot be withdrawn once it has started. */
export function cancelUnspared(floor: Floor, reason: KillReason, which: (order: ClientOrder) => boolean): void {
  floor.killAll(reason, (order) => which(order) && order.kind !== 'cross' && !isSpared(order.fields));
}

export function bulkCancel(floor: Floor, member: Member, { BulkCancel, Account, ExDestination }: CancelFields): void {
  // A permit is for one exchange.
  const ofPermit = ({ firm, destination }: ClientOrder): boolean =>
    firm === Account && [destination, 0].includes(ExDestination);
  cancelUnspared(floor, Kill.user, bulkCancelOf(BulkCancel)?.firmWide ? ofPermit : (order) => order.member === member);
}

function targetRefusal(order: Replaceable, { variant, fields }: ChangeRequest): Refusal | undefined {
  const ids = isFastReplace(variant) ? [order.clOrdId, order.firstClOrdId] : [order.clOrdId];
  const forStrategies = ['F.2', 'G.5', 'G.6', 'G.7'].includes(variant);
  if (fields.OrderID !== order.id) return { text: 'OrderID is not that order’s' };
  if (order.leavesQty === 0) return { text: 'Too late to cancel', cause: 'too-late' };
  if (!ids.includes(fields.OrigClOrdID)) return { text: `The order is now ClOrdID ${order.clOrdId}` };
  if (forStrategies !== (order.kind === 'strategy'))
    return { text: `${variant} is for ${forStrategies ? 'complex' : 'single'} orders` };
  if (fields.ExDestination !== order.destination) return { text: `The order went to ${order.destination}` };
  const named = 'ComplexSymbol' in fields && fields.ComplexSymbol;
  if (named && named !== order.market.complexSymbol) return { text: 'The complex symbol is not the order’s' };
  const isOtherSeries =
    'Symbol' in fields && fields.Symbol !== '' && seriesWords(seriesOf(fields)) !== order.market.name;
  return isOtherSeries ? { text: 'The series is not the order’s' } : undefined;
}

export class Changes {
  constructor(
    private readonly floor: Floor,
    private readonly desk: OrderDesk,
  ) {}

  targetOf(member: Member, request: UgwRequest): ClientOrder | undefined {
    return isChange(request) ? this.desk.idsOf(member).get(request.fields.OrigClOrdID) : undefined;
  }

  /** Says that a cancel or replace has been received and not yet applied. */
  pend(order: ClientOrder, { variant, fields }: ChangeRequest): void {
    const { replies } = this.floor;
    if (!('ClOrdID' in fields)) replies.pendingCancel(order);
    else if (!isFastReplace(variant)) replies.pendingReplace(order, fields.ClOrdID);
    else if (fields.SuppressAck !== 'Y') replies.pendingReplace(order, order.clOrdId);
  }

  apply(member: Member, request: ChangeRequest, context: RuleContext, pended: boolean): Refusal | undefined {
    const { variant, fields } = request;
    const order = this.targetOf(member, request);
    if ('ClOrdID' in fields && !isFastReplace(variant) && !this.desk.claim(member, fields.ClOrdID)) return duplicateId;
    if (!order) return { text: 'Unknown order' };
    if (order.kind === 'cross') return { text: 'A cross cannot be changed' };
    const refusal = targetRefusal(order, request);
    if (refusal) return refusal;
    const after = replacementOf(order, request, context);
    if (!after) this.floor.kill(order, Kill.user);
    if (!after || 'text' in after) return after;

    const barred = this.desk.refusalFor(after);
    if (barred) return barred;
    if (!pended) this.pend(order, request);
    this.replace(order, after, isFastReplace(variant));
    return undefined;
  }

  /** An order keeps its place only when it is just made smaller. */
  private replace(order: Replaceable, after: Replaceable, fast: boolean): void {
    const { floor } = this;
    const keepsPlace = after.orderQty <= order.orderQty && queuingTerms(after) === queuingTerms(order);
    if (!keepsPlace) floor.lift(order);
    Object.assign(order, after, { leavesQty: after.orderQty - after.tradedQty, clOrdId: after.fields.ClOrdID });
    order.shownQty = Math.min(order.shownQty, order.leavesQty);
    this.desk.idsOf(order.member).set(order.clOrdId, order);
    floor.changed.add(order.market);
    if (order.kind === 'option' && !fast && !keepsPlace) order.owesReplaced = true;
    else floor.replies.replaced(order);
    if (!keepsPlace) work(floor, order);
  }
}

function queuingTerms(order: Replaceable): string {
  const more =
    order.kind === 'option' ? [order.fields.OrderType, priceOf(order.fields.StopPx), order.fields.MaxFloor] : [];
  return [order.limit, ...more].join();
}

/** The order as a replace would leave it, or why it cannot. Nothing for a cancel. */
function replacementOf(
  order: Replaceable,
  { kind, variant, fields: replace }: UgwRequest,
  context: RuleContext,
): Replaceable | Refusal | undefined {
  const { market, tradedQty } = order;
  if (order.kind === 'option' && kind === 'option-replace') {
    const amendment = { before: order.fields, variant, replace, tradedQty };
    const fields = replacedOption(amendment);
    if (
      order.elected &&
      fields.OrderType === OrderType.stop &&
      priceOf(fields.StopPx) !== priceOf(order.fields.StopPx)
    ) {
      return { text: 'An elected stop cannot be stopped again' };
    }
    const refusal = refusalFor(optionAmendmentViolations(amendment, context));
    return refusal ?? { ...order, fields, orderQty: fields.OrderQty, limit: limitOf(market, fields) };
  }
  if (order.kind === 'strategy' && kind === 'strategy-replace') {
    const amendment = { before: order.fields, variant, replace, tradedQty };
    const symbol = complexSymbolOf(market);
    const fields = replacedStrategy(amendment, symbol);
    const refusal = refusalFor(strategyAmendmentViolations(amendment, context));
    return (
      refusal ?? { ...order, fields, orderQty: fields.OrderQty, limit: limitOf(market, inSymbolTerms(fields, symbol)) }
    );
  }
  return undefined;
}
