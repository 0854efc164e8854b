import type { ColDef } from 'ag-grid-community';
import { grouped } from '#shared/decimal';
import type { Allocation, FillRow } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { priceColumn, quantityColumn, timeColumn, wholeRow } from '../grid/columns';
import { instrumentColumn, sideColumn } from '../orders/order-columns';
import { Pill } from '../ui/notes';
import type { Tone } from '../ui/tone';

function stateText({ state, firstPrice }: FillRow): string {
  return { good: '', busted: 'Busted', corrected: `Corrected from ${grouped(firstPrice)}` }[state];
}

const allocationWords: Readonly<Record<Allocation['state'], string>> = {
  pending: 'Allocation sent',
  answered: 'Allocation answered',
  'not-delivered': 'Allocation not delivered',
};

function adjustmentText(fill: FillRow): string {
  const allocation = fill.allocation ? allocationWords[fill.allocation.state] : fill.allocatable && 'Can be allocated';
  return [stateText(fill), allocation].filter(Boolean).join(' · ');
}

function adjustmentTone({ state, allocation }: FillRow): Tone {
  if (state === 'busted' || allocation?.state === 'not-delivered') return 'bad';
  if (state === 'corrected' || allocation?.state === 'pending') return 'warning';
  return allocation ? 'accent' : 'quiet';
}

export const fillColumns: ColDef<FillRow>[] = [
  {
    ...timeColumn,
    field: 'timeUs',
    initialSort: 'desc',
    comparator: (a, b, first, second) => a - b || Number(first.data?.entryId) - Number(second.data?.entryId),
  },
  sideColumn,
  { ...instrumentColumn, initialFlex: 1 },
  { ...quantityColumn, field: 'qty', headerName: 'Quantity', width: 78 },
  { ...priceColumn, field: 'price', headerName: 'Price', width: 86 },
  {
    ...wholeRow,
    colId: 'state',
    headerName: 'Adjustment',
    width: 150,
    valueGetter: ({ data }) => data && adjustmentText(data),
    tooltipValueGetter: ({ data }) => data?.allocation?.detail,
    cellRenderer: ({ data }: { data: FillRow }) =>
      adjustmentText(data) && <Pill tone={adjustmentTone(data)}>{adjustmentText(data)}</Pill>,
  },
  { field: 'liquidity', headerName: 'Liquidity', width: 116, tooltipField: 'liquidity' },
  { field: 'market', headerName: 'Market', width: 110, initialHide: true, tooltipField: 'market' },
  {
    field: 'clOrdId',
    headerName: 'Order',
    width: 96,
    cellClass: 'mono',
    valueFormatter: ({ value }) => shortOrderId(value),
  },
  { field: 'execId', headerName: 'Execution', width: 92, cellClass: 'mono', tooltipField: 'execId' },
  { field: 'tradeId', headerName: 'Trade id', width: 164, cellClass: 'mono', initialHide: true },
  { field: 'account', headerName: 'Account', width: 100, initialHide: true },
  { field: 'session', headerName: 'Session', width: 68, cellClass: 'tone-quiet' },
];
