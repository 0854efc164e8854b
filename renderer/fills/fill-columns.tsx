import type { ColDef } from 'ag-grid-community';
import { grouped } from '#shared/decimal';
import type { FillRow } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { priceColumn, quantityColumn, timeColumn } from '../grid/columns';
import { sideColumn } from '../orders/order-columns';
import { Pill } from '../ui/notes';

function stateText({ state, firstPrice }: FillRow): string {
  return { good: '', busted: 'Busted', corrected: `Corrected from ${grouped(firstPrice)}` }[state];
}

export const fillColumns: ColDef<FillRow>[] = [
  { ...timeColumn, field: 'timeUs', initialSort: 'desc' },
  sideColumn,
  {
    field: 'symbol',
    headerName: 'Instrument',
    cellClass: 'strong',
    initialFlex: 1,
    minWidth: 92,
    tooltipField: 'symbol',
  },
  { ...quantityColumn, field: 'qty', headerName: 'Quantity' },
  { ...priceColumn, field: 'price', headerName: 'Price' },
  {
    colId: 'state',
    headerName: 'Adjustment',
    width: 170,
    valueGetter: ({ data }) => data && stateText(data),
    cellRenderer: ({ data }: { data: FillRow }) =>
      data.state !== 'good' && <Pill tone={data.state === 'busted' ? 'bad' : 'warning'}>{stateText(data)}</Pill>,
  },
  { field: 'liquidity', headerName: 'Liquidity', width: 130, tooltipField: 'liquidity' },
  { field: 'market', headerName: 'Market', width: 110, tooltipField: 'market' },
  {
    field: 'clOrdId',
    headerName: 'Order',
    width: 96,
    cellClass: 'mono',
    valueFormatter: ({ value }) => shortOrderId(value),
  },
  { field: 'execId', headerName: 'Execution', width: 104, cellClass: 'mono', tooltipField: 'execId' },
  { field: 'account', headerName: 'Account', width: 100, initialHide: true },
  { field: 'session', headerName: 'Session', width: 74, cellClass: 'tone-quiet' },
];
