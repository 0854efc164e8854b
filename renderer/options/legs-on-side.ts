import { readLegs } from '#shared/protocol/ugw/leg-ticket';
import type { OptionSide } from '#shared/protocol/ugw/order-fields';
import { reversed } from '#shared/protocol/ugw/strategy';
import { strategyName } from '#shared/protocol/ugw/strategy-names';
import { reversedTicket, type StrategyTicket } from '#shared/protocol/ugw/strategy-ticket';
import { TicketReader } from '#shared/protocol/ugw/ticket';

/** Turns the legs round, if need be, so that they buy or sell the strategy by its usual name, or else its first leg. */
export function legsOnSide<Ticket extends Pick<StrategyTicket, 'legs' | 'net'>>(
  ticket: Ticket,
  side: OptionSide,
): Ticket {
  const { legs } = readLegs(ticket.legs, new TicketReader());
  const named = legs && strategyName(legs).side !== strategyName(reversed(legs)).side;
  const now = named ? strategyName(legs).side : ticket.legs[0]?.side;
  return now === side ? ticket : reversedTicket(ticket);
}
