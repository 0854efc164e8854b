import './messages.css';
import type { ColDef } from 'ag-grid-community';
import { ArrowLeft, ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MessageRow } from '#shared/ipc/rows';
import { formatTimeUs } from '#shared/new-york-time';
import { quantityColumn, timeColumn } from '../grid/columns';

/** Pasted hex has no times, and gives them as 0. */
export function timeText(timeUs: number): string {
  return timeUs === 0 ? '' : formatTimeUs(timeUs);
}

export function durationText(us: number): string {
  return us < 999_500 ? `${(us / 1000).toFixed(us < 9950 ? 1 : 0)} ms` : `${(us / 1_000_000).toFixed(2)} s`;
}

/** The id tells the variants apart, so "X.1 Order Fill (Verbose)" can be "X.1 Fill". */
function shortType(type: string): string {
  return type
    .replace(/ \(.*|Cancel\/|Order (?=\w)|Request (?=Ack)|Mitigation /g, '')
    .replace('Execution Report', 'Report');
}

/** A row that is still being paged in has no value. */
function Direction({ value: direction }: { value?: MessageRow['direction'] }): ReactNode {
  if (direction === 'out') return <ArrowRight size={13} role="img" aria-label="Sent" className="tone-accent" />;
  return direction && <ArrowLeft size={13} role="img" aria-label="Received" className="tone-quiet" />;
}

/** `long` makes room for sequence numbers of up to seven digits. */
export function messageColumns(order: 'asc' | 'desc', long = false): ColDef<MessageRow>[] {
  const columns: ColDef<MessageRow>[] = [
    // The journal's order, since sessions on different clocks may share it.
    {
      ...timeColumn,
      field: 'timeUs',
      initialSort: order,
      comparator: (_a, _b, first, second) => Number(first.id) - Number(second.id),
    },
    { field: 'session', headerName: 'Session', width: 66, cellClass: 'tone-quiet' },
    {
      field: 'direction',
      headerName: 'Way',
      headerClass: 'untitled',
      width: 32,
      minWidth: 32,
      cellRenderer: Direction,
      cellStyle: { display: 'flex', alignItems: 'center' },
    },
    {
      ...quantityColumn,
      field: 'seq',
      headerName: 'Seq',
      width: 52,
      minWidth: long ? 80 : 36,
      cellClass: 'right tone-quiet',
    },
    {
      field: 'type',
      headerName: 'Type',
      width: 118,
      tooltipField: 'type',
      valueFormatter: ({ value }) => shortType(value ?? ''),
      cellClass: ({ data }) => (data?.direction ? '' : 'tone-quiet'),
    },
    {
      field: 'summary',
      headerName: 'Summary',
      initialFlex: 1,
      minWidth: 140,
      tooltipField: 'summary',
      cellClass: ({ data }) => `tone-${data?.tone}`,
    },
    {
      ...quantityColumn,
      field: 'replyUs',
      headerName: 'Reply in',
      width: 72,
      cellClass: 'right tone-quiet',
      valueFormatter: ({ value }) => (value == null ? '' : durationText(value)),
    },
  ];
  return columns.map((column) => ({ ...column, sortable: false }));
}
