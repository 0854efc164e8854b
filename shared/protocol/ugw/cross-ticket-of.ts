import { asPrice } from '../../decimal';
import type { CreditSign } from '../../settings/ugw-readings';
import { type ComplexSymbol, spellsOutLegs, withLegsSpelt } from './complex-symbols';
import { initiatingIndex, isComplexCross } from './cross-rules';
import { blankCrossTicket, type CrossSideTicket, type CrossTicket } from './cross-ticket';
import { legTicketOf } from './leg-ticket';
import { type CrossFields, type CrossSideFields, OrderType, sideOf } from './order-fields';
import { seriesOf, seriesWords } from './series';
import { amountOf, legOf, netOf } from './strategy';
import { partyOf } from './ticket';

function sideTicketOf(side: CrossSideFields): CrossSideTicket {
  return {
    ...partyOf(side),
    orderType: side.OrderType,
    price: side.OrderType === OrderType.market ? '' : asPrice(amountOf(side.Price)),
    openClose: side.OpenClose || side.Legs[0]?.OpenClose || blankCrossTicket.contra.openClose,
    shortSale: side.ShortSellIndicator === 'Y',
    stockGiveUp: side.StockLegGiveUp,
  };
}

/** The ticket that would send this cross again. The legs of a symbol that is not known are left blank. */
export function crossTicketOf(
  cross: CrossFields,
  creditSign: CreditSign,
  symbols: readonly ComplexSymbol[],
): CrossTicket {
  const symbol = symbols.find((each) => each.symbol === cross.ComplexSymbol);
  const sides = cross.Sides.map((side) => (symbol ? withLegsSpelt(side, symbol) : side));
  const [first, second] = initiatingIndex(cross) === 0 ? sides : sides.reverse();
  if (!first || !second) return blankCrossTicket;
  const [initiating, contra] = [sideTicketOf(first), sideTicketOf(second)];
  const ticket = {
    ...blankCrossTicket,
    firm: cross.CompanyGroupID,
    crossType: cross.SpecialOrderType,
    quantity: String(cross.OrderQty),
    initiating,
    // Left blank, it follows when the initiating price is changed.
    contra: contra.price === initiating.price ? { ...contra, price: '' } : contra,
  };
  if (!isComplexCross(cross)) return { ...ticket, side: sideOf(first.Side), series: seriesWords(seriesOf(cross)) };
  const legs = spellsOutLegs(first) ? first.Legs.map((leg) => legTicketOf(legOf(leg), leg.OpenClose)) : ticket.legs;
  return { ...ticket, kind: 'strategy', legs, net: netOf(first.Price, creditSign) };
}
