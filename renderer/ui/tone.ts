import { isBuy, type Side } from '#shared/orders/terms';

/** Each has a class `tone-NAME` that colours text. Colour is never the only signal. */
export type Tone = 'plain' | 'quiet' | 'accent' | 'buy' | 'sell' | 'good' | 'warning' | 'bad';

export function sideTone(side: Side): Tone {
  return isBuy(side) ? 'buy' : side.startsWith('sell') ? 'sell' : 'plain';
}
