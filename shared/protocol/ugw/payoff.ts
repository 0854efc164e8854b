/** What one strategy gains or loses at expiry, in dollars, by the price of the underlying. */
import { divideRounded, fromUnits, toUnits } from '../../decimal';
import { isAdjustedRoot, STANDARD_CONTRACT_SIZE } from './series';
import { isOptionLeg, type Leg } from './strategy';

interface PayoffPoint {
  readonly price: string;
  readonly profit: string;
}

export interface Payoff {
  /** The corners of the line, with an end point on each side that takes in every break-even. */
  readonly points: readonly PayoffPoint[];
  readonly breakEvens: readonly string[];
  /** `null` where there is no bound. A loss is written as a positive amount. */
  readonly mostProfit: string | null;
  readonly mostLoss: string | null;
}

function larger(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

function worthAt(leg: Leg, price: bigint, contractSize: bigint): bigint {
  const held = BigInt(leg.side === 'buy' ? leg.ratio : -leg.ratio);
  if (leg.kind === 'stock') return held * price;
  const excess = price - toUnits(leg.series.strike);
  return held * contractSize * larger(leg.series.right === 'call' ? excess : -excess, 0n);
}

/**
 * `paid` is the net price, below zero for a credit. Legs with different expiries have no payoff that can be known
 * without a pricing model, and an adjusted series may deliver cash or another stock, so those get none.
 */
export function payoffOf(
  legs: readonly Leg[],
  paid: string,
  contractSize = STANDARD_CONTRACT_SIZE,
): Payoff | undefined {
  const options = legs.filter(isOptionLeg);
  if (new Set(options.map((leg) => leg.series.expiry)).size !== 1) return undefined;
  if (options.some((leg) => isAdjustedRoot(leg.series.root))) return undefined;
  const cost = toUnits(paid) * BigInt(contractSize);
  const profitAt = (price: bigint): bigint =>
    legs.reduce((sum, leg) => sum + worthAt(leg, price, BigInt(contractSize)), -cost);
  const strikes = [...new Set(options.map((leg) => toUnits(leg.series.strike)))].sort((a, b) => Number(a - b));
  const corners: bigint[] = [0n, ...strikes];
  const highest = strikes.at(-1) ?? 0n;
  const lastSlope = profitAt(highest + 1n) - profitAt(highest);

  const breakEvens = corners.flatMap((corner, index): bigint[] => {
    const profit = profitAt(corner);
    const next = corners[index + 1];
    if (profit === 0n) return corner > 0n ? [corner] : [];
    const slope = profitAt(corner + 1n) - profit;
    if (profit * (next === undefined ? slope : profitAt(next)) >= 0n) return [];
    return [corner + divideRounded(larger(profit, -profit), larger(slope, -slope))];
  });

  const marks = [...strikes, ...breakEvens];
  const [low, high] = [marks.reduce(smaller), marks.reduce(larger)];
  const margin = larger((high - low) / 2n, high / 50n);
  const profits = corners.map(profitAt);
  return {
    points: [larger(low - margin, 0n), ...strikes, high + margin].map((price) => ({
      price: fromUnits(price),
      profit: fromUnits(profitAt(price)),
    })),
    breakEvens: breakEvens.map(fromUnits),
    mostProfit: lastSlope > 0n ? null : fromUnits(profits.reduce(larger)),
    mostLoss: lastSlope < 0n ? null : fromUnits(profits.map((profit) => -profit).reduce(larger)),
  };
}
