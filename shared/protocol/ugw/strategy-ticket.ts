import type { CreditSign } from '../../settings/ugw-readings';
import { blankLeg, type LegTicket, legTicketOf } from './leg-ticket';
import { opposite, type StrategyFields, TimeInForce, timeInForceOf } from './order-fields';
import { limitStrategy, type StrategyOrderType, strategyOrderTypes, strategyTypeOf } from './order-types';
import { STANDARD_CONTRACT_SIZE } from './series';
import { amountOf, legOf, type Net, netOf } from './strategy';
import { blankParty, type PartyTicket, partyOf } from './ticket';

/** Each leg is on the side that the trader will trade it, and the price is an amount paid or received. */
export interface StrategyTicket extends PartyTicket {
  readonly firm: string;
  readonly legs: readonly LegTicket[];
  readonly contractSize: string;
  readonly quantity: string;
  readonly price: string;
  readonly net: Net;
  /** The id of one of `strategyOrderTypes`. */
  readonly orderType: string;
  readonly timeInForce: string;
  /** These two count only with a stock leg. */
  readonly shortSale: boolean;
  readonly stockGiveUp: string;
  /** A message id, or "" for the smallest that can go at once. The fast replace, G.7, is used only when named here. */
  readonly variant: string;
  readonly suppressAck: boolean;
}

export const blankStrategyTicket: StrategyTicket = {
  ...blankParty,
  firm: '',
  legs: [blankLeg, { ...blankLeg, side: 'sell' }],
  contractSize: String(STANDARD_CONTRACT_SIZE),
  quantity: '',
  price: '',
  net: 'debit',
  orderType: limitStrategy.id,
  timeInForce: TimeInForce.day,
  shortSale: false,
  stockGiveUp: '',
  variant: '',
  suppressAck: false,
};

export const strategyVariants = { order: ['D.4', 'D.5'], replace: ['G.5', 'G.6', 'G.7'] } as const;

export function strategyTicketType(ticket: StrategyTicket): StrategyOrderType {
  return strategyOrderTypes.find((type) => type.id === ticket.orderType) ?? limitStrategy;
}

/** The time in force stays if the new type has it too. */
export function chooseStrategyType(ticket: StrategyTicket, orderType: string): StrategyTicket {
  const kept = strategyTicketType({ ...ticket, orderType }).times?.includes(ticket.timeInForce);
  return { ...ticket, orderType, timeInForce: kept ? ticket.timeInForce : TimeInForce.day };
}

/** The other side of the same strategy: every leg turns round, and a debit becomes a credit. */
export function reversedTicket<Ticket extends Pick<StrategyTicket, 'legs' | 'net'>>(ticket: Ticket): Ticket {
  const legs = ticket.legs.map((leg) => ({ ...leg, side: opposite(leg.side) }));
  return { ...ticket, legs, net: ticket.net === 'debit' ? 'credit' : 'debit' };
}

/** The ticket that would send this order, whose legs must be spelt out. */
export function strategyTicketOf(order: StrategyFields, creditSign: CreditSign): StrategyTicket {
  return {
    ...blankStrategyTicket,
    ...partyOf(order),
    firm: order.CompanyGroupID,
    legs: order.Legs.map((leg) => legTicketOf(legOf(leg), leg.OpenClose)),
    contractSize: String(order.Legs.find((leg) => leg.UnderlyingQty > 0)?.UnderlyingQty ?? STANDARD_CONTRACT_SIZE),
    quantity: String(order.OrderQty),
    price: amountOf(order.Price),
    net: netOf(order.Price, creditSign),
    orderType: (strategyTypeOf(order) ?? limitStrategy).id,
    timeInForce: timeInForceOf(order),
    shortSale: order.ShortSellIndicator === 'Y',
    stockGiveUp: order.StockLegGiveUp,
  };
}
