import { msOfDayAt } from '#shared/new-york-time';
import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { amendmentViolations } from '#shared/protocol/utp/amendment-rules';
import type { UtpFields } from '#shared/protocol/utp/api-1.4';
import { bulkCodeOf } from '#shared/protocol/utp/bulk-codes';
import type { OrderFields } from '#shared/protocol/utp/order-fields';
import { isReduction, requestOf, requestViolations, type UtpRequest } from '#shared/protocol/utp/request-rules';
import { asUtp } from '../../dialects/utp/typed';
import type { Member } from '../venue';
import { isFrozen, refusalOf } from './admission';
import type { Floor } from './floor';
import { ticksOf } from './prices';
import type { Rejection } from './replies';
import type { StockOrder } from './stock-order';

const TOO_LATE: Rejection = [0, 'R107'];
const UNKNOWN_ORDER: Rejection = [1, 'R011'];
const BLOCKED: Rejection = [97, 'R112'];
const RECOVERING: Rejection = [4000, 'R076'];
/** The real gateway does not check ids, but two open orders under one id could not be told apart. */
const ID_IN_USE: Rejection = [4006, 'R011', 'ClOrdID is already open'];

/** The fields that decide where an order stands in the queue. */
const queueFields = [
  'Side',
  'OrderType',
  'TimeInForce',
  'ExecInst',
  'RoutingInstruction',
  'DOTReserve',
  'MaxFloorQty',
  'MinimumTradeSize',
  'MinimumTriggerVol',
  'SelfTradeType',
  'ClientID',
] as const;

function onlyReduces(before: OrderFields, after: OrderFields): boolean {
  return (
    after.OrderQty < before.OrderQty &&
    ticksOf(after.Price) === ticksOf(before.Price) &&
    ticksOf(after.OffsetPrice) === ticksOf(before.OffsetPrice) &&
    queueFields.every((name) => after[name] === before[name])
  );
}

/** Checks each request of a member, and carries it out or rejects it. */
export class Requests {
  private readonly blockedFirms = new Set<string>();

  constructor(
    private readonly protocol: Protocol,
    private readonly floor: Floor,
  ) {}

  handle(member: Member, line: MessageLine, pended: boolean): void {
    const { blotter, version } = this.floor;
    const message = asUtp(line);
    const request = requestOf(message);
    if (!request) return;
    const violations = requestViolations(this.protocol, message, msOfDayAt(blotter.nowMs), request);
    const rejection = violations.find((violation) => violation.reject)?.reject ?? this.refusal(request, line);
    if (rejection) {
      blotter.reject(member, request, rejection);
      return;
    }
    // API 1.4 acknowledges every cancel and replace. API 1.1 does so only for one that is held up.
    if (version === 'utp-1.4' && !pended) blotter.replies.pending(member, request);
    if (request.kind === 'bulk') this.bulk(member, request.fields);
    else if (request.kind === 'order') this.enter(member, request.fields);
    else {
      const order = this.targetOf(request);
      if (order && request.kind === 'cancel') this.cancel(order, request.fields);
      else if (order && request.kind === 'replace') this.replace(order, request.fields);
    }
  }

  /** Takes an order that has passed every check. */
  enter(member: Member, fields: OrderFields): void {
    const market = this.floor.marketOf(fields.Symbol);
    this.floor.wake(market);
    market.enter(this.floor.blotter.accept(member, fields));
  }

  private targetOf({ fields }: UtpRequest): StockOrder | null | undefined {
    return this.floor.blotter.find(fields.OnBehalfOfCompID, fields.OrigClientOrderID);
  }

  private refusal(request: UtpRequest, line: MessageLine): Rejection | undefined {
    const { floor } = this;
    if (request.kind === 'bulk') return undefined;
    if (request.kind === 'order') return this.orderRefusal(request.fields);
    const order = this.targetOf(request);
    if (order === undefined) return UNKNOWN_ORDER;
    if (order === null || isFrozen(order, floor)) return TOO_LATE;
    const spec = this.protocol.byId.get(line.type);
    if (request.kind === 'cancel' || !spec) return undefined;
    const amendment = { before: order.entry.fields, after: request.fields, tradedQty: order.entry.cumQty };
    const context = { version: floor.version, spec, msOfDay: msOfDayAt(floor.blotter.nowMs) };
    return amendmentViolations(amendment, context)[0]?.reject ?? this.orderRefusal(request.fields, amendment.before);
  }

  private orderRefusal(fields: OrderFields, replaces?: OrderFields): Rejection | undefined {
    const { floor } = this;
    if (floor.isRecovering) return floor.testSymbols.includes(fields.Symbol) ? [4034, 'R076'] : RECOVERING;
    if (this.blockedFirms.has(fields.OnBehalfOfCompID)) return BLOCKED;
    if (floor.blotter.find(fields.OnBehalfOfCompID, fields.ClientOrderID)) return ID_IN_USE;
    return refusalOf(fields, floor.peek(fields.Symbol), floor, replaces);
  }

  private cancel(order: StockOrder, fields: UtpFields<'F.1'>): void {
    if (isReduction(fields) && fields.CancelQty < order.leavesQty) this.reduce(order, fields.CancelQty);
    else this.floor.cancel([order], 'user');
  }

  private reduce(order: StockOrder, byQty: number, replacement?: OrderFields): void {
    this.floor.marketOf(order.entry.fields.Symbol).matcher.reduce(order, byQty);
    this.floor.blotter.reduced(order, byQty, replacement);
  }

  private replace(order: StockOrder, fields: OrderFields): void {
    const { blotter } = this.floor;
    const { fields: before, cumQty } = order.entry;
    if (onlyReduces(before, fields)) {
      this.reduce(order, before.OrderQty - fields.OrderQty, fields);
      return;
    }
    const market = this.floor.marketOf(fields.Symbol);
    market.remove(order);
    const replacement = blotter.replace(order, fields);
    market.enter(replacement);
    // Order Replaced is only for a replacement that is booked untraded (section 6.8).
    if (replacement.leavesQty > 0 && replacement.entry.cumQty === cumQty)
      blotter.replies.replaced(replacement, 'replaced');
  }

  private bulk(member: Member, { OnBehalfOfCompID: firm, BulkCancelCode: code }: UtpFields<'F.2'>): void {
    const bulk = bulkCodeOf(code);
    if (!bulk) return;
    if (bulk.block === 'block') this.blockedFirms.add(firm);
    if (bulk.block === 'unblock') this.blockedFirms.delete(firm);
    this.floor.cancelWhere((order) => {
      const { fields, member: owner } = order.entry;
      const reached = fields.OnBehalfOfCompID === firm && (bulk.firmWide || owner === member);
      return reached && bulk.cancels(fields) && !isFrozen(order, this.floor);
    }, 'bulk');
  }
}
