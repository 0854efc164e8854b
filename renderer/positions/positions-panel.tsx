import type { ColDef } from 'ag-grid-community';
import { type ReactNode, useMemo } from 'react';
import { grouped, rounded, shownAverage, toUnits } from '#shared/decimal';
import type { PositionRow } from '#shared/ipc/guard-calls';
import { environmentWords } from '#shared/settings/session-settings';
import { useDesk, useReadOnly } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { useRows, useSettledRevision } from '../engine/use-rows';
import { priceColumn, quantityColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { fitted } from '../grid/fit-column';
import { useNarrowerThan } from '../shell/panel-shown';
import { Button } from '../ui/button';
import { Empty } from '../ui/notes';
import { editOpenings } from './openings-dialog';

function signed(value: number | string): string {
  return grouped(value)
    .replace(/^-/, '−')
    .replace(/^(?=\d)(?=.*[1-9])/, '+');
}

function workingText({ workingBuyQty: buy, workingSellQty: sell }: PositionRow): string {
  return [buy > 0 && signed(buy), sell > 0 && signed(-sell)].filter(Boolean).join(' ') || '0';
}

const ROOMY_WIDTH = 520;

/** Under the ticket there is no room to widen, so an option's name, or buys and sells together, take two lines. */
function wrapped(cellClass: string): ColDef<PositionRow> {
  return { wrapText: true, autoHeight: true, cellClass: `${cellClass} wrapped` };
}

function columnsFor(mixed: boolean, accounts: boolean, narrow: boolean): ColDef<PositionRow>[] {
  return [
    {
      field: 'instrument',
      headerName: narrow ? 'Symbol' : 'Instrument',
      cellClass: 'strong',
      ...(narrow ? wrapped('strong') : fitted),
      initialFlex: 1,
      minWidth: 86,
      initialSort: 'asc',
      tooltipField: 'instrument',
    },
    {
      colId: 'environment',
      headerName: 'Environment',
      width: 96,
      hide: !mixed,
      valueGetter: ({ data }) => data && environmentWords[data.environment],
    },
    { field: 'account', headerName: 'Account', width: 76, hide: !accounts, tooltipField: 'account' },
    { ...quantityColumn, field: 'openingQty', headerName: 'Start of day', initialHide: true },
    {
      ...quantityColumn,
      field: 'netQty',
      headerName: 'Net',
      width: 66,
      valueFormatter: ({ value }) => signed(value),
      cellClass: ({ value }) => `right tone-${value > 0 ? 'buy' : value < 0 ? 'sell' : 'quiet'}`,
    },
    {
      ...priceColumn,
      field: 'avgPx',
      headerName: 'Average',
      width: narrow ? 82 : 92,
      tooltipField: 'avgPx',
      valueFormatter: ({ value }) => (value ? grouped(shownAverage(value)) : ''),
    },
    {
      ...quantityColumn,
      colId: 'working',
      headerName: 'Working',
      ...(narrow && wrapped('right')),
      width: narrow ? 70 : 120,
      tooltipValueGetter: ({ value }) => value,
      valueGetter: ({ data }) => data && workingText(data),
      valueFormatter: undefined,
    },
    {
      ...priceColumn,
      field: 'realised',
      headerName: 'Realised',
      initialHide: narrow,
      tooltipField: 'realised',
      valueFormatter: ({ value }) => signed(rounded(value, 2)),
      cellClass: ({ value }) => `right tone-${toUnits(value) > 0n ? 'good' : toUnits(value) < 0n ? 'bad' : 'quiet'}`,
    },
  ];
}

export function PositionsPanel(): ReactNode {
  const narrow = useNarrowerThan(ROOMY_WIDTH);
  const positions = useQuery('positions', {}, useSettledRevision());
  const rows = useRows(positions, (row) => row.key);
  const readOnly = useReadOnly();
  const mixed = useDesk(
    ({ sessions }) =>
      new Set([...sessions.map(({ settings }) => settings), ...(positions ?? [])].map(({ environment }) => environment))
        .size > 1,
  );
  const accounts = !!positions?.some(({ account }) => account !== '');
  const columns = useMemo(() => columnsFor(mixed, accounts, narrow), [mixed, accounts, narrow]);
  return (
    <div className="panel">
      <DataGrid
        key={String(narrow)}
        id={narrow ? 'narrow-positions' : 'positions'}
        label="Positions"
        rows={rows}
        columns={columns}
        multiple
        empty={<Empty title="No positions" next="Trade, or enter the start of day." />}
      />
      <Button look="quiet" className="panel-foot" disabled={readOnly} onClick={editOpenings}>
        Start of day…
      </Button>
    </div>
  );
}
