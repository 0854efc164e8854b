/** Strategies by the names that traders give them. */
import { toUnits } from '../../decimal';
import type { OptionSide } from './order-fields';
import { expiryWords, rightLetter, STANDARD_CONTRACT_SIZE } from './series';
import { inStandardOrder, instrumentWords, isOptionLeg, type Leg, type OptionLeg, type StockLeg } from './strategy';

export interface StrategyName {
  /** "MSFT 15 Jan 27 450/460 call spread" */
  readonly name: string;
  /** Whether trading the legs as given buys or sells what the name says. */
  readonly side: OptionSide;
}

interface Shape {
  readonly name: string;
  /** Each leg's ratio when the strategy is bought, in order of expiry and strike; below zero for a leg that is sold. */
  readonly ratios: readonly number[];
  /** Each leg's right, in the same order. */
  readonly rights: string;
  /** How many different strikes and expiries it has. */
  readonly strikes: number;
  readonly expiries?: number;
  readonly evenWings?: true;
}

const shapes: readonly Shape[] = [
  { name: 'call spread', ratios: [1, -1], rights: 'CC', strikes: 2 },
  { name: 'put spread', ratios: [-1, 1], rights: 'PP', strikes: 2 },
  { name: '1x2 call spread', ratios: [1, -2], rights: 'CC', strikes: 2 },
  { name: '1x2 put spread', ratios: [-2, 1], rights: 'PP', strikes: 2 },
  { name: 'call calendar', ratios: [-1, 1], rights: 'CC', strikes: 1, expiries: 2 },
  { name: 'put calendar', ratios: [-1, 1], rights: 'PP', strikes: 1, expiries: 2 },
  { name: 'call diagonal', ratios: [-1, 1], rights: 'CC', strikes: 2, expiries: 2 },
  { name: 'put diagonal', ratios: [-1, 1], rights: 'PP', strikes: 2, expiries: 2 },
  { name: 'straddle', ratios: [1, 1], rights: 'CP', strikes: 1 },
  { name: 'strangle', ratios: [1, 1], rights: 'PC', strikes: 2 },
  { name: 'synthetic', ratios: [1, -1], rights: 'CP', strikes: 1 },
  { name: 'risk reversal', ratios: [-1, 1], rights: 'PC', strikes: 2 },
  { name: 'call butterfly', ratios: [1, -2, 1], rights: 'CCC', strikes: 3, evenWings: true },
  { name: 'put butterfly', ratios: [1, -2, 1], rights: 'PPP', strikes: 3, evenWings: true },
  { name: 'broken-wing call butterfly', ratios: [1, -2, 1], rights: 'CCC', strikes: 3 },
  { name: 'broken-wing put butterfly', ratios: [1, -2, 1], rights: 'PPP', strikes: 3 },
  { name: 'call condor', ratios: [1, -1, -1, 1], rights: 'CCCC', strikes: 4 },
  { name: 'put condor', ratios: [1, -1, -1, 1], rights: 'PPPP', strikes: 4 },
  { name: 'iron condor', ratios: [-1, 1, 1, -1], rights: 'PPCC', strikes: 4 },
  { name: 'iron butterfly', ratios: [-1, 1, 1, -1], rights: 'PCPC', strikes: 3 },
  { name: 'box', ratios: [1, -1, -1, 1], rights: 'CPCP', strikes: 2 },
];

function signedRatio(leg: Leg): number {
  return leg.side === 'buy' ? leg.ratio : -leg.ratio;
}

function distinct(values: readonly string[]): string[] {
  return [...new Set(values)];
}

function shapeName(legs: readonly OptionLeg[]): StrategyName | undefined {
  const roots = distinct(legs.map((leg) => leg.series.root));
  const expiries = distinct(legs.map((leg) => leg.series.expiry));
  const strikes = distinct(legs.map((leg) => leg.series.strike));
  const rights = legs.map((leg) => rightLetter(leg.series.right)).join('');
  const [low = 0n, middle = 0n, high = 0n] = strikes.map(toUnits);
  const fits = (shape: Shape): boolean =>
    shape.rights === rights &&
    shape.strikes === strikes.length &&
    (shape.expiries ?? 1) === expiries.length &&
    (!shape.evenWings || middle - low === high - middle);
  const ratios = legs.map(signedRatio);
  for (const shape of roots.length === 1 ? shapes.filter(fits) : []) {
    const sign = [1, -1].find((each) => shape.ratios.every((ratio, index) => ratio * each === ratios[index]));
    const name = [roots[0], expiries.map(expiryWords).join('/'), strikes.join('/'), shape.name].join(' ');
    if (sign) return { name, side: sign > 0 ? 'buy' : 'sell' };
  }
  return undefined;
}

function hedgeName(option: OptionLeg, stock: StockLeg): StrategyName | undefined {
  const { root, expiry, strike, right } = option.series;
  const hedged = (right === 'call') !== (option.side === stock.side);
  if (!hedged || option.ratio !== 1 || stock.ratio !== STANDARD_CONTRACT_SIZE) return undefined;
  const kind = right === 'call' ? 'covered call' : 'married put';
  return { name: `${root} ${expiryWords(expiry)} ${strike} ${kind}`, side: stock.side };
}

export function strategyName(legs: readonly Leg[]): StrategyName {
  const ordered = inStandardOrder(legs);
  const options = ordered.filter(isOptionLeg);
  const [first, second] = ordered;
  const known =
    options.length === ordered.length
      ? shapeName(options)
      : ordered.length === 2 && first?.kind === 'option' && second?.kind === 'stock' && hedgeName(first, second);
  const spelt = (leg: Leg): string => `${leg.side === 'buy' ? '+' : '-'}${leg.ratio} ${instrumentWords(leg)}`;
  return known || { name: ordered.map(spelt).join(', '), side: 'buy' };
}
