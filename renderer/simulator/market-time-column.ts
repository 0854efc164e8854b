import { formatMsOfDay, msOfDayAt } from '#shared/new-york-time';
import { timeColumn } from '../grid/columns';

/** For a time on the market's clock, which counts milliseconds. */
export const marketTimeColumn = {
  ...timeColumn,
  valueFormatter: ({ value }: { value?: number | null }): string =>
    value == null ? '' : formatMsOfDay(msOfDayAt(value)),
};
