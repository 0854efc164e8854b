import type { ColDef } from 'ag-grid-community';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { type Grouping, groupings, type Total, totalsCsv } from '#shared/firm-output/totals';
import { RowSet } from '../engine/row-set';
import { useQuery } from '../engine/use-query';
import { priceColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { Button } from '../ui/button';
import { saveFile } from '../ui/hand-over';
import { Empty } from '../ui/notes';
import { NoResult } from './job-notes';
import { useBackOffice } from './store';

/** Quantities are exact strings here, as prices are, and sort the same way. */
function figure(field: keyof Total, headerName: string, width = 94): ColDef<Total> {
  return {
    ...priceColumn,
    colId: field,
    headerName,
    width,
    valueGetter: ({ data }) => (data?.[field] == null ? null : String(data[field])),
  };
}

const figures = [
  figure('fills', 'Fills', 68),
  figure('busts', 'Busts', 64),
  figure('boughtQty', 'Bought'),
  figure('boughtAverage', 'Average paid', 110),
  figure('boughtValue', 'Value bought', 128),
  figure('soldQty', 'Sold'),
  figure('soldAverage', 'Average received', 124),
  figure('soldValue', 'Value sold', 128),
  figure('netQty', 'Net'),
];

export function TotalsPanel(): ReactNode {
  const job = useBackOffice(({ reading }) => reading);
  const [by, setBy] = useState<Grouping>('symbol');
  const [find, setFind] = useState('');
  const totals = useQuery('firmTotals', job.state === 'done' ? { by } : null, job);
  const [rows] = useState(() => new RowSet<Total>(({ name }) => `:${name}`));
  useEffect(() => {
    // Emptied first, so that the rows take the order in which they come.
    rows.replace([]);
    rows.replace(totals ?? []);
  }, [rows, totals]);
  const columns = useMemo((): ColDef<Total>[] => {
    const headerName = by === 'symbol' ? 'Symbol' : 'Account';
    return [
      {
        field: 'name',
        headerName,
        initialFlex: 1,
        minWidth: 88,
        cellClass: 'strong',
        valueFormatter: ({ value }) => value || '(none)',
      },
      ...figures,
    ];
  }, [by]);

  return (
    <div className="panel">
      <div className="toolbar">
        {groupings.map((each) => (
          <Button key={each} look="quiet" aria-pressed={each === by} onClick={() => setBy(each)}>
            By {each}
          </Button>
        ))}
        <FindBox label="Find totals" value={find} onChange={setFind} />
        <span className="tone-quiet">Fills less busts, of every session in the file</span>
        <span className="spacer" />
        <Button
          aria-label="Export totals"
          disabled={!totals?.length}
          onClick={() => saveFile(`totals-by-${by}.csv`, totalsCsv(totals ?? []))}
        >
          Export
        </Button>
      </div>
      <DataGrid
        id="firm-totals"
        label="Totals"
        rows={rows}
        columns={columns}
        multiple
        find={find}
        empty={
          job.state === 'done' ? (
            <Empty title="No fills to total" next={find ? 'Clear Find.' : 'The file has no fills.'} />
          ) : (
            <NoResult job={job} title="No totals" />
          )
        }
      />
    </div>
  );
}
