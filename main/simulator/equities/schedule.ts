/** The hours of sections 4.1 and 4.3, and of sections 3.1 and 3.5 for API 1.1. */
import { timeOfDay } from '#shared/new-york-time';
import type { UtpVersion } from '#shared/protocol/utp/api-1.4';
import { closingCutOff } from '#shared/protocol/utp/order-rules';

/** The stages of a day, in order. On-close orders are restricted from `cut-off`, and `frozen` stops their cancels. */
export type Stage = 'night' | 'pre-open' | 'early' | 'core' | 'cut-off' | 'frozen' | 'closed';

export interface Bell {
  readonly msOfDay: number;
  readonly stage: Stage;
}

export function bellsOf(version: UtpVersion): Bell[] {
  const morning: Bell[] =
    version === 'utp-1.1'
      ? [{ msOfDay: timeOfDay(7, 30), stage: 'pre-open' }]
      : [
          { msOfDay: timeOfDay(6, 30), stage: 'pre-open' },
          { msOfDay: timeOfDay(7), stage: 'early' },
        ];
  return [
    ...morning,
    { msOfDay: timeOfDay(9, 30), stage: 'core' },
    { msOfDay: closingCutOff[version], stage: 'cut-off' },
    { msOfDay: timeOfDay(15, 58), stage: 'frozen' },
    { msOfDay: timeOfDay(16), stage: 'closed' },
  ];
}

/** Only Tapes B and C, which have no auctions here, trade early. */
export function phaseAt(stage: Stage, hasAuctions: boolean): 'closed' | 'pre-open' | 'early' | 'open' {
  if (stage === 'night' || stage === 'closed') return 'closed';
  if (stage === 'early') return hasAuctions ? 'pre-open' : 'early';
  return stage === 'pre-open' ? stage : 'open';
}
