import { formatMsOfDay, msOfDayAt } from '#shared/new-york-time';
import { timeColumn } from '../grid/columns';

/** For a time on the market's clock, which counts milliseconds. */
export const marketTimeColumn = {
  ...timeColumn,
  valueFormatter: ({ value }: { value?: number | null }): string =>
    value == null ? '' : formatMsOfDay(msOfDayAt(value)),
};

export const instrumentColumn = {
  field: 'instrument',
  headerName: 'Instrument',
  cellClass: 'strong',
  initialFlex: 3,
  minWidth: 90,
  tooltipField: 'instrument',
} as const;
