import type { ColDef } from 'ag-grid-community';
import { type ReactNode, useEffect, useState } from 'react';
import { grouped } from '#shared/decimal';
import { RowSet } from '../engine/row-set';
import { DataGrid } from '../grid/data-grid';
import { Empty, Pill } from '../ui/notes';
import { NoResult } from './job-notes';
import { resultOf, useBackOffice } from './store';

interface Warning {
  readonly key: string;
  readonly kind: 'Bad row' | 'Damaged' | 'Differs';
  readonly where: string;
  readonly detail: string;
}

const columns: ColDef<Warning>[] = [
  {
    field: 'kind',
    headerName: 'Warning',
    width: 112,
    cellRenderer: ({ value }: { value: Warning['kind'] }) => (
      <Pill tone={value === 'Differs' ? 'quiet' : 'warning'}>{value}</Pill>
    ),
  },
  { field: 'where', headerName: 'Where', width: 160, cellClass: 'mono', sortable: false },
  { field: 'detail', headerName: 'Detail', initialFlex: 1, tooltipField: 'detail' },
];

/** Faults in the file, and differences that are not breaks. */
export function WarningsPanel(): ReactNode {
  const job = useBackOffice(({ reading }) => reading);
  const summary = useBackOffice(({ reconciliation }) => resultOf(reconciliation));
  const reading = resultOf(job);
  const [rows] = useState(() => new RowSet<Warning>(({ key }) => key));
  useEffect(() => {
    const faults = (reading?.problems ?? []).map(
      ({ kind, line, message }): Warning => ({
        key: `line ${line}`,
        kind: kind === 'bad' ? 'Bad row' : 'Damaged',
        where: `Line ${grouped(line)}`,
        detail: message,
      }),
    );
    const remarks = (summary?.remarks ?? []).map(
      ({ clOrdId, detail }, index): Warning => ({ key: String(index), kind: 'Differs', where: clOrdId, detail }),
    );
    rows.replace([...faults, ...remarks]);
  }, [rows, reading, summary]);

  const listed = (reading?.problems.length ?? 0) + (summary?.remarks.length ?? 0);
  const found = (reading ? reading.badRows + reading.damagedRows : 0) + (summary?.remarkCount ?? 0);
  return (
    <div className="panel">
      {found > listed && (
        <p className="toolbar tone-quiet">
          The first {grouped(listed)} of {grouped(found)}
        </p>
      )}
      <DataGrid
        id="firm-warnings"
        label="Warnings"
        rows={rows}
        columns={columns}
        multiple
        empty={
          reading ? (
            <Empty title="No warnings" next="Bad rows, and differences that are not breaks, would be listed here." />
          ) : (
            <NoResult job={job} title="No warnings" />
          )
        }
      />
    </div>
  );
}
