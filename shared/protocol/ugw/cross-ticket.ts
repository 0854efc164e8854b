/** A cross ticket: one series or strategy, and its two sides. */
import { asPrice, grouped } from '../../decimal';
import { netWords, sideWords } from '../../orders/terms';
import type { MessageLine } from '../message';
import { inSymbolTerms, symbolFor, symbolRequestLine } from './complex-symbols';
import { crossTypeOf, crossViolations, Exposure, qcc } from './cross-rules';
import { tableViolations } from './field-rules';
import { blankLeg, type LegsReading, type LegTicket, readLegs } from './leg-ticket';
import {
  Capacity,
  type CrossFields,
  type CrossSideFields,
  crossFields,
  negated,
  type OptionSide,
  OrderType,
  opposite,
  sideCodes,
  sideOf,
  TimeInForce,
  venues,
} from './order-fields';
import { netAmount, strategyAction } from './read-strategy-ticket';
import { type Series, seriesWords } from './series';
import { type Leg, type Net, signedNet } from './strategy';
import {
  blankParty,
  fieldsOfSeries,
  type PartyTicket,
  partyFields,
  scaleFor,
  type TicketContext,
  TicketReader,
  type TicketReading,
} from './ticket';
import { lineOf, specOf } from './variants';

export interface CrossSideTicket extends PartyTicket {
  /** One of the codes that `crossOrderTypesFor` gives. */
  readonly orderType: string;
  /** The contra may leave it blank, to take the initiating side's. */
  readonly price: string;
  /** The initiating side of a strategy takes this from each leg instead. */
  readonly openClose: string;
  readonly shortSale: boolean;
  readonly stockGiveUp: string;
}

/** `side`, `legs` and `net` are the initiating side's; the contra does the reverse. */
export interface CrossTicket {
  readonly firm: string;
  /** The code of one of `crossTypes`. */
  readonly crossType: string;
  readonly kind: 'single' | 'strategy';
  readonly side: OptionSide;
  readonly series: string;
  readonly legs: readonly LegTicket[];
  readonly net: Net;
  readonly quantity: string;
  readonly initiating: CrossSideTicket;
  readonly contra: CrossSideTicket;
  /** B.2 or B.3 for a strategy, or "" for the smallest that can go at once. */
  readonly variant: string;
}

const blankSide: CrossSideTicket = {
  ...blankParty,
  orderType: OrderType.limit,
  price: '',
  openClose: 'O',
  shortSale: false,
  stockGiveUp: '',
};

export const blankCrossTicket: CrossTicket = {
  firm: '',
  crossType: qcc.code,
  kind: 'single',
  side: 'buy',
  series: '',
  legs: [blankLeg, { ...blankLeg, side: 'sell' }],
  net: 'debit',
  quantity: '',
  initiating: blankSide,
  contra: { ...blankSide, capacity: Capacity.firm },
  variant: '',
};

/** Problems of the initiating side are under "Sides[0].", as are those of the legs; the contra's under "Sides[1].". */
export interface CrossReading extends TicketReading {
  readonly cross: CrossFields;
  readonly series: Series | undefined;
  readonly legs: readonly Leg[] | undefined;
  /** B.3 needs a complex symbol that is not known yet. Send this R.1, then read the ticket again. */
  readonly symbolRequest: MessageLine | undefined;
}

/** The ticket makes these from the initiating side and its legs, so they would only repeat a fault of those. */
const DERIVED = /^Sides\[1\]\.Legs|^Sides\[\d\]\.Side$/;

const roles = ['initiating', 'contra'] as const;

