import { asPrice, fromUnits, grouped, toUnits } from '../../decimal';
import { sideWords } from '../../orders/terms';
import { type Amendment, optionAmendmentViolations, replacedOption } from './amendments';
import { type OptionTicket, optionTicketType } from './option-ticket';
import {
  CORE_SESSION,
  ExtendedPnp,
  hasPrice,
  isZero,
  type OptionFields,
  OrderType,
  optionFields,
  sideCodes,
  TimeInForce,
  timeInForceOf,
  venues,
} from './order-fields';
import { termViolations } from './request-rules';
import { isAdjustedRoot, multiplierOf, type Series, seriesWords } from './series';
import { fieldsOfSeries, partyFields, scaleFor, type TicketContext, TicketReader, type TicketReading } from './ticket';
import { lineOf, missingIn, specOf } from './variants';

export const optionVariants = { order: ['D.2', 'D.3'], replace: ['G.1', 'G.2', 'G.3'] } as const;

/** What only the verbose variants can carry. A replace inherits its optional data. */
const verboseReplaceFields = ['OrderType', 'StopPx', 'MaxFloor'];
const verboseOrderFields = [...verboseReplaceFields, 'OptionalData'];

const MOST_CONTRACT_SIZE = 65_535;

export interface OptionReading extends TicketReading {
  readonly order: OptionFields;
  readonly series: Series | undefined;
  /** The dollars paid or received at the limit. */
  readonly premium: string | undefined;
}

/** Turns a ticket into its message, and finds everything that the exchange would reject it for. */
export function readOptionTicket(
  ticket: OptionTicket,
  context: TicketContext,
  amending?: Pick<Amendment<OptionFields>, 'before' | 'tradedQty'>,
): OptionReading {
  const reader = new TicketReader();
  const series = reader.series('Symbol', ticket.series);
  const typed = fieldsOf(ticket, series, context, reader);
  const order = amending ? asReplace(typed, context) : typed;

  const variants = amending ? optionVariants.replace : optionVariants.order;
  // Only G.2 can take a reserve away.
  const inUse = { ...order, MaxFloor: order.MaxFloor || (amending?.before.MaxFloor ?? 0) };
  const missing = (id: string): string | undefined =>
    id === 'G.3' ? undefined : missingIn(id, inUse, amending ? verboseReplaceFields : verboseOrderFields);
  const variant = variants.find((id) => id === ticket.variant) ?? variants[missing(variants[0]) ? 1 : 0];
  if (missing(variant)) reader.mistake('type', `${variant} cannot carry this order’s ${missing(variant)}`);
  const line = lineOf(variant, order);
  if (amending) {
    const after = replacedOption({ before: amending.before, variant, replace: optionFields(line.fields) });
    reader.mustCarry(variant, shownFields, typed, { ...after, TimeInForce: timeInForceOf(after) });
  }

  const problems = reader.problemsWith([
    ...(amending ? optionAmendmentViolations({ ...amending, variant, replace: order }, context) : []),
    ...termViolations({ kind: amending ? 'option-replace' : 'option', variant, fields: order }, context),
  ]);
  const premium = hasPrice(order)
    ? fromUnits(toUnits(order.Price) * BigInt(order.OrderQty) * BigInt(multiplierOf(order)))
    : undefined;
  const action = actionOf(ticket, order, series);
  return { line, spec: specOf(variant), order, series, problems, action, premium };
}

function fieldsOf(
  ticket: OptionTicket,
  series: Series | undefined,
  { venue }: TicketContext,
  reader: TicketReader,
): OptionFields {
  const type = optionTicketType(ticket);
  const price = type.price === 'none' ? '0' : reader.price('Price', ticket.price);
  const { PriceScale, scaled } = scaleFor(price);
  const contractSize = reader.quantity('UnderlyingQty', ticket.contractSize);
  if (contractSize < 1 || contractSize > MOST_CONTRACT_SIZE) {
    reader.mistake('UnderlyingQty', 'a contract is for 1 to 65,535 shares');
  }
  if (type.price === 'limit' && isZero(price)) reader.mistake('Price', 'give the limit price');
  return optionFields({
    ...fieldsOfSeries(series),
    ...partyFields(ticket),
    ...askedFields(ticket, reader),
    CompanyGroupID: ticket.firm,
    ExDestination: venues[venue].destination,
    TradingSessionID: CORE_SESSION,
    CorporateAction: (ticket.adjusted ?? isAdjustedRoot(series?.root ?? '')) ? '1' : '0',
    UnderlyingQty: contractSize,
    Side: sideCodes[ticket.side],
    OrderQty: reader.quantity('OrderQty', ticket.quantity),
    Price: scaled(price),
    PriceScale,
    // Only a blank price means "at the market": a typed zero is a mistake.
    OrderType: ticket.price.trim() === '' ? OrderType.market : OrderType.limit,
    TimeInForce: type.times ? ticket.timeInForce : TimeInForce.day,
    OpenClose: ticket.openClose,
    NoSelfTrade: ticket.selfTrade,
    SuppressAck: ticket.suppressAck ? 'Y' : '',
    ...type.marks,
  });
}

function askedFields(ticket: OptionTicket, reader: TicketReader): Partial<OptionFields> {
  switch (optionTicketType(ticket).asks) {
    case 'stop-price':
      return { StopPx: reader.price('StopPx', ticket.stopPrice) };
    case 'show-size': {
      const MaxFloor = reader.quantity('MaxFloor', ticket.showSize);
      if (MaxFloor === 0) reader.mistake('MaxFloor', 'give the size to show');
      return { MaxFloor };
    }
    case 'price-acks':
      return { ExtendedPNP: ticket.priceAcks ? ExtendedPnp.repricingWithAcks : ExtendedPnp.repricing };
    case 'market-maker':
      if (ticket.directedTo.trim() === '') reader.mistake('DeliverToCompID', 'name the market maker');
      return { DeliverToCompID: ticket.directedTo.trim().toUpperCase() };
    case 'bold':
      return { ExtendedExecInst: ticket.bold };
    case undefined:
      return {};
  }
}

/** What the ticket shows and some replace has no room for. */
const shownFields = [
  'OrderType',
  'TimeInForce',
  'OpenClose',
  'Account',
  'DeliverToCompID',
  'ExecInst',
  'ExtendedExecInst',
  'ExtendedPNP',
  'NoSelfTrade',
  'ClearingFirm',
  'ClearingAccount',
  'CustomerOrFirm',
  'SenderSubID',
  'OptionalData',
] as const;

function asReplace(typed: OptionFields, { gtcReplace }: TicketContext): OptionFields {
  const keepsGtc = typed.TimeInForce === TimeInForce.gtc && gtcReplace !== 'day';
  return { ...typed, TimeInForce: keepsGtc ? TimeInForce.gtc : TimeInForce.day };
}

function actionOf(ticket: OptionTicket, order: OptionFields, series: Series | undefined): string {
  return [
    sideWords[ticket.side].full,
    order.OrderQty > 0 && grouped(order.OrderQty),
    series && seriesWords(series),
    !isZero(order.StopPx) && `stop ${grouped(asPrice(order.StopPx))}`,
    hasPrice(order) && `${order.OrderType === OrderType.stop ? 'limit' : 'at'} ${grouped(asPrice(order.Price))}`,
    order.OrderType === OrderType.market && 'at market',
    optionTicketType(ticket).marks.TimeInForce === TimeInForce.opening && 'on open',
  ]
    .filter(Boolean)
    .join(' ');
}
