/** "Hours of Operation", and halts. */
import { dayAt, instantOf, timeOfDay } from '#shared/new-york-time';
import { concludeAuction } from './exposure';
import type { Floor } from './floor';
import { isGtc, type Market } from './market';
import { openingAuction } from './opening-auction';
import { Kill } from './replies';

const ACCEPTANCE = timeOfDay(5, 30);
const OPEN = timeOfDay(9, 30);
const CLOSE = timeOfDay(16);

/** Series open before the strategies that are made of them. */
function openMarkets(floor: Floor, markets: readonly Market[]): void {
  const trading = markets.filter((market) => floor.isTrading(market));
  for (const market of trading.sort((a, b) => Number(a.isStrategy) - Number(b.isStrategy)))
    openingAuction(floor, market);
}

export function scheduleDay(floor: Floor, nowMs: number): void {
  const today = dayAt(nowMs);
  floor.markets.today = today;
  floor.agenda.at(instantOf(today, ACCEPTANCE), () => {
    floor.phase = 'pre-open';
  });
  floor.agenda.at(instantOf(today, OPEN), () => {
    floor.phase = 'open';
    openMarkets(floor, floor.markets.all());
  });
  floor.agenda.at(instantOf(today, CLOSE), () => {
    for (const market of floor.markets.all()) concludeAuction(floor, market);
    floor.phase = 'closed';
    floor.killAll(Kill.expired, (order) => !isGtc(order) || expiresBy(order.market, today));
  });
}

/** A series that had expired before today is traded all the same, so only today's expiry ends a GTC order. */
function expiresBy(market: Market, today: string): boolean {
  return market.series?.expiry === today || market.legs.some((leg) => expiresBy(leg.market, today));
}

function marketsOn(floor: Floor, underlying: string): Market[] {
  return floor.markets.all().filter((market) => market.underlying === underlying);
}

/** Options halt with their underlying, all series together. A running auction ends early. */
export function halt(floor: Floor, underlying: string): void {
  for (const market of marketsOn(floor, underlying)) concludeAuction(floor, market);
  floor.halted.add(underlying);
}

export function resume(floor: Floor, underlying: string): void {
  floor.halted.delete(underlying);
  openMarkets(floor, marketsOn(floor, underlying));
}
