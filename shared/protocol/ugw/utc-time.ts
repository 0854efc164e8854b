import { DAY_MS, formatMsOfDay } from '../../new-york-time';
import { u64, type WideIntegerField } from '../fields';

/** Microseconds since midnight UTC. Without the date, New York's time cannot be told from it. */
export const utcTime: WideIntegerField = {
  ...u64,
  explain(value) {
    const us = Number(value);
    if (us === 0 || us >= DAY_MS * 1000) return undefined;
    return `${formatMsOfDay(Math.floor(us / 1000))} UTC`;
  },
};
