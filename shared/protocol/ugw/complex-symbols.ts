/**
 * An order can spell out its legs (D.4, G.5, B.2) or name a complex symbol (D.5, G.6, G.7, B.3). The exchange chooses
 * the symbol's order of legs and its sense, so naming it may turn a buy into a sell and change the sign of the price.
 */
import type { OptionVenue } from '../../settings/ugw-readings';
import { type LegFields, legFields, negated, sideCodes, sideOf, venues } from './order-fields';
import { type Leg, legDefinition, legOf, matchLegs, reversed } from './strategy';
import type { UgwDraft, UgwFields } from './ugw';

export interface ComplexSymbol {
  readonly symbol: string;
  /** What buying the symbol trades, in the exchange's order. */
  readonly legs: readonly Leg[];
}

/** A strategy order, its replace, or one side of a complex cross. */
export interface Legged {
  readonly Side: string;
  readonly Price: string;
  readonly Legs: LegFields[];
}

export function symbolRequestLine(legs: readonly Leg[], venue: OptionVenue): UgwDraft {
  return { type: 'R.1', fields: { ExDestination: venues[venue].destination, Legs: legs.map(legDefinition) } };
}

/**
 * The symbol that an r.1 grants. An ack that says "sell" and yet repeats the legs as they were requested has only
 * echoed them, and the symbol is their reverse.
 */
export function grantedSymbol(ack: UgwFields<'r.1'>, requested: readonly Leg[] = []): ComplexSymbol | undefined {
  if (ack.SymbolRequestStatus === 'R' || ack.ComplexSymbol === '') return undefined;
  const legs = ack.Legs.map(legOf);
  const echoed = ack.Side === sideCodes.sell && matchLegs(requested, legs)?.side === 'buy';
  return { symbol: ack.ComplexSymbol, legs: echoed ? reversed(legs) : legs };
}

export function symbolFor(legs: readonly Leg[], symbols: readonly ComplexSymbol[]): ComplexSymbol | undefined {
  return symbols.find((known) => matchLegs(legs, known.legs));
}

/** Restates an order that spells out its legs in the symbol's terms. It is unchanged if the legs are not the symbol's. */
export function inSymbolTerms<Order extends Legged>(order: Order, { legs }: ComplexSymbol): Order {
  const match = matchLegs(order.Legs.map(legOf), legs);
  if (!match) return order;
  return {
    ...order,
    Side: sideCodes[match.side],
    Price: match.side === 'buy' ? order.Price : negated(order.Price),
    Legs: match.places.map((place) => {
      const { LegRefID = 0, OpenClose = '' } = order.Legs[place] ?? {};
      return legFields({ LegRefID, OpenClose });
    }),
  };
}

/** The inverse: an order that names the symbol, with each leg on the side that it trades and the price to match. */
export function withLegsSpelt<Order extends Legged>(order: Order, { legs }: ComplexSymbol): Order {
  const buys = sideOf(order.Side) === 'buy';
  return {
    ...order,
    Side: '',
    Price: buys ? order.Price : negated(order.Price),
    Legs: (buys ? legs : reversed(legs)).map((leg, index) =>
      legFields({ ...order.Legs[index], ...legDefinition(leg) }),
    ),
  };
}

export function spellsOutLegs(order: Pick<Legged, 'Legs'>): boolean {
  return order.Legs.some((leg) => leg.Symbol !== '');
}