export function readCrossTicket(ticket: CrossTicket, context: TicketContext): CrossReading {
  const { venue, creditSign, symbols = [] } = context;
  const reader = new TicketReader();
  const series = ticket.kind === 'single' ? reader.series('Symbol', ticket.series) : undefined;
  const strategy = ticket.kind === 'strategy' ? readLegs(ticket.legs, reader, 'Sides[0].') : undefined;
  const amounts = amountsOf(ticket, reader);
  const { PriceScale, scaled } = scaleFor(amounts.initiating, amounts.contra);
  const cross = crossFields({
    ...fieldsOfSeries(series),
    CompanyGroupID: ticket.firm,
    ExDestination: venues[venue].destination,
    SpecialOrderType: ticket.crossType,
    OrderQty: reader.quantity('OrderQty', ticket.quantity),
    TimeInForce: TimeInForce.ioc,
    PriceScale,
    Sides: roles.map((role) => ({
      ...partyFields(ticket[role]),
      CoveredOrUncovered: Exposure[role],
      OrderType: ticket[role].orderType,
      ...(strategy
        ? strategySide(ticket, role, strategy, signedNet(scaled(amounts[role]), ticket.net, creditSign))
        : singleSide(ticket, role, scaled(amounts[role]))),
    })),
  });

  const legs = strategy?.legs;
  const symbol = legs && symbolFor(legs, symbols);
  const sellsShort = cross.Sides.some((side) => side.ShortSellIndicator === 'Y');
  const named = ticket.variant === 'B.3' || (ticket.variant !== 'B.2' && (symbol || sellsShort));
  const variant = !strategy ? 'B.1' : named ? 'B.3' : 'B.2';
  if (variant === 'B.2' && sellsShort) reader.mistake('type', 'B.2 cannot mark a short sale');
  const sent =
    variant === 'B.3' && symbol
      ? { ...cross, ComplexSymbol: symbol.symbol, Sides: cross.Sides.map((side) => inSymbolTerms(side, symbol)) }
      : cross;

  const violations = [...tableViolations(specOf(variant).fields, cross), ...crossViolations(cross, context)];
  return {
    line: lineOf(variant, sent),
    spec: specOf(variant),
    cross,
    series,
    legs,
    problems: reader.problemsWith(violations.filter(({ field = '' }) => !DERIVED.test(field))),
    action: actionOf(ticket, cross.OrderQty, amounts.initiating, series, legs),
    symbolRequest: legs && variant === 'B.3' && !symbol ? symbolRequestLine(legs, venue) : undefined,
  };
}

type Role = (typeof roles)[number];

function amountsOf(ticket: CrossTicket, reader: TicketReader): Record<Role, string> {
  const amountOf = ({ orderType, price }: CrossSideTicket, field: string): string => {
    if (orderType === OrderType.market) return '0';
    return ticket.kind === 'single' ? reader.price(field, price) : netAmount(price, reader, field);
  };
  const initiating = amountOf(ticket.initiating, 'Sides[0].Price');
  const follows = ticket.contra.price.trim() === '' && ticket.contra.orderType !== OrderType.market;
  return { initiating, contra: follows ? initiating : amountOf(ticket.contra, 'Sides[1].Price') };
}

function singleSide(ticket: CrossTicket, role: Role, Price: string): Partial<CrossSideFields> {
  const side = role === 'initiating' ? ticket.side : opposite(ticket.side);
  return { Side: sideCodes[side], Price, OpenClose: ticket[role].openClose };
}

function strategySide(ticket: CrossTicket, role: Role, { fields }: LegsReading, net: string): Partial<CrossSideFields> {
  const { openClose, shortSale, stockGiveUp } = ticket[role];
  const Legs =
    role === 'initiating'
      ? fields
      : fields.map((leg) => ({ ...leg, Side: sideCodes[opposite(sideOf(leg.Side))], OpenClose: openClose }));
  const stock = Legs[ticket.legs.findIndex((leg) => leg.kind === 'stock')];
  return {
    Legs,
    Price: role === 'initiating' ? net : negated(net),
    ShortSellIndicator: stock?.Side === sideCodes.sell && shortSale ? 'Y' : '',
    StockLegGiveUp: stock ? stockGiveUp.trim().toUpperCase() : '',
  };
}

/** "QCC: buy 1,000 MSFT 15 Jan 27 450 C at 12.40", as the initiating side sees it. */
function actionOf(
  ticket: CrossTicket,
  quantity: number,
  amount: string,
  series?: Series,
  legs?: readonly Leg[],
): string {
  const priced = ticket.initiating.price.trim() !== '';
  const single = [
    sideWords[ticket.side].full,
    quantity > 0 && grouped(quantity),
    series && seriesWords(series),
    ticket.initiating.orderType === OrderType.market ? 'at market' : priced && `at ${grouped(asPrice(amount))}`,
  ];
  const trade =
    ticket.kind === 'single'
      ? single.filter(Boolean).join(' ')
      : strategyAction(legs, quantity, priced ? netWords(signedNet(amount, ticket.net)) : '');
  return `${crossTypeOf(ticket.crossType)?.name ?? 'Cross'}: ${trade.replace(/^./, (first) => first.toLowerCase())}`;
}
