import type { ColDef } from 'ag-grid-community';
import type { ReactNode } from 'react';
import { type BasketKey, basketColumns } from '#shared/basket/columns';
import { type Entry, hasLeft } from '#shared/basket/entry';
import { describeRowProblem } from '#shared/basket/read-row';
import { isError, type Problem } from '#shared/problem';
import { useOrder } from '../engine/desk';
import { StatusPill } from '../orders/order-cells';
import { Pill } from '../ui/notes';
import { sideTone } from '../ui/tone';
import { stageLooks } from './basket-words';

const numeric = new Set<BasketKey>(['quantity', 'strike', 'price', 'stopPrice', 'showSize', 'minimum', 'offset']);
const widths: Partial<Record<BasketKey, number>> = { side: 64, tif: 56, right: 72, expiry: 98, type: 92, account: 96 };

/** Errors first. */
export function problemsShown({ stage, problems }: Entry): Problem[] {
  return stage === 'left-out' ? [] : [...problems].sort((a, b) => Number(isError(b)) - Number(isError(a)));
}

export function orderWords({ order }: Entry): string {
  return order ? `${order.action} · ${order.typeWords}` : '';
}

/** Once a row is an order, the blotter's word for it says more than "Sent". */
function StageCell({ data }: { data?: Entry }): ReactNode {
  const order = useOrder(data?.orderKey);
  if (order) return <StatusPill order={order} />;
  return data && <Pill tone={stageLooks[data.stage].tone}>{stageLooks[data.stage].words}</Pill>;
}

function cellColumn(key: BasketKey, wide: boolean): ColDef<Entry> {
  const problemIn = (entry: Entry | undefined): Problem | undefined =>
    entry && problemsShown(entry).find(({ field }) => field === key);
  return {
    colId: key,
    headerName: basketColumns[key].title,
    width: wide ? 190 : (widths[key] ?? 84),
    valueGetter: ({ data }) => data?.cells[key] ?? '',
    editable: ({ data }) => !!data && !hasLeft(data),
    ...(numeric.has(key) && { cellClass: 'right', headerClass: 'ag-right-aligned-header' }),
    cellClassRules: {
      'cell-wrong': ({ data }) => problemIn(data)?.severity === 'error',
      'cell-doubted': ({ data }) => problemIn(data)?.severity === 'warning',
    },
  };
}

function verdictOf(entry: Entry): { text: string; tone: string } {
  const problems = problemsShown(entry);
  const [first] = problems;
  if (!first) return { text: orderWords(entry), tone: entry.order ? sideTone(entry.order.side) : 'quiet' };
  return { text: problems.map(describeRowProblem).join(' · '), tone: isError(first) ? 'bad' : 'warning' };
}

/** Rows stay in the order that they are sent in, so nothing sorts. */
export function previewColumns(keys: readonly BasketKey[], wideSymbol: boolean): ColDef<Entry>[] {
  const columns: ColDef<Entry>[] = [
    {
      field: 'number',
      headerName: 'Row',
      width: 62,
      cellClass: 'right tone-quiet',
      headerClass: 'ag-right-aligned-header',
    },
    { field: 'stage', headerName: 'Status', width: 100, cellRenderer: StageCell },
    ...keys.map((key) => cellColumn(key, key === 'symbol' && wideSymbol)),
    {
      colId: 'verdict',
      headerName: 'Read as',
      flex: 1,
      minWidth: 280,
      valueGetter: ({ data }) => data && verdictOf(data).text,
      cellClass: ({ data }) => data && `tone-${verdictOf(data).tone}`,
    },
  ];
  return columns.map((column) => ({ ...column, sortable: false, suppressMovable: true }));
}
