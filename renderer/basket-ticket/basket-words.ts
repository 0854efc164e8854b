import type { SideTotal, Stage, Tally } from '#shared/basket/entry';
import { fromUnits, grouped } from '#shared/decimal';
import { counted } from '#shared/words';
import type { Tone } from '../ui/tone';

export const stageLooks: Readonly<Record<Stage, { readonly words: string; readonly tone: Tone }>> = {
  sent: { words: 'Sent', tone: 'good' },
  ready: { words: 'Ready', tone: 'plain' },
  wrong: { words: 'To fix', tone: 'bad' },
  held: { words: 'Held', tone: 'warning' },
  refused: { words: 'Refused', tone: 'bad' },
  unknown: { words: 'Maybe sent', tone: 'warning' },
  'left-out': { words: 'Left out', tone: 'quiet' },
};

export function stageFacts({ stages }: Tally): Record<string, string> {
  const counts: Readonly<Record<string, number>> = stages;
  return Object.fromEntries(
    Object.entries(stageLooks).map(([stage, { words }]) => [words, counts[stage] ? grouped(counts[stage]) : '']),
  );
}

function sideWords({ count, units, unpriced }: SideTotal): string {
  const value = units > 0n && `$${grouped(fromUnits(units))}`;
  const market = unpriced > 0 && `${grouped(unpriced)} at market`;
  return count === 0 ? '' : `${counted(count, 'order')}, ${[value, market].filter(Boolean).join(' and ')}`;
}

export function sideFacts({ buys, sells }: Tally): Record<'Buy' | 'Sell', string> {
  return { Buy: sideWords(buys), Sell: sideWords(sells) };
}
