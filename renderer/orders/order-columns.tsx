import type { ColDef } from 'ag-grid-community';
import { grouped } from '#shared/decimal';
import type { OrderRow } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { statusWords } from '#shared/orders/status';
import { type Side, sideWords } from '#shared/orders/terms';
import { environmentWords } from '#shared/settings/session-settings';
import { priceColumn, quantityColumn, timeColumn } from '../grid/columns';
import { sideTone } from '../ui/tone';
import { FillMeter, StatusPill } from './order-cells';

export const sideColumn = {
  colId: 'side',
  headerName: 'Side',
  width: 64,
  valueGetter: ({ data }: { data?: { side: Side } }): string => (data ? sideWords[data.side].short : ''),
  cellClass: ({ data }: { data?: { side: Side } }): string => `tone-${sideTone(data?.side ?? 'unknown')}`,
};

export function priceText({ price, foreign }: Pick<OrderRow, 'price' | 'foreign'>): string {
  return price === null ? (foreign ? '' : 'Market') : grouped(price);
}

/** "471.10 → 471.05" while an amendment is on its way. */
function changing(now: string, next: string | undefined): string {
  return next === undefined || next === now ? now : `${now} → ${next}`;
}

/** Drawn from more of the row than the column's own value, so always drawn again. */
const wholeRow = { equals: (): boolean => false };

export const orderColumns: ColDef<OrderRow>[] = [
  {
    ...timeColumn,
    field: 'timeUs',
    initialSort: 'desc',
    comparator: (a, b, first, second) => a - b || Number(first.id) - Number(second.id),
  },
  {
    ...wholeRow,
    colId: 'status',
    headerName: 'Status',
    width: 106,
    valueGetter: ({ data }) => data && statusWords[data.status] + (data.unconfirmed ? ', unconfirmed' : ''),
    cellRenderer: ({ data }: { data: OrderRow }) => <StatusPill order={data} />,
  },
  sideColumn,
  {
    field: 'symbol',
    headerName: 'Instrument',
    cellClass: 'strong',
    initialFlex: 3,
    minWidth: 92,
    tooltipField: 'symbol',
  },
  {
    ...quantityColumn,
    ...wholeRow,
    field: 'orderQty',
    headerName: 'Quantity',
    width: 84,
    valueFormatter: ({ data }) =>
      data?.orderQty ? changing(grouped(data.orderQty), data.pending ? grouped(data.pending.orderQty) : undefined) : '',
  },
  {
    ...quantityColumn,
    ...wholeRow,
    field: 'cumQty',
    headerName: 'Filled',
    width: 108,
    cellRenderer: ({ data }: { data: OrderRow }) => <FillMeter order={data} />,
  },
  { ...quantityColumn, field: 'leavesQty', headerName: 'Leaves', initialHide: true },
  {
    ...priceColumn,
    ...wholeRow,
    field: 'price',
    headerName: 'Price',
    width: 118,
    valueFormatter: ({ data }) =>
      data ? changing(priceText(data), data.pending ? priceText({ ...data, ...data.pending }) : undefined) : '',
  },
  { field: 'type', headerName: 'Type', width: 112, tooltipField: 'type' },
  { ...priceColumn, field: 'avgPx', headerName: 'Average', tooltipField: 'avgPx' },
  {
    ...wholeRow,
    field: 'clOrdId',
    headerName: 'Order',
    width: 100,
    cellClass: 'mono',
    valueFormatter: ({ data }) =>
      data ? shortOrderId(data.clOrdId) + (data.replacements > 0 ? ` +${data.replacements}` : '') : '',
    tooltipValueGetter: ({ data }) =>
      data?.replacements ? `${data.clOrdId}, first sent as ${data.firstClOrdId}` : data?.clOrdId,
    getQuickFilterText: ({ data }) => `${data.clOrdId} ${data.firstClOrdId}`,
  },
  { field: 'session', headerName: 'Session', width: 68, cellClass: 'tone-quiet' },
  {
    colId: 'environment',
    headerName: 'Environment',
    width: 104,
    initialHide: true,
    valueGetter: ({ data }) => data && environmentWords[data.environment],
  },
  { field: 'account', headerName: 'Account', width: 100, initialHide: true },
  { field: 'firm', headerName: 'Firm', width: 70, initialHide: true },
  { field: 'exchangeOrderId', headerName: 'Exchange id', width: 110, cellClass: 'mono', initialHide: true },
  {
    field: 'note',
    headerName: 'Note',
    initialFlex: 4,
    minWidth: 60,
    tooltipField: 'note',
    cellClass: ({ data }) =>
      data?.status === 'rejected' || data?.status === 'not-delivered' ? 'tone-bad' : 'tone-quiet',
  },
];
