/** An option ticket as the trader fills it in, and its way back from an order. */
import { asPrice } from '../../decimal';
import {
  ExtendedPnp,
  hasPrice,
  isBold,
  isZero,
  type OptionFields,
  type OptionSide,
  sideOf,
  TimeInForce,
  timeInForceOf,
} from './order-fields';
import { limitOrder, type OptionOrderType, optionOrderTypes, optionTypeOf } from './order-types';
import { isAdjustedRoot, STANDARD_CONTRACT_SIZE, seriesOf, seriesWords } from './series';
import { blankParty, type PartyTicket, partyOf } from './ticket';

/** Numbers and the series stay as they were typed until the ticket is read. */
export interface OptionTicket extends PartyTicket {
  readonly firm: string;
  readonly side: OptionSide;
  readonly series: string;
  /** `null` leaves it to the root, which ends in a digit when the series is adjusted. */
  readonly adjusted: boolean | null;
  readonly contractSize: string;
  readonly quantity: string;
  readonly price: string;
  /** The id of one of `optionOrderTypes`, whose `asks` says which of the next five it uses. */
  readonly orderType: string;
  readonly stopPrice: string;
  readonly showSize: string;
  readonly priceAcks: boolean;
  readonly directedTo: string;
  /** An ExtendedExecInst code, W to Z. */
  readonly bold: string;
  readonly timeInForce: string;
  readonly openClose: string;
  readonly selfTrade: string;
  /** A message id, or "" for the smallest that fits. The fast replace, G.3, is used only when it is named here. */
  readonly variant: string;
  readonly suppressAck: boolean;
}

export const blankOptionTicket: OptionTicket = {
  ...blankParty,
  firm: '',
  side: 'buy',
  series: '',
  adjusted: null,
  contractSize: String(STANDARD_CONTRACT_SIZE),
  quantity: '',
  price: '',
  orderType: limitOrder.id,
  stopPrice: '',
  showSize: '',
  priceAcks: false,
  directedTo: '',
  bold: 'W',
  timeInForce: TimeInForce.day,
  openClose: 'O',
  selfTrade: '',
  variant: '',
  suppressAck: false,
};

export function optionTicketType(ticket: OptionTicket): OptionOrderType {
  return optionOrderTypes.find((type) => type.id === ticket.orderType) ?? limitOrder;
}

/** The time in force stays if the new type has it too. */
export function chooseOptionType(ticket: OptionTicket, orderType: string): OptionTicket {
  const { times = [] } = optionTicketType({ ...ticket, orderType });
  return {
    ...ticket,
    orderType,
    timeInForce: times.includes(ticket.timeInForce) ? ticket.timeInForce : TimeInForce.day,
  };
}

/** The ticket that would send this order, for amending or repeating it. */
export function optionTicketOf(order: OptionFields): OptionTicket {
  const adjusted = order.CorporateAction === '1';
  return {
    ...blankOptionTicket,
    ...partyOf(order),
    firm: order.CompanyGroupID,
    side: sideOf(order.Side),
    series: seriesWords(seriesOf(order)),
    adjusted: adjusted === isAdjustedRoot(order.Symbol) ? null : adjusted,
    contractSize: String(order.UnderlyingQty || STANDARD_CONTRACT_SIZE),
    quantity: String(order.OrderQty),
    price: hasPrice(order) ? asPrice(order.Price) : '',
    orderType: (optionTypeOf(order) ?? limitOrder).id,
    stopPrice: isZero(order.StopPx) ? '' : asPrice(order.StopPx),
    showSize: order.MaxFloor > 0 ? String(order.MaxFloor) : '',
    priceAcks: order.ExtendedPNP === ExtendedPnp.repricingWithAcks,
    directedTo: order.DeliverToCompID,
    bold: isBold(order) ? order.ExtendedExecInst : blankOptionTicket.bold,
    timeInForce: timeInForceOf(order),
    openClose: order.OpenClose,
    selfTrade: order.NoSelfTrade,
  };
}
