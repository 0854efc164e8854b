/** A strategy is its legs, each on the side that the order trades it. */
import { asPrice } from '../../decimal';
import type { CreditSign } from '../../settings/ugw-readings';
import {
  isZero,
  type LegFields,
  negated,
  type OptionSide,
  opposite,
  SecurityType,
  sideCodes,
  sideOf,
} from './order-fields';
import { type Series, type SeriesFields, seriesFields, seriesOf, seriesWords } from './series';

export const FEWEST_LEGS = 2;
export const MOST_LEGS = 5;

interface Weighted {
  readonly side: OptionSide;
  /** Contracts, or shares, in one strategy. */
  readonly ratio: number;
}
export interface OptionLeg extends Weighted {
  readonly kind: 'option';
  readonly series: Series;
}
export interface StockLeg extends Weighted {
  readonly kind: 'stock';
  readonly symbol: string;
}
export type Leg = OptionLeg | StockLeg;

/** What every table that spells out a leg has. */
export type LegDefinition = SeriesFields & Pick<LegFields, 'LegRatioQty' | 'SecurityType' | 'Side'>;

export function isOptionLeg(leg: Leg): leg is OptionLeg {
  return leg.kind === 'option';
}

export function legOf(fields: LegDefinition): Leg {
  const weighted = { side: sideOf(fields.Side), ratio: fields.LegRatioQty };
  return fields.SecurityType === SecurityType.stock
    ? { kind: 'stock', symbol: fields.Symbol, ...weighted }
    : { kind: 'option', series: seriesOf(fields), ...weighted };
}

export function legDefinition(leg: Leg): LegDefinition {
  const weighted = { Side: sideCodes[leg.side], LegRatioQty: leg.ratio };
  return leg.kind === 'option'
    ? { ...seriesFields(leg.series), SecurityType: SecurityType.option, ...weighted }
    : {
        Symbol: leg.symbol,
        StrikeDate: '',
        StrikePrice: '0',
        PutCall: 0,
        SecurityType: SecurityType.stock,
        ...weighted,
      };
}

/** "MSFT 15 Jan 27 450 C", or "MSFT" for the stock. */
export function instrumentWords(leg: Leg): string {
  return leg.kind === 'option' ? seriesWords(leg.series) : leg.symbol;
}

export function reversed<Legs extends Weighted>(legs: readonly Legs[]): Legs[] {
  return legs.map((leg) => ({ ...leg, side: opposite(leg.side) }));
}

/** Options by expiry, strike and right, then the stock. */
export function inStandardOrder<Legs extends Leg>(legs: readonly Legs[]): Legs[] {
  const text = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return [...legs].sort((a: Leg, b: Leg) => {
    if (a.kind === 'stock' || b.kind === 'stock') return text(a.kind, b.kind);
    const [x, y] = [a.series, b.series];
    return (
      text(x.expiry, y.expiry) || Number(x.strike) - Number(y.strike) || text(x.right, y.right) || text(x.root, y.root)
    );
  });
}

export interface LegMatch {
  /** `sell` if the legs are the others reversed. */
  readonly side: OptionSide;
  /** For each of the others in turn, its place among the legs. */
  readonly places: readonly number[];
}

/** Whether the legs are the same strategy as the others, in any order and either sense. */
export function matchLegs(legs: readonly Leg[], others: readonly Leg[]): LegMatch | undefined {
  const places = others.map((other) =>
    legs.findIndex((leg) => leg.ratio === other.ratio && instrumentWords(leg) === instrumentWords(other)),
  );
  if (legs.length !== others.length || places.includes(-1) || new Set(places).size < legs.length) return undefined;
  const senses = new Set(others.map((other, index) => other.side === legs[places[index] ?? 0]?.side));
  return senses.size === 1 ? { side: senses.has(true) ? 'buy' : 'sell', places } : undefined;
}

export type Net = 'debit' | 'credit';

/** What a net price on the wire pays; below zero for a credit. */
export function paidFor(price: string, creditSign: CreditSign = 'negative'): string {
  return creditSign === 'negative' ? price : negated(price);
}

export function netOf(price: string, creditSign: CreditSign): Net {
  return !isZero(price) && paidFor(price, creditSign).startsWith('-') ? 'credit' : 'debit';
}

/** The price for an amount paid or received. */
export function signedNet(amount: string, net: Net, creditSign?: CreditSign): string {
  return paidFor(net === 'credit' ? negated(amount) : amount, creditSign);
}

export function amountOf(price: string): string {
  return asPrice(price.replace('-', ''));
}
