import { fromUnits, grouped, toUnits } from '../../decimal';
import { netWords, sideWords } from '../../orders/terms';
import type { MessageLine } from '../message';
import { type Amendment, replacedStrategy, strategyAmendmentViolations } from './amendments';
import { inSymbolTerms, symbolFor, symbolRequestLine } from './complex-symbols';
import { tableViolations } from './field-rules';
import { readLegs } from './leg-ticket';
import { CORE_SESSION, OrderType, type StrategyFields, strategyFields, timeInForceOf, venues } from './order-fields';
import { type Payoff, payoffOf } from './payoff';
import { multiplierOf, STANDARD_CONTRACT_SIZE } from './series';
import { instrumentWords, isOptionLeg, type Leg, legOf, signedNet } from './strategy';
import { strategyName } from './strategy-names';
import { strategyViolations } from './strategy-rules';
import { type StrategyTicket, strategyTicketType, strategyVariants } from './strategy-ticket';
import { partyFields, scaleFor, type TicketContext, TicketReader, type TicketReading } from './ticket';
import { lineOf, missingIn, specOf } from './variants';

export interface StrategyReading extends TicketReading {
  /** With its legs spelt out, whatever the variant. */
  readonly order: StrategyFields;
  readonly legs: readonly Leg[] | undefined;
  /** For one strategy. */
  readonly payoff: Payoff | undefined;
  /** The dollars paid or received for the whole order. */
  readonly premium: string;
  /** The variant needs a complex symbol that is not known yet. Send this R.1, then read the ticket again. */
  readonly symbolRequest: MessageLine | undefined;
}

export function readStrategyTicket(
  ticket: StrategyTicket,
  context: TicketContext,
  amending?: Pick<Amendment<StrategyFields>, 'before' | 'tradedQty'>,
): StrategyReading {
  const { venue, creditSign, symbols = [] } = context;
  const reader = new TicketReader();
  const contractSize = reader.quantity('UnderlyingQty', ticket.contractSize);
  const { fields: Legs, legs } = readLegs(ticket.legs, reader, '', contractSize);
  const amount = netAmount(ticket.price, reader);
  const { PriceScale, scaled } = scaleFor(amount);
  const type = strategyTicketType(ticket);
  const stock = ticket.legs.find((leg) => leg.kind === 'stock');
  // On a replace a null would leave the mark as it was.
  const wasMarked = !!amending?.before.ShortSellIndicator;
  const order = strategyFields({
    ...partyFields(ticket),
    CompanyGroupID: ticket.firm,
    ExDestination: venues[venue].destination,
    TradingSessionID: CORE_SESSION,
    OrderType: OrderType.limit,
    OrderQty: reader.quantity('OrderQty', ticket.quantity),
    Price: signedNet(scaled(amount), ticket.net, creditSign),
    PriceScale,
    TimeInForce: ticket.timeInForce,
    ShortSellIndicator: stock?.side === 'sell' && ticket.shortSale ? 'Y' : wasMarked ? 'N' : '',
    StockLegGiveUp: stock ? ticket.stockGiveUp.trim().toUpperCase() : '',
    SuppressAck: ticket.suppressAck ? 'Y' : '',
    ...type.marks,
    Legs: amending ? Legs.map((leg) => ({ ...leg, LegRefID: idIn(amending.before, leg) })) : Legs,
  });

  const symbol = legs && symbolFor(legs, symbols);
  const variants = amending ? strategyVariants.replace : strategyVariants.order;
  const [spelt, named] = variants;
  const missing = amending ? undefined : missingIn(spelt, order, onlyBySymbol);
  // A complex symbol has no room for a contract size.
  const prefersSymbol = symbol && contractSize === STANDARD_CONTRACT_SIZE;
  const variant = variants.find((id) => id === ticket.variant) ?? (prefersSymbol || missing ? named : spelt);
  if (variant === spelt && missing) reader.mistake('type', `${spelt} cannot carry this order’s ${missing}`);
  const sent = variant !== spelt && symbol ? { ...inSymbolTerms(order, symbol), ComplexSymbol: symbol.symbol } : order;
  const line = lineOf(variant, sent);
  if (amending) {
    const after = replacedStrategy({ before: amending.before, variant, replace: strategyFields(line.fields) }, symbol);
    reader.mustCarry(variant, shownFields, comparable(order), comparable(after));
  }

  const problems = reader.problemsWith([
    ...(amending ? strategyAmendmentViolations({ ...amending, variant, replace: order }, context) : []),
    ...tableViolations(specOf(variant).fields, order),
    ...strategyViolations(order, context),
  ]);
  const paid = signedNet(amount, ticket.net);
  const multiplier = multiplierOf({ Symbol: legs?.find(isOptionLeg)?.series.root ?? '', UnderlyingQty: contractSize });
  return {
    line,
    spec: specOf(variant),
    order,
    legs,
    problems,
    action: strategyAction(legs, order.OrderQty, ticket.price.trim() && netWords(paid)),
    payoff: legs && payoffOf(legs, paid, multiplier),
    premium: fromUnits(toUnits(amount) * BigInt(order.OrderQty) * BigInt(multiplier)),
    symbolRequest: legs && variant !== spelt && !symbol ? symbolRequestLine(legs, venue) : undefined,
  };
}

/** What D.4 has no room or no code for. */
const onlyBySymbol = ['TimeInForce', 'ShortSellIndicator', 'StockLegGiveUp', 'OptionalData'];

/** Even money is a real price, so it has to be typed. */
export function netAmount(typed: string, reader: TicketReader, field = 'Price'): string {
  if (typed.trim() === '') reader.mistake(field, 'give the net price, or 0 for even money');
  if (typed.trim().startsWith('-')) reader.mistake(field, 'type the amount without a sign, and choose debit or credit');
  return reader.price(field, typed);
}

function idIn(before: StrategyFields, leg: StrategyFields['Legs'][number]): number {
  const instrument = instrumentWords(legOf(leg));
  return before.Legs.find((old) => instrumentWords(legOf(old)) === instrument)?.LegRefID ?? leg.LegRefID;
}

/** Of its legs, an amendment can change only their positions. */
function comparable(order: StrategyFields): Omit<StrategyFields, 'Legs'> & { Legs: string } {
  return { ...order, TimeInForce: timeInForceOf(order), Legs: order.Legs.map((leg) => leg.OpenClose).join() };
}

/** What the ticket shows and some replace has no room for. */
const shownFields = [
  'Legs',
  'ShortSellIndicator',
  'TimeInForce',
  'ExecInst',
  'ExtendedExecInst',
  'CustomerOrFirm',
  'Account',
  'ClearingFirm',
  'ClearingAccount',
  'SenderSubID',
  'OptionalData',
  'StockLegGiveUp',
] as const;

/** "Sell 10 MSFT 15 Jan 27 450/460 call spread for 3.20 credit". */
export function strategyAction(legs: readonly Leg[] | undefined, quantity: number, net: string): string {
  const { side, name } = legs ? strategyName(legs) : ({ side: 'buy', name: 'strategy' } as const);
  return [sideWords[side].full, quantity > 0 && grouped(quantity), name, net && `for ${net}`].filter(Boolean).join(' ');
}
