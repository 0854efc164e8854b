import { STANDARD_CONTRACT_SIZE } from '#shared/protocol/ugw/series';
import { instrumentWords, type Leg, type Net } from '#shared/protocol/ugw/strategy';
import type { QuotedLeg } from '#shared/simulator/net-quote';

export function quotedLegs(legs: readonly Leg[] = []): QuotedLeg[] {
  return legs
    .filter(({ ratio }) => ratio > 0)
    .map((leg) => ({
      instrument: instrumentWords(leg),
      ratio: leg.side === 'buy' ? leg.ratio : -leg.ratio,
      per: leg.kind === 'stock' ? STANDARD_CONTRACT_SIZE : 1,
    }));
}

/** A quoted net price as a ticket holds it. */
export function netTerms(price: string): { price: string; net: Net } {
  return { price: price.replace('-', ''), net: price.startsWith('-') ? 'credit' : 'debit' };
}
