import type { ColDef } from 'ag-grid-community';
import { grouped, shownAverage } from '#shared/decimal';
import type { OrderRow } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { statusWords } from '#shared/orders/status';
import { instrumentOf, instrumentSideOf, type OrderTerms, priceWords, sideWords } from '#shared/orders/terms';
import { environmentWords } from '#shared/settings/session-settings';
import { priceColumn, quantityColumn, timeColumn, wholeRow } from '../grid/columns';
import { fitted } from '../grid/fit-column';
import { sideTone } from '../ui/tone';
import { strategyCell, withLegs } from './leg-cells';
import { FillMeter, StatusPill } from './order-cells';

type Cell = { data?: Partial<OrderTerms> };

/** An option's name cut short could be any strike. */
export const instrumentColumn = {
  ...fitted,
  colId: 'symbol',
  headerName: 'Instrument',
  cellClass: 'strong',
  minWidth: 92,
  valueGetter: ({ data = {} }: Cell): string => instrumentOf(data),
  tooltipValueGetter: ({ value }: { value?: string | null }): string => value ?? '',
};

export const sideColumn = {
  colId: 'side',
  headerName: 'Side',
  width: 64,
  valueGetter: ({ data = {} }: Cell): string => sideWords[instrumentSideOf(data)].short,
  cellClass: ({ data = {} }: Cell): string => `tone-${sideTone(instrumentSideOf(data))}`,
};

export function priceText(order: OrderRow): string {
  const { price, foreign } = order;
  if (price === null) return foreign ? '' : 'Market';
  return priceWords(order, price);
}

function averageText(order: OrderRow): string {
  return order.avgPx === null ? '' : priceWords(order, shownAverage(order.avgPx));
}

/** What the other columns have no place for comes after the engine's own note. */
function noteText({ note, stopPrice, display }: OrderRow): string {
  const shown = display && `Shows ${grouped(display.qty)} at ${grouped(display.price)}`;
  return [note, stopPrice && `Stop ${grouped(stopPrice)}`, shown].filter(Boolean).join(' · ');
}

/** "471.10 → 471.05" while an amendment is on its way. */
function changing(now: string, next: string | undefined): string {
  return next === undefined || next === now ? now : `${now} → ${next}`;
}

export const orderColumns: ColDef<OrderRow>[] = [
  {
    ...timeColumn,
    field: 'timeUs',
    initialSort: 'desc',
    comparator: (a, b, first, second) => a - b || Number(first.data?.key) - Number(second.data?.key),
  },
  {
    ...wholeRow,
    colId: 'status',
    headerName: 'Status',
    width: 106,
    valueGetter: ({ data }) => data && statusWords[data.status] + (data.unconfirmed ? ', unconfirmed' : ''),
    tooltipField: 'note',
    cellRenderer: ({ data }: { data: OrderRow }) => <StatusPill order={data} />,
  },
  {
    ...sideColumn,
    cellRendererSelector: withLegs(({ side }) => (
      <span className={`tone-${sideTone(side)}`}>{sideWords[side].short}</span>
    )),
  },
  {
    ...instrumentColumn,
    initialFlex: 7,
    cellRendererSelector: withLegs(
      ({ series, symbol }) => <span className="leg-instrument">{series ?? `${symbol} stock`}</span>,
      strategyCell,
    ),
  },
  {
    ...quantityColumn,
    ...wholeRow,
    field: 'orderQty',
    headerName: 'Quantity',
    width: 78,
    valueFormatter: ({ data }) =>
      data?.orderQty ? changing(grouped(data.orderQty), data.pending ? grouped(data.pending.orderQty) : undefined) : '',
    cellRendererSelector: withLegs(({ ratio }, { orderQty }) => grouped(ratio * orderQty)),
  },
  {
    ...quantityColumn,
    ...wholeRow,
    field: 'cumQty',
    headerName: 'Filled',
    width: 108,
    cellRenderer: ({ data }: { data: OrderRow }) => <FillMeter order={data} />,
    cellRendererSelector: withLegs(
      ({ cumQty, ratio }, { orderQty }) => <FillMeter order={{ cumQty, orderQty: ratio * orderQty }} />,
      ({ data }) => <FillMeter order={data} />,
    ),
  },
  { ...quantityColumn, field: 'leavesQty', headerName: 'Leaves', initialHide: true },
  {
    ...priceColumn,
    ...wholeRow,
    field: 'price',
    headerName: 'Price',
    width: 110,
    valueFormatter: ({ data }) =>
      data ? changing(priceText(data), data.pending ? priceText({ ...data, ...data.pending }) : undefined) : '',
  },
  { field: 'type', headerName: 'Type', initialFlex: 3, minWidth: 112, tooltipField: 'type' },
  {
    ...priceColumn,
    ...wholeRow,
    field: 'avgPx',
    headerName: 'Average',
    width: 92,
    tooltipField: 'avgPx',
    valueFormatter: ({ data }) => (data ? averageText(data) : ''),
    cellRendererSelector: withLegs(({ avgPx }) => avgPx && grouped(shownAverage(avgPx))),
  },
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
    colId: 'note',
    valueGetter: ({ data }) => data && noteText(data),
    headerName: 'Note',
    initialFlex: 7,
    minWidth: 66,
    tooltipValueGetter: ({ value }) => value,
    cellClass: ({ data }) =>
      data?.status === 'rejected' || data?.status === 'not-delivered' ? 'tone-bad' : 'tone-quiet',
  },
];
