/** Starting points for a strategy ticket, each laid out around one series. */
import { fromUnits, toUnits } from '../../decimal';
import { monthlyExpiry, plainStrike, type Right, type Series, STANDARD_CONTRACT_SIZE, underlyingOf } from './series';
import type { Leg } from './strategy';

interface TemplateLeg {
  /** Below zero for a leg that is sold. */
  readonly ratio: number;
  /** How many widths from the starting strike. */
  readonly step?: number;
  readonly right?: Right;
  readonly nextMonth?: true;
}

export interface StrategyTemplate {
  readonly id: string;
  readonly name: string;
  readonly legs: readonly (TemplateLeg | 'stock')[];
  /** Its steps go down from a put, so that the spread is bought either way. */
  readonly outOfTheMoney?: true;
}

export const strategyTemplates: readonly StrategyTemplate[] = [
  { id: 'vertical', name: 'Vertical', outOfTheMoney: true, legs: [{ ratio: 1 }, { ratio: -1, step: 1 }] },
  { id: 'calendar', name: 'Calendar', legs: [{ ratio: -1 }, { ratio: 1, nextMonth: true }] },
  {
    id: 'straddle',
    name: 'Straddle',
    legs: [
      { ratio: 1, right: 'call' },
      { ratio: 1, right: 'put' },
    ],
  },
  {
    id: 'strangle',
    name: 'Strangle',
    legs: [
      { ratio: 1, step: -1, right: 'put' },
      { ratio: 1, step: 1, right: 'call' },
    ],
  },
  { id: 'butterfly', name: 'Butterfly', legs: [{ ratio: 1, step: -1 }, { ratio: -2 }, { ratio: 1, step: 1 }] },
  {
    id: 'condor',
    name: 'Condor',
    legs: [{ ratio: 1, step: -1 }, { ratio: -1 }, { ratio: -1, step: 1 }, { ratio: 1, step: 2 }],
  },
  {
    id: 'iron-condor',
    name: 'Iron condor',
    legs: [
      { ratio: 1, step: -2, right: 'put' },
      { ratio: -1, step: -1, right: 'put' },
      { ratio: -1, step: 1, right: 'call' },
      { ratio: 1, step: 2, right: 'call' },
    ],
  },
  { id: 'covered-call', name: 'Covered call', legs: [{ ratio: -1, right: 'call' }, 'stock'] },
];

/** A common gap between listed strikes at this level. */
export function usualWidth(strike: string): string {
  const level = Number(strike);
  if (level <= 2) return plainStrike(fromUnits(toUnits(strike) / 4n));
  if (level < 25) return '1';
  return level < 200 ? '5' : '10';
}

export function templateLegs(template: StrategyTemplate, around: Series, width = usualWidth(around.strike)): Leg[] {
  const direction = template.outOfTheMoney && around.right === 'put' ? -1 : 1;
  const later = monthlyExpiry(Number(around.expiry.slice(0, 4)), Number(around.expiry.slice(5, 7)));
  return template.legs.map((leg): Leg => {
    if (leg === 'stock') {
      return { kind: 'stock', side: 'buy', ratio: STANDARD_CONTRACT_SIZE, symbol: underlyingOf(around.root) };
    }
    const { ratio, step = 0, right = around.right, nextMonth } = leg;
    const strike = plainStrike(fromUnits(toUnits(around.strike) + BigInt(step * direction) * toUnits(width)));
    const series = { root: around.root, expiry: nextMonth ? later : around.expiry, strike, right };
    return { kind: 'option', side: ratio > 0 ? 'buy' : 'sell', ratio: Math.abs(ratio), series };
  });
}
