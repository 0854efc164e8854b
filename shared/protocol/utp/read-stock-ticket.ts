import { asPrice, exactScale, fromScaled, fromUnits, grouped, toScaled, toUnits } from '../../decimal';
import { sideWords } from '../../orders/terms';
import { type Problem, refusal } from '../../problem';
import { type Typed, typedPrice, typedQuantity } from '../../typed-numbers';
import { textMisfit } from '../fields';
import type { MessageLine, MessageSpec } from '../message';
import type { Protocol } from '../protocol';
import { type Amendment, amendmentViolations } from './amendment-rules';
import { zeroFlags } from './explained-fields';
import {
  hasPrice,
  type OrderFields,
  OrderType,
  orderFields,
  RETAIL_DESIGNATION,
  sideCodes,
  TimeInForce,
} from './order-fields';
import { orderRules } from './order-rules';
import { versionOf } from './request-rules';
import { violationsOf } from './rule';
import { type StockTicket, ticketOrderType } from './stock-ticket';
import { normalizeSymbol } from './symbol';
import { missingIn, orderLine, smallestVariant, variantsOf } from './variants';

export interface TicketReading {
  readonly line: MessageLine;
  readonly spec: MessageSpec;
  readonly order: OrderFields;
  /** Each names the message field at fault. */
  readonly problems: readonly Problem[];
  /** What sending will do: "Buy 500 IBM at 214.35". */
  readonly action: string;
  readonly notional: string | undefined;
}

export interface TicketContext {
  readonly protocol: Protocol;
  readonly msOfDay: number;
  readonly amending?: Omit<Amendment, 'after'>;
}

function mistake(field: string, message: string): Problem {
  return refusal('bad-value', message, field);
}

/** Turns a ticket into its message, and finds everything that the exchange would reject it for. */
export function readStockTicket(ticket: StockTicket, { protocol, msOfDay, amending }: TicketContext): TicketReading {
  const problems: Problem[] = [];
  const order = fieldsOf(ticket, problems);
  const family = amending ? 'G' : 'D';
  const variants = variantsOf(protocol, family);
  const chosen = variants.find((variant) => variant.id === ticket.variant);
  const spec = chosen ?? smallestVariant(protocol, family, order) ?? variants.at(-1);
  if (!spec) throw new Error(`${protocol.name} has no ${family} message`);

  const line = orderLine(spec, order);
  for (const [name, field] of Object.entries(spec.fields)) {
    const value = line.fields[name];
    const misfit = field.kind === 'text' && typeof value === 'string' && textMisfit(value, field.lengthBytes);
    if (misfit) problems.push(mistake(name, misfit));
  }
  const missing = missingIn(spec, order);
  if (missing && (chosen || !(missing in spec.fields))) {
    problems.push(mistake(chosen ? 'type' : missing, `${spec.id} cannot carry this order’s ${missing}`));
  }
  const context = { version: versionOf(protocol), spec, msOfDay };
  const violations = [
    ...(amending ? amendmentViolations({ ...amending, after: order }, context) : []),
    ...violationsOf(orderRules, order, context),
  ];
  for (const violation of violations) {
    if (!problems.some((problem) => problem.field === violation.field)) problems.push(violation);
  }
  const notional = hasPrice(order) ? fromUnits(toUnits(order.Price) * BigInt(order.OrderQty)) : undefined;
  return { line, spec, order, problems, action: actionOf(ticket, order), notional };
}

function fieldsOf(ticket: StockTicket, problems: Problem[]): OrderFields {
  const type = ticketOrderType(ticket);
  const take = <Value>(field: string, typed: Typed<Value>, fallback: Value): Value => {
    if ('value' in typed) return typed.value;
    problems.push(mistake(field, typed.error));
    return fallback;
  };
  const price = type.price === 'none' ? '0' : take('Price', typedPrice(ticket.price), '0');
  const offset = type.asks === 'offset' ? take('OffsetPrice', typedPrice(ticket.offset), '0') : '0';
  const showSize = type.asks === 'show-size' ? take('MaxFloorQty', typedQuantity(ticket.showSize), 0) : 0;
  const minimum = type.asks?.endsWith('minimum') ? take(ticket.minimumKind, typedQuantity(ticket.minimum), 0) : 0;
  if (type.asks === 'show-size' && showSize === 0) problems.push(mistake('MaxFloorQty', 'give the size to show'));
  if (type.asks === 'minimum' && minimum === 0) problems.push(mistake(ticket.minimumKind, 'give the minimum'));

  // The offset has no scale of its own, so one scale has to suit both prices.
  const scale = Math.max(exactScale(price), exactScale(offset));
  const timeInForce = type.times ? ticket.timeInForce : TimeInForce.day;
  return orderFields({
    OrderQty: take('OrderQty', typedQuantity(ticket.quantity), 0),
    MaxFloorQty: showSize,
    Price: fromScaled(toScaled(price, scale), scale),
    OffsetPrice: fromScaled(toScaled(offset, scale), scale),
    PriceScale: String(Math.min(scale, 4)),
    StatusIndicators: type.asks === 'offset' && toUnits(offset) === 0n ? zeroFlags.OffsetPrice : 0,
    [ticket.minimumKind]: minimum,
    Symbol: normalizeSymbol(ticket.symbol),
    Side: sideCodes[ticket.side],
    // Only a blank price means "at the market": a typed zero is a mistake.
    OrderType: ticket.price.trim() === '' ? OrderType.market : OrderType.limit,
    TimeInForce: timeInForce,
    RoutingInstruction: ticket.routing,
    ExecInst: timeInForce === TimeInForce.gtc ? ticket.dividend : '',
    OrderCapacity: ticket.capacity,
    OnBehalfOfCompID: ticket.firm,
    SenderSubID: ticket.retail ? RETAIL_DESIGNATION : ticket.senderSubId.trim(),
    ClearingFirm: ticket.clearingFirm.trim().toUpperCase(),
    Account: ticket.account.trim(),
    SelfTradeType: ticket.selfTrade,
    ClientID: ticket.selfTrade ? ticket.clientId.trim().toUpperCase() : '',
    ...type.marks,
  });
}

function actionOf(ticket: StockTicket, order: OrderFields): string {
  const type = ticketOrderType(ticket);
  const what = [sideWords[ticket.side].full, order.OrderQty > 0 && grouped(order.OrderQty), order.Symbol];
  const atMarket = order.OrderType === OrderType.market || order.OrderType === OrderType.marketOnClose;
  const price = hasPrice(order) && `${type.price === 'stop' ? 'stop' : 'at'} ${grouped(asPrice(order.Price))}`;
  const auction = order.TimeInForce === TimeInForce.opening ? 'on open' : 'on close';
  return [...what, atMarket ? 'at market' : price, type.group === 'Auction' && auction].filter(Boolean).join(' ');
}
