/** Every series and strategy of the day. Each comes into being when it is first used. */
import type { ComplexSymbol } from '#shared/protocol/ugw/complex-symbols';
import { type Series, type SeriesFields, seriesOf, seriesWords, underlyingOf } from '#shared/protocol/ugw/series';
import { inStandardOrder, type Leg, reversed } from '#shared/protocol/ugw/strategy';
import { strategyName } from '#shared/protocol/ugw/strategy-names';
import { typedSeries } from '#shared/protocol/ugw/typed-series';
import { defaultListings } from '../listings';
import type { VenueOptions } from '../venue';
import { House, hashOf, underlyingKey } from './house';
import { Market, marketLeg } from './market';

/** A strategy has one symbol, in whatever order and sense its legs come: the sense in which its name is bought. */
function standardLegs(legs: readonly Leg[]): Leg[] {
  const ordered = inStandardOrder(legs);
  const firstBought = ordered[0]?.side === 'buy' ? ordered : reversed(ordered);
  return strategyName(firstBought).side === 'buy' ? firstBought : reversed(firstBought);
}

export function complexSymbolOf(market: Market): ComplexSymbol {
  return { symbol: market.complexSymbol, legs: market.legs.map((leg) => leg.definition) };
}

export class Markets {
  readonly house: House;
  today = '';
  private readonly byName = new Map<string, Market>();
  private readonly byFields = new Map<string, Market>();
  private readonly bySymbol = new Map<string, Market>();

  constructor(private readonly options: VenueOptions) {
    this.house = new House(options.seed, options.listings ?? defaultListings);
  }

  /** In the order of their first use. */
  all(): Market[] {
    return [...this.byName.values()];
  }

  forSeries(series: Series): Market {
    return this.byName.get(seriesWords(series)) ?? this.keep(this.newSeries(series));
  }

  /** The same, without putting every order's series into words. */
  forFields(fields: SeriesFields): Market {
    const key = `${fields.Symbol} ${fields.StrikeDate} ${fields.StrikePrice} ${fields.PutCall}`;
    const known = this.byFields.get(key);
    if (known) return known;
    const market = this.forSeries(seriesOf(fields));
    this.byFields.set(key, market);
    return market;
  }

  hasStrategy(legs: readonly Leg[]): boolean {
    return this.byName.has(strategyName(standardLegs(legs)).name);
  }

  forStrategy(given: readonly Leg[]): Market {
    const definitions = standardLegs(given);
    const { name } = strategyName(definitions);
    const known = this.byName.get(name);
    if (known) return known;
    const legs = definitions.map((leg) =>
      marketLeg(leg, leg.kind === 'option' ? this.forSeries(leg.series) : this.forStock(leg.symbol)),
    );
    const underlying = legs[0]?.market.underlying ?? '';
    const fair = legs.reduce((sum, leg) => sum + (leg.buys ? 1 : -1) * leg.weight * leg.market.fairPrice, 0);
    // Made from the legs, so that a GTC order's symbol is the same tomorrow.
    const digits = [1, 2].map((seed) => hashOf(name, seed).toString(36).toUpperCase().padStart(7, '0').slice(-6));
    const market = new Market(name, underlying, Math.round(fair), undefined, legs, `${underlying}-${digits.join('')}`);
    for (const leg of legs) leg.market.strategies.push(market);
    this.bySymbol.set(market.complexSymbol, market);
    return this.keep(market);
  }

  withSymbol(complexSymbol: string): Market | undefined {
    return this.bySymbol.get(complexSymbol);
  }

  /** The market that some text names. A series or a listed stock not yet in use is made afresh and not kept. */
  lookAt(text: string): Market | undefined {
    const known = this.byName.get(text) ?? this.bySymbol.get(text);
    const typed = typedSeries(text);
    if (known) return known;
    if ('error' in typed) {
      const underlying = underlyingKey(text);
      return this.house.listingOf(underlying) && (this.byName.get(underlying) ?? this.newStock(underlying));
    }
    return this.byName.get(seriesWords(typed.value)) ?? this.newSeries(typed.value);
  }

  private forStock(symbol: string): Market {
    const underlying = underlyingKey(symbol);
    return this.byName.get(underlying) ?? this.keep(this.newStock(underlying));
  }

  private newStock(underlying: string): Market {
    return this.quoted(new Market(underlying, underlying, this.house.stockPrice(underlying)));
  }

  private newSeries(series: Series): Market {
    const underlying = underlyingOf(series.root);
    const fair = this.house.optionPrice(series, underlying, this.today);
    return this.quoted(new Market(seriesWords(series), underlying, fair, series));
  }

  private quoted(market: Market): Market {
    if (this.options.liquidity) this.house.quote(market);
    return market;
  }

  private keep(market: Market): Market {
    this.byName.set(market.name, market);
    return market;
  }
}
