import type { ColDef, GridApi } from 'ag-grid-community';
import { type ReactNode, useMemo, useState } from 'react';
import { grouped } from '#shared/decimal';
import { breaksCsv, breakWords, doubtOf, type MarkedBreak } from '#shared/firm-output/reconciliation';
import { shortOrderId } from '#shared/orders/short-order-id';
import { useReadOnly } from '../engine/desk';
import { wholeRow } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { shownNodes } from '../grid/grid-text';
import { Button } from '../ui/button';
import { saveFile } from '../ui/hand-over';
import type { MenuItem } from '../ui/menu';
import { Empty, Pill } from '../ui/notes';
import { NoResult } from './job-notes';
import { breaks, mark, resultOf, select, useBackOffice } from './store';

const views = {
  All: () => true,
  Open: (each: MarkedBreak) => !each.resolved,
  Resolved: (each: MarkedBreak) => each.resolved,
};

export function BreakPill({ data }: { data: MarkedBreak }): ReactNode {
  return <Pill tone={data.resolved ? 'quiet' : 'bad'}>{breakWords[data.kind]}</Pill>;
}

const columns: ColDef<MarkedBreak>[] = [
  {
    // Its colour follows the resolved mark, which is no part of its value.
    ...wholeRow,
    colId: 'kind',
    headerName: 'Break',
    width: 146,
    valueGetter: ({ data }) => data && breakWords[data.kind],
    cellRenderer: BreakPill,
  },
  {
    field: 'clOrdId',
    headerName: 'Order',
    width: 96,
    cellClass: 'mono',
    valueFormatter: ({ value }) => shortOrderId(value),
  },
  { field: 'symbol', headerName: 'Symbol', width: 76, cellClass: 'strong' },
  { field: 'here', headerName: 'Here', width: 124, tooltipField: 'here' },
  { field: 'atExchange', headerName: 'At NYSE', width: 124, tooltipField: 'atExchange' },
  {
    field: 'detail',
    headerName: 'Detail',
    initialFlex: 3,
    minWidth: 160,
    tooltipField: 'detail',
    cellClass: 'tone-quiet',
  },
  {
    colId: 'state',
    headerName: 'State',
    width: 80,
    valueGetter: ({ data }) => (data?.resolved ? 'Resolved' : 'Open'),
    cellClassRules: { 'tone-good': ({ data }) => data?.resolved === true },
  },
  { field: 'note', headerName: 'Note', initialFlex: 1, minWidth: 80, tooltipField: 'note' },
];

function NoBreaks(): ReactNode {
  const job = useBackOffice(({ reconciliation }) => reconciliation);
  const summary = resultOf(job);
  if (!summary) return <NoResult job={job} title="Nothing has been reconciled" />;
  if (summary.breakCount > 0) return <Empty title="No break to show" next="Choose All, and clear Find." />;
  const doubt = doubtOf(summary);
  return doubt ? (
    <Empty title="No breaks in what could be compared" next={`But ${doubt}. The summary of the day says more.`} />
  ) : (
    <Empty title="No breaks" next="Every order and fill of ours agrees with the file." />
  );
}

export function BreaksPanel(): ReactNode {
  const [api, setApi] = useState<GridApi<MarkedBreak>>();
  const [find, setFind] = useState('');
  const [view, setView] = useState<keyof typeof views>('All');
  const selectedId = useBackOffice(({ selected }) => (selected?.kind === 'break' ? selected.id : null));
  const day = useBackOffice(({ reconciliation }) => resultOf(reconciliation)?.day);
  const revision = useBackOffice(({ breaksRevision }) => breaksRevision);
  const all = useMemo(() => (revision > 0 ? breaks.all() : []), [revision]);
  const readOnly = useReadOnly();

  const actions = (rows: MarkedBreak[]): MenuItem[] => {
    const resolved = rows.some((each) => !each.resolved);
    const run = async (): Promise<void> => {
      for (const { id } of rows) await mark(id, { resolved });
    };
    return [{ label: resolved ? 'Mark resolved' : 'Reopen', shortcut: 'R', disabled: readOnly, run }];
  };
  const exportShown = (): void =>
    api && saveFile(`breaks-${day}.csv`, breaksCsv(shownNodes(api).flatMap(({ data }) => data ?? [])));

  return (
    <div className="panel">
      <div className="toolbar">
        {(Object.keys(views) as (keyof typeof views)[]).map((name) => (
          <Button key={name} look="quiet" aria-pressed={name === view} onClick={() => setView(name)}>
            {name} {grouped(all.filter(views[name]).length)}
          </Button>
        ))}
        <FindBox label="Find breaks" value={find} onChange={setFind} />
        <span className="spacer" />
        <Button aria-label="Export breaks" disabled={all.length === 0} onClick={exportShown}>
          Export
        </Button>
      </div>
      <DataGrid
        id="breaks"
        label="Breaks"
        rows={breaks}
        columns={columns}
        multiple
        find={find}
        filter={views[view]}
        empty={<NoBreaks />}
        selectedKey={selectedId}
        onSelect={([row, ...others], byUser) =>
          byUser && row && others.length === 0 && select({ kind: 'break', id: row.id })
        }
        actions={actions}
        onReady={setApi}
      />
    </div>
  );
}
